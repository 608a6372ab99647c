import { termsOf } from "../../metrics/kinds.js";
import type { FirstExposure, Run } from "../../model/events.js";
import { LONGEST_TRANSIT, USUAL_TRANSIT } from "../../model/order.js";
import { EARLY_GOAL_TIME } from "../../model/shared-goals.js";
import type { Dimension, TallyPlan } from "../../model/tally.js";
import { fromBits, traitName } from "../../store/clickhouse/rows.js";
import { EVENTS } from "../../store/clickhouse/schema.js";
import { type Columns, extend, isRun, listOf, quoted, type Rows } from "../../store/clickhouse/sql.js";
import type { Store } from "../../store/clickhouse/store.js";
import {
  GAP,
  goalEvent,
  HAPPENED,
  ID,
  LINKED_AT,
  NAME,
  NOT_SHARED,
  ROW_HAPPENED,
  SENDER,
  TIME,
  transit,
  VALUE,
} from "./goal-events.js";
import { withSharedGoals } from "./join.js";
import type { Survey } from "./survey.js";

// The SQL for `../rows/participant.ts` and `model/order.ts`.

/** What a user is taken for. Each event suggests one of the first five, and the lowest holds. */
export const FATE = { forced: 1, counted: 2, crawler: 3, unexposed: 4, afterStop: 5, overLimit: 6 } as const;
const SUGGESTED = `multiIf(forced, ${FATE.forced}, goal != '', ${FATE.unexposed}, crawler, ${FATE.crawler}, ${FATE.counted})`;

const FOLLOWS = `multiIf(
  ${SENDER} < 0 OR first_sender < 0, ${TIME} >= first_time - ${USUAL_TRANSIT},
  ${SENDER} = first_sender AND abs(${GAP} - first_gap) <= ${LONGEST_TRANSIT}, ${TIME} - ${GAP} >= first_time - first_gap,
  greatest(${TIME}, ${HAPPENED}) >= first_time
    - if(first_gap >= -${USUAL_TRANSIT} AND first_gap <= ${LONGEST_TRANSIT}, greatest(first_gap, 0), ${LONGEST_TRANSIT}))`;

/** Added to a time, this gives it sixteen digits whatever its sign, so that it sorts as text. */
const TIME_OFFSET = 2e15;

/** A user's sum of these has the number of exposures in its lower half, and shows whether all are of one cohort. */
const markOf = (cohort: string): string => `(bitShiftLeft(cityHash64(${cohort}), 32) + 1)`;

/** A text is JSON, and empty where the user has none. A number is not finite then. */
function traitFields(by: Dimension | undefined): { packed: string[]; read: Columns } {
  if (!by) return { packed: [], read: {} };
  const of = (column: string): string => `${column}[indexOf(trait_names, ${quoted(traitName(by))})]`;
  if (by.kind === "number") {
    return {
      packed: [of("trait_texts"), `toString(${of("trait_number_bits")})`],
      read: { trait: `if(fields[8] = '', nan, ${fromBits("toUInt64(fields[9])")})` },
    };
  }
  return {
    packed: [of("trait_texts"), of(by.kind === "text-of-any-case" ? "trait_folded_texts" : "trait_texts")],
    read: { spelling: "fields[8]", trait: "fields[9]" },
  };
}

