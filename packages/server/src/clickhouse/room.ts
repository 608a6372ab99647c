import { cutsFor, type Dimension } from "../counting/segments.js";
import type { TallyPlan } from "../counting/tally.js";
import { MAX_SEGMENTS, MAX_SPLITS, MAX_UNPLANNED_NAMES, OTHER_SEGMENT, SAMPLE_SIZE } from "./limits.js";
import { collect } from "./node.js";
import { float, isAmong, quoted, type Rows } from "./sql.js";
import type { Store } from "./store.js";

/** Room for a limited number of names, as in `counting/quota.ts`. */
export interface Places {
  planned: readonly string[];
  /** How many others may have a place. */
  spare: number;
  /** Those others, once it is known that not all fit. Until then every name is admitted. */
  largest?: readonly string[];
}

export interface Room {
  cohorts: Places;
  goals: Places;
  splits: Places;
  segments: Places;
  /** For a break-down by number, the upper ends of the ranges. */
  cuts: readonly number[];
}

export const roomFor = ({ cohorts, goals, split }: TallyPlan): Room => ({
  cohorts: { planned: cohorts, spare: MAX_UNPLANNED_NAMES },
  goals: { planned: goals, spare: MAX_UNPLANNED_NAMES },
  splits: { planned: [split ?? ""], spare: MAX_SPLITS - 1 },
  segments: { planned: [""], spare: MAX_SEGMENTS },
  cuts: [],
});

export const isAdmitted = (name: string, { planned, largest }: Places): string =>
  largest ? isAmong(name, [...planned, ...largest]) : "1";

export const isCounted = ({ cohorts, splits }: Room): string =>
  `takes_part AND ${isAdmitted("first_cohort", cohorts)} AND ${isAdmitted("stratum", splits)}`;

/** A user's segment as JSON, or empty for none. */
export function segmentIn({ segments, cuts }: Room, by: Dimension | undefined): string {
  if (!by) return "''";
  if (by.kind !== "number") return `if(${isAdmitted("trait", segments)}, trait, ${quoted(OTHER_SEGMENT)})`;
  return `if(isFinite(trait), toString(${["0", ...cuts.map((cut) => `(${float(cut)} < trait)`)].join(" + ")}), '')`;
}

/** Gives the places to the names with the most users, and among equals to those that come first by user id. */
export async function withLargest(
  store: Store,
  users: Rows,
  room: Room,
  which: keyof Omit<Room, "cuts">,
): Promise<Room> {
  const places = room[which];
  const name = {
    cohorts: "first_cohort",
    goals: "arrayJoin(arrayDistinct(arrayMap(g -> g.1, goals)))",
    splits: "stratum",
    segments: "trait",
  }[which];
  const sizes = store.fromShards({
    sql: `SELECT ${name} AS name, count() AS size, min(user_id) AS lowest FROM (${users.sql})
      WHERE ${which === "segments" ? isCounted(room) : "takes_part"} GROUP BY name`,
    names: ["name", "size", "lowest"],
  });
  const largest = await collect(
    store.node.scan<{ name: string }>(
      `SELECT name FROM (${sizes}) WHERE NOT (${isAmong("name", places.planned)})
       GROUP BY name ORDER BY sum(size) DESC, min(lowest), name LIMIT ${places.spare}`,
    ),
  );
  return { ...room, [which]: { ...places, largest: largest.map((row) => row.name) } };
}

/** Cuts ranges from the very sample that `counting/segments.ts` draws, which takes every user's number in order. */
export async function withCuts(store: Store, users: Rows, room: Room): Promise<Room> {
  const numbers = store.fromShards({
    sql: `SELECT user_id, trait FROM (${users.sql}) WHERE ${isCounted(room)} AND isFinite(trait)`,
    names: ["user_id", "trait"],
  });
  const sample: number[] = [];
  let [seen, random] = [0, 1];
  for await (const page of store.node.scan<{ trait: number }>(
    `SELECT trait FROM (${numbers}) ORDER BY user_id`,
  )) {
    for (const { trait } of page) {
      random = (random * 48_271) % 2_147_483_647;
      const at = seen < SAMPLE_SIZE ? seen : random % (seen + 1);
      if (at < SAMPLE_SIZE) sample[at] = trait;
      seen++;
    }
  }
  return { ...room, cuts: cutsFor(sample) };
}
