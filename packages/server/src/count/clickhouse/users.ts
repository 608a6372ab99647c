import type { Run } from "../../model/events.js";
import { LONGEST_TRANSIT, USUAL_TRANSIT } from "../../model/order.js";
import type { Dimension, TallyPlan } from "../../model/tally.js";
import { fromBits, traitName } from "../../store/clickhouse/rows.js";
import { type Columns, extend, isRun, listOf, quoted, type Rows } from "../../store/clickhouse/sql.js";

// The SQL for `../rows/participants.ts` and `model/order.ts`.

/** What a user is taken for. Each event suggests one of the first four, and the lowest holds. */
export const FATE = { forced: 1, counted: 2, crawler: 3, unexposed: 4, overLimit: 5 } as const;
const SUGGESTED = `multiIf(forced, ${FATE.forced}, goal != '', ${FATE.unexposed}, crawler, ${FATE.crawler}, ${FATE.counted})`;

/** How much of the gap between the clocks is taken for transit. */
const transit = (gap: string): string => `if(abs(${gap}) <= ${LONGEST_TRANSIT}, ${gap}, 0)`;

/** A goal event as it is stored, and its fields in a lambda over `sent`. */
const SENT = `(id, goal, time, clock_gap, sender, ${fromBits("value_bits")})`;
const [ID, NAME, TIME, GAP, SENDER, VALUE] = ["g.1", "g.2", "g.3", "g.4", "g.5", "g.6"] as const;
const HAPPENED = `(${TIME} - ${transit(GAP)})`;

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

/**
 * One row for each user of a run. `goals` holds the (name, time, value) of the goal events that followed the first
 * exposure, in the order of their ids. `takes_part` is false for a user who is forced or was not exposed.
 */
export function usersOf(table: string, run: Run, { split, by }: TallyPlan): Rows {
  const traits = traitFields(by);
  // The time goes mostly into aggregates, by their number. So an event's fields are joined into one text, with
  // the NUL that none of them can hold, and the least of these is the first exposure.
  const fields = [
    `toString(${SUGGESTED})`,
    `toString(time - ${transit("clock_gap")} + ${TIME_OFFSET})`,
    ...["id", "cohort", "split", "toString(clock_gap)", "toString(sender)"],
    ...traits.packed,
  ];
  const folded = {
    user_id: "user_id",
    fields: `splitByChar('\\0', min(concat(${fields.join(", '\\0', ")})))`,
    marks: `sum(${markOf("cohort")} * (goal = '' AND NOT crawler))`,
    sent: `groupArrayIf(${SENT}, goal != '')`,
  };
  // FINAL keeps one row of each key.
  const sql = `SELECT ${listOf(folded)} FROM ${table} FINAL WHERE ${isRun(run)} AND NOT erased GROUP BY user_id`;
  const users = extend(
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
  const followed = `arraySort(g -> ${ID}, arrayFilter(g -> takes_part AND ${FOLLOWS}, sent))`;
  return extend(
    users,
    { goals: `arrayMap(g -> (${NAME}, greatest(toFloat64(${HAPPENED}), exposed), ${VALUE}), ${followed})` },
    ...["takes_part", "exposed", "first_sender", "first_time", "first_gap"],
  );
}