/** One row for each user of a run, with their first exposure and their goal events in the order of their ids: as `own` if shared goals will join them, and else as `sent`. */
function foldedUsers(
  { local }: Store,
  run: Run,
  { split, by, asOf, shared }: TallyPlan,
  { hasOwnGoals }: Survey,
): Rows {
  const traits = traitFields(by);
  const isInTime = asOf !== null && `${ROW_HAPPENED} <= ${Math.floor(asOf)}`;
  const andInTime = isInTime ? `AND ${isInTime}` : "";
  // The time goes mostly into aggregates, by their number. So an event's fields are joined into one text, with
  // the NUL that none of them can hold, and the least of these is the first exposure.
  const fields = [
    `toString(${isInTime ? `if(${isInTime}, ${SUGGESTED}, ${FATE.afterStop})` : SUGGESTED})`,
    `toString(${ROW_HAPPENED} + ${TIME_OFFSET})`,
    ...["id", "cohort", "split", "toString(clock_gap)", "toString(sender)"],
    ...traits.packed,
  ];
  const folded = {
    user_id: "user_id",
    fields: `splitByChar('\\0', min(concat(${fields.join(", '\\0', ")})))`,
    marks: `sum(${markOf("cohort")} * (goal = '' AND NOT crawler ${andInTime}))`,
    ...(hasOwnGoals && {
      [shared ? "own" : "sent"]:
        `arraySort(g -> ${ID}, groupArrayIf(${goalEvent(NOT_SHARED)}, goal != '' ${andInTime}))`,
    }),
    ...(asOf !== null && { own_after_stop: `countIf(NOT (${isInTime}))` }),
  };
  // FINAL keeps one row of each key.
  const sql = `SELECT ${listOf(folded)} FROM ${local(EVENTS)} FINAL WHERE ${isRun(run)} AND NOT erased GROUP BY user_id`;
  return extend(
    { sql, names: Object.keys(folded) },
    {
      own_fate: "toUInt8(fields[1])",
      takes_part: `own_fate = ${FATE.counted}`,
      exposed: `toFloat64(toInt64(fields[2]) - ${TIME_OFFSET})`,
      first_cohort: "fields[4]",
      stratum: `if(fields[5] = '', ${quoted(split ?? "")}, fields[5])`,
      first_gap: "toInt64(fields[6])",
      first_time: `toInt64(exposed) + ${transit("first_gap")}`,
      first_sender: "toInt16(fields[7])",
      has_switched: `marks != toUInt32(marks) * ${markOf("first_cohort")}`,
      ...traits.read,
    },
  );
}

/**
 * One row for each user of a run. `goals` holds the (name, time, value) of the goal events that followed the first
 * exposure, and `earlier_goals` those that a baseline may use. `early` is the number of early goals. `takes_part` is false for a user who is forced or was not exposed.
 */
export function usersOf(store: Store, run: Run, plan: TallyPlan, survey: Survey): Rows {
  const users = foldedUsers(store, run, plan, survey);
  const followed = `arrayFilter(g -> takes_part AND ${FOLLOWS}, sent)`;
  const columns: Columns = {
    goals: `arrayMap(g -> (${NAME}, greatest(toFloat64(${HAPPENED}), exposed), ${VALUE}), ${followed})`,
  };
  let early = "toInt64(length(sent)) - toInt64(length(goals))";
  if (plan.metrics.flatMap(termsOf).some(({ events }) => events.isBaseline)) {
    const earlier = `arrayFilter(g -> takes_part AND NOT ${FOLLOWS} AND ${LINKED_AT} < exposed, sent)`;
    columns.earlier_goals = `arrayMap(g -> (${NAME}, toFloat64(${HAPPENED}), ${VALUE}), ${earlier})`;
    early += ` - toInt64(arrayCount(g -> ${LINKED_AT} != ${NOT_SHARED} AND ${HAPPENED} < exposed - ${EARLY_GOAL_TIME}, sent))`;
  }
  return extend(
    plan.shared ? withSharedGoals(users, store, plan, plan.shared, survey) : users,
    { ...columns, early },
    ...["takes_part", "exposed", "first_sender", "first_time", "first_gap"],
  );
}

/** The first exposure of each user of a run, in pages. */
export async function* firstExposuresOn(store: Store, run: Run): AsyncIterable<FirstExposure[]> {
  const isSeen = "goal = '' AND NOT crawler";
  const users = {
    userId: "user_id",
    first: `splitByChar('\\0', minIf(concat(toString(${ROW_HAPPENED} + ${TIME_OFFSET}), '\\0', id, '\\0', cohort), ${isSeen}))`,
    isForced: "max(forced)",
  };
  const sql = `SELECT ${listOf(users)} FROM ${store.local(EVENTS)} FINAL WHERE ${isRun(run)} AND NOT erased
               GROUP BY user_id HAVING countIf(${isSeen}) > 0`;
  await store.reach();
  type Row = { userId: string; first: [time: string, id: string, cohort: string]; isForced: number };
  for await (const page of store.node.scan<Row>(store.fromShards({ sql, names: Object.keys(users) })))
    yield page.map(({ userId, first: [time, , cohort], isForced }) => ({
      userId,
      cohort,
      time: Number(time) - TIME_OFFSET,
      forced: isForced === 1,
    }));
}
