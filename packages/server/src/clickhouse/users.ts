import type { Dimension } from "../counting/segments.js";
import type { TallyPlan } from "../counting/tally.js";
import type { Run } from "../database/event-log.js";
import { LONGEST_TRANSIT, USUAL_TRANSIT } from "./limits.js";
import { fromBits, traitName } from "./rows.js";
import { type Columns, extend, isRun, listOf, quoted, type Rows } from "./sql.js";

// The SQL for `counting/participants.ts` and `counting/order.ts`.

const timeOf = (time: string, gap: string): string =>
  `(${time} - if(abs(${gap}) <= ${LONGEST_TRANSIT}, ${gap}, 0))`;

/** A goal event as it is stored, and its fields in a lambda over `sent`. */
const SENT = `(id, goal, time, clock_gap, sender, ${fromBits("value_bits")})`;
const [ID, NAME, TIME, GAP, SENDER, VALUE] = ["g.1", "g.2", "g.3", "g.4", "g.5", "g.6"] as const;

const FOLLOWS = `multiIf(
  ${SENDER} < 0 OR first_sender < 0, ${TIME} >= first_time - ${USUAL_TRANSIT},
  ${SENDER} = first_sender AND abs(${GAP} - first_gap) <= ${LONGEST_TRANSIT}, ${TIME} - ${GAP} >= first_time - first_gap,
  greatest(${TIME}, ${timeOf(TIME, GAP)}) >= first_time
    - if(first_gap >= -${USUAL_TRANSIT} AND first_gap <= ${LONGEST_TRANSIT}, greatest(first_gap, 0), ${LONGEST_TRANSIT}))`;

const IS_VISIT = "goal = '' AND NOT crawler";
/** Sorts exposures by time and then by id. The offset makes every time eight bytes long, and positive. */
const RANK = `concat(reverse(reinterpretAsString(${timeOf("time", "clock_gap")} + ${2n ** 60n})), id)`;
const first = (value: string): string => `argMinIf(${value}, ${RANK}, ${IS_VISIT})`;

/** A text is JSON, and empty where the user has none. A number is not finite then. */
function traitColumns(by: Dimension | undefined): Columns {
  if (!by) return {};
  const place = `indexOf(trait_names, ${quoted(traitName(by))})`;
  if (by.kind === "number")
    return { trait: first(`if(${place} = 0, nan, ${fromBits(`trait_number_bits[${place}]`)})`) };
  const texts = by.kind === "text-of-any-case" ? "trait_folded_texts" : "trait_texts";
  return { trait: first(`${texts}[${place}]`), spelling: first(`trait_texts[${place}]`) };
}

/**
 * One row for each user of a run. `goals` holds the (name, time, value) of the goal events that followed the first
 * exposure, in the order of their ids. `takes_part` is false for a user who is forced or was not exposed.
 */
export function usersOf(table: string, run: Run, { split, by }: TallyPlan): Rows {
  const folded = {
    user_id: "user_id",
    is_forced: "max(forced)",
    is_exposed: `max(${IS_VISIT})`,
    is_crawler: "max(crawler)",
    has_switched: `minIf(cohort, ${IS_VISIT}) != maxIf(cohort, ${IS_VISIT})`,
    first_cohort: first("cohort"),
    first_split: first("split"),
    first_time: first("time"),
    first_gap: first("clock_gap"),
    first_sender: first("sender"),
    sent: `groupArrayIf(${SENT}, goal != '')`,
    ...traitColumns(by),
  };
  const exposed = timeOf("first_time", "first_gap");
  const followed = `arraySort(g -> ${ID}, arrayFilter(g -> ${FOLLOWS}, sent))`;
  return extend(
    {
      // FINAL keeps one row of each key. The run is among the groups so that they are in the table's order.
      sql: `SELECT ${listOf(folded)} FROM ${table} FINAL WHERE ${isRun(run)} AND NOT erased GROUP BY experiment, salt, user_id`,
      names: Object.keys(folded),
    },
    {
      takes_part: "is_exposed AND NOT is_forced",
      stratum: `if(first_split = '', ${quoted(split ?? "")}, first_split)`,
      exposed: `toFloat64(${exposed})`,
      sent_count: "length(sent)",
      goals: `arrayMap(g -> (${NAME}, toFloat64(greatest(${timeOf(TIME, GAP)}, ${exposed})), ${VALUE}), ${followed})`,
    },
    "first_sender",
    "first_time",
    "first_gap",
  );
}
