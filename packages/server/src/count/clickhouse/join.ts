import { float } from "../../metrics/terms.js";
import { lookBackOf } from "../../model/metrics.js";
import { AFTER_STOP_TIME, EVENT_ID_ENDING } from "../../model/shared-goals.js";
import type { SharedPlan, TallyPlan } from "../../model/tally.js";
import { creditPeriodOf } from "../../store/clickhouse/goal-tables.js";
import { CREDITS, LINK_KIND, LINKS } from "../../store/clickhouse/schema.js";
import { extend, isAmong, listOf, quoted, type Rows } from "../../store/clickhouse/sql.js";
import type { Store } from "../../store/clickhouse/store.js";
import { sharedRange } from "../shared-range.js";
import { goalEvent, HAPPENED, ID, LINKED_AT, NAME, NOT_SHARED } from "./goal-events.js";
import type { Survey } from "./survey.js";

// The SQL for `../rows/join.ts`. A shard holds all of a user's credits and notes, so each joins its own.

/** One row for each id that has credits or notes: its `credits` in order, and what the note on the link that holds says. */
function sharedByUser(
  { local }: Store,
  { goals, bucketBy }: SharedPlan,
  { metrics, asOf, now }: TallyPlan,
  since: number,
): string {
  const { from, to } = sharedRange(since - lookBackOf(metrics), asOf, now);
  const credits = `
    SELECT user_id, id, goal, time, clock_gap, sender, value_bits, via, linked_at, toUInt64(0) AS arrival, toInt64(0) AS first_goal
    FROM ${local(CREDITS)} FINAL PREWHERE time >= ${Math.floor(from)} AND time <= ${Math.ceil(to)}
    WHERE ${isAmong("goal", goals)} AND bucket_by = ${quoted(bucketBy)}
      AND period >= ${creditPeriodOf(from)} AND period <= ${creditPeriodOf(to)}
      AND NOT erased ${asOf === null ? "" : `AND linked_at <= ${Math.floor(asOf)}`}`;
  // A note takes the shape of a credit without a goal.
  const notes = `
    SELECT user_id, '' AS id, '' AS goal, time, toInt64(0) AS clock_gap, toInt16(0) AS sender, toUInt64(0) AS value_bits,
      other_id AS via, toInt64(0) AS linked_at, arrival, first_goal
    FROM ${local(LINKS)} FINAL
    WHERE (kind = ${LINK_KIND.firstOfSeveral} OR kind = ${LINK_KIND.firstGoal} AND time >= ${Math.floor(since)}) AND NOT erased`;

  const folded = {
    user_id: "user_id",
    found: `groupArrayIf((id, via, ${goalEvent("linked_at")}), goal != '')`,
    note: "arraySort(groupArrayIf((time, arrival, first_goal, via), goal = ''))[1]",
    holder: "note.4",
  };
  const holding = "arrayFilter(c -> c.2 = '' OR holder = '' OR c.2 = holder, found)";
  return `
    SELECT user_id, arrayMap(c -> c.3, arraySort(c -> (c.1, c.2), ${holding})) AS credits, note.1 AS linked, note.3 AS had_goal
    FROM (SELECT ${listOf(folded)} FROM (${bucketBy ? credits : `${credits} UNION ALL ${notes}`}) GROUP BY user_id)
    WHERE NOT ignore(holder)`;
}

/**
 * Adds users' shared goals to the `own` goal events of their run. Gives `sent`, which has all that happened up to
 * `asOf`; `shared_after_stop`, the number of the others; and `is_returning`.
 */
export function withSharedGoals(
  users: Rows,
  store: Store,
  plan: TallyPlan,
  shared: SharedPlan,
  { since, hasOwnGoals }: Survey,
): Rows {
  const { asOf } = plan;
  const upTo = (time: string, after = 0): string =>
    asOf === null ? "1" : `${time} <= ${Math.floor(asOf) + after}`;
  const isNear = `takes_part AND ${HAPPENED} >= exposed - ${float(lookBackOf(plan.metrics))} AND ${upTo(HAPPENED, AFTER_STOP_TIME)}`;
  const joined = {
    near: `arrayFilter(g -> ${isNear}, credits)`,
    is_returning: `had_goal < exposed AND linked >= exposed AND ${upTo("linked")}`,
  };
  const near = {
    sql: `SELECT ${users.names.join(", ")}, ${listOf(joined)} FROM (${users.sql}) AS users
          ANY LEFT JOIN (${sharedByUser(store, shared, plan, since)}) AS shared USING user_id WHERE NOT ignore(takes_part, exposed)`,
    names: [...users.names, ...Object.keys(joined)],
  };

  // One event may have come under the visitor's id, under the user's, and as a goal of this experiment.
  const ownIds = `arrayMap(g -> replaceRegexpOne(${ID}, ${quoted(EVENT_ID_ENDING)}, ''), own)`;
  const inOrder = (ofOwn: string, ofShared: string): string =>
    hasOwnGoals ? `arrayConcat(${ofOwn}, ${ofShared})` : ofShared;
  const events = inOrder("own", "near");
  const nths = `arrayEnumerateUniq(arrayMap(g -> ${NAME}, ${events}), ${inOrder(ownIds, `arrayMap(g -> ${ID}, near)`)})`;
  const once = `arrayFilter((g, nth) -> ${LINKED_AT} = ${NOT_SHARED} OR nth = 1, ${events}, ${nths})`;
  if (asOf === null) return extend(near, { sent: once });
  return extend(near, {
    once,
    sent: `arrayFilter(g -> ${upTo(HAPPENED)}, once)`,
    shared_after_stop: "length(once) - length(sent)",
  });
}
