import { float } from "../../metrics/terms.js";
import { lookBackOf } from "../../model/metrics.js";
import { AFTER_STOP_TIME, EVENT_ID_ENDING } from "../../model/shared-goals.js";
import type { SharedPlan, TallyPlan } from "../../model/tally.js";
import { creditPeriodOf } from "../../store/clickhouse/goal-tables.js";
import { CREDITS, LINK_KIND, LINKS } from "../../store/clickhouse/schema.js";
import { extend, isAmong, listOf, quoted, type Rows } from "../../store/clickhouse/sql.js";
import type { Store } from "../../store/clickhouse/store.js";
import { sharedRange } from "../shared-range.js";
import { goalEvent, HAPPENED, ID, NAME } from "./goal-events.js";

// The SQL for `../rows/join.ts`. A shard holds all of a user's credits and notes, so each joins its own.

/** One row for each id that has credits or notes: its `credits` in order, and what the note on the link that holds says. */
function sharedByUser(
  { local }: Store,
  { goals, bucketBy }: SharedPlan,
  { metrics, asOf, now }: TallyPlan,
  since: number,
): string {
  const { from, to } = sharedRange(since - lookBackOf(metrics), asOf, now);
  const columns =
    "user_id, id, goal, time, clock_gap, sender, value_bits, via, linked_at, arrival, first_goal";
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
  };
  const rows = bucketBy ? credits : `${credits} UNION ALL ${notes}`;
  const grouped = extend(
    {
      sql: `SELECT ${listOf(folded)} FROM (SELECT ${columns} FROM (${rows})) GROUP BY user_id`,
      names: Object.keys(folded),
    },
    { linked: "note.1", had_goal: "note.3", holder: "note.4" },
  );
  const holding = "arrayFilter(c -> c.2 = '' OR holder = '' OR c.2 = holder, found)";
  const joined = extend(
    grouped,
    { credits: `arrayMap(c -> c.3, arraySort(c -> (c.1, c.2), ${holding}))` },
    "holder",
  );
  return `SELECT user_id, credits, linked, had_goal FROM (${joined.sql})`;
}

/**
 * Adds users' shared goals to the `own` goal events of their run. Gives `sent`, which has all that happened up to
 * `asOf`; `shared_after_stop`, the number of the others; and `is_returning`.
 */
export function withSharedGoals(users: Rows, store: Store, plan: TallyPlan, since: number): Rows {
  const { shared, asOf } = plan;
  if (!shared) return extend(users, { sent: "own", shared_after_stop: "0", is_returning: "0" });

  const names = [...users.names, "credits", "linked", "had_goal"];
  const sql = `SELECT ${names.join(", ")} FROM (${users.sql}) AS users
               ANY LEFT JOIN (${sharedByUser(store, shared, plan, since)}) AS shared USING user_id`;
  const upTo = (time: string, after = 0): string =>
    asOf === null ? "1" : `${time} <= ${Math.floor(asOf) + after}`;
  const isNear = `takes_part AND ${HAPPENED} >= exposed - ${float(lookBackOf(plan.metrics))} AND ${upTo(HAPPENED, AFTER_STOP_TIME)}`;
  const near = extend(
    { sql, names },
    { near: `arrayFilter(g -> ${isNear}, credits)` },
    "takes_part",
    "exposed",
  );

  const eventIds = `arrayConcat(arrayMap(g -> replaceRegexpOne(${ID}, ${quoted(EVENT_ID_ENDING)}, ''), own), arrayMap(g -> ${ID}, near))`;
  const both = extend(near, {
    together: "arrayConcat(own, near)",
    event_ids: eventIds,
    own_count: "length(own)",
  });
  const nths = `arrayEnumerateUniq(arrayMap(g -> ${NAME}, together), event_ids)`;
  const once = extend(
    both,
    {
      once: `arrayFilter((g, place, nth) -> place <= own_count OR nth = 1, together, arrayEnumerate(together), ${nths})`,
    },
    "own_count",
  );
  return extend(once, {
    sent: asOf === null ? "once" : `arrayFilter(g -> ${upTo(HAPPENED)}, once)`,
    shared_after_stop: asOf === null ? "0" : `arrayCount(g -> NOT (${upTo(HAPPENED)}), once)`,
    is_returning: `had_goal < exposed AND linked >= exposed AND ${upTo("linked")}`,
  });
}
