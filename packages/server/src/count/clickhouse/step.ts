import type { Run } from "../../model/events.js";
import { collect } from "../../store/clickhouse/node.js";
import { isRun } from "../../store/clickhouse/sql.js";
import type { Store } from "../../store/clickhouse/store.js";
import { FINEST_STEP, MAX_PERIODS, STEPS } from "../periods.js";

/** The longest step that is likely to give too many periods. Counting by it keeps the answer short, and loses nothing. */
export async function guessStep({ node, all }: Store, run: Run): Promise<number> {
  const sizes = STEPS.map((step) => `uniq(intDiv(minute, ${step / FINEST_STEP}))`);
  const [row] = await collect(
    node.scan<{ sizes: number[] }>(
      `SELECT [${sizes.join(", ")}] AS sizes FROM (SELECT intDiv(time, ${FINEST_STEP}) AS minute FROM ${all}
       WHERE ${isRun(run)} AND NOT forced AND NOT crawler GROUP BY minute)`,
    ),
  );
  return STEPS.findLast((_, at) => (row?.sizes[at] ?? 0) > 2 * MAX_PERIODS) ?? FINEST_STEP;
}
