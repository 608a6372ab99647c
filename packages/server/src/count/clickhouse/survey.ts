import type { Run } from "../../model/events.js";
import { LONGEST_TRANSIT } from "../../model/order.js";
import type { TallyPlan } from "../../model/tally.js";
import { collect } from "../../store/clickhouse/node.js";
import { EVENTS } from "../../store/clickhouse/schema.js";
import { isRun } from "../../store/clickhouse/sql.js";
import type { Store } from "../../store/clickhouse/store.js";
import { FINEST_STEP, MAX_PERIODS, STEPS } from "../periods.js";

/** What a first, cheap look at a run's times gives. */
export interface Survey {
  /** The longest step that is likely to give too many periods. Counting by it keeps the answer short, and loses nothing. */
  step: number;
  /** No exposure happened before this. */
  since: number;
  /** Whether the run has goal events of its own. A count is much cheaper without them. */
  hasOwnGoals: boolean;
}

export async function surveyOf({ node, all }: Store, run: Run, { shared }: TallyPlan): Promise<Survey> {
  const sizes = STEPS.map((step) => `uniq(intDiv(minute, ${step / FINEST_STEP}))`);
  const [row] = await collect(
    node.scan<{ sizes: number[]; first: number; goals: number }>(
      `SELECT [${sizes.join(", ")}] AS sizes, min(minute) AS first, max(has_goal) AS goals
       FROM (SELECT intDiv(time, ${FINEST_STEP}) AS minute, ${shared ? "max(goal != '')" : "1"} AS has_goal
       FROM ${all(EVENTS)} WHERE ${isRun(run)} AND NOT forced AND NOT crawler GROUP BY minute)`,
    ),
  );
  return {
    step: STEPS.findLast((_, at) => (row?.sizes[at] ?? 0) > 2 * MAX_PERIODS) ?? FINEST_STEP,
    since: ((row?.first ?? 0) - 1) * FINEST_STEP - LONGEST_TRANSIT,
    hasOwnGoals: !shared || !!row?.goals,
  };
}
