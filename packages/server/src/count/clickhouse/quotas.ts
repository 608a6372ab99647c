import { float } from "../../metrics/terms.js";
import type { Dimension, TallyPlan } from "../../model/tally.js";
import { collect } from "../../store/clickhouse/node.js";
import { isAmong, quoted, type Rows } from "../../store/clickhouse/sql.js";
import type { Store } from "../../store/clickhouse/store.js";
import { MAX_SEGMENTS, MAX_SPLITS, MAX_UNPLANNED_NAMES, OTHER_SEGMENT } from "../limits.js";
import { createSample } from "../ranges.js";

/** Places for a limited number of names, as in `../rows/quota.ts`. */
export interface Places {
  planned: readonly string[];
  /** How many others may have a place. */
  spare: number;
  /** Those others, once it is known that not all fit. Until then every name is admitted. */
  largest?: readonly string[];
}

export interface Quotas {
  cohorts: Places;
  goals: Places;
  splits: Places;
  segments: Places;
  /** For a break-down by number, the upper ends of the ranges. */
  cuts: readonly number[];
}

export const quotasFor = ({ cohorts, goals, split }: TallyPlan): Quotas => ({
  cohorts: { planned: cohorts, spare: MAX_UNPLANNED_NAMES },
  goals: { planned: goals, spare: MAX_UNPLANNED_NAMES },
  splits: { planned: [split ?? ""], spare: MAX_SPLITS - 1 },
  segments: { planned: [""], spare: MAX_SEGMENTS },
  cuts: [],
});

export const isAdmitted = (name: string, { planned, largest }: Places): string =>
  largest ? isAmong(name, [...planned, ...largest]) : "1";

export const isCounted = ({ cohorts, splits }: Quotas): string =>
  `takes_part AND ${isAdmitted("first_cohort", cohorts)} AND ${isAdmitted("stratum", splits)}`;

/** A user's segment as JSON, or empty for none. */
export function segmentIn({ segments, cuts }: Quotas, by: Dimension | undefined): string {
  if (!by) return "''";
  if (by.kind !== "number") return `if(${isAdmitted("trait", segments)}, trait, ${quoted(OTHER_SEGMENT)})`;
  return `if(isFinite(trait), toString(${["0", ...cuts.map((cut) => `(${float(cut)} < trait)`)].join(" + ")}), '')`;
}

/** Gives the places to the names with the most users, and among equals to those that come first by user id. */
export async function withLargest(
  store: Store,
  users: Rows,
  quotas: Quotas,
  which: keyof Omit<Quotas, "cuts">,
): Promise<Quotas> {
  const places = quotas[which];
  const name = {
    cohorts: "first_cohort",
    goals: "arrayJoin(arrayDistinct(arrayMap(g -> g.1, goals)))",
    splits: "stratum",
    segments: "trait",
  }[which];
  const sizes = store.fromShards({
    sql: `SELECT ${name} AS name, count() AS size, min(user_id) AS lowest FROM (${users.sql})
      WHERE ${which === "segments" ? isCounted(quotas) : "takes_part"} GROUP BY name`,
    names: ["name", "size", "lowest"],
  });
  const largest = await collect(
    store.node.scan<{ name: string }>(
      `SELECT name FROM (${sizes}) WHERE NOT (${isAmong("name", places.planned)})
       GROUP BY name ORDER BY sum(size) DESC, min(lowest), name LIMIT ${places.spare}`,
    ),
  );
  return { ...quotas, [which]: { ...places, largest: largest.map((row) => row.name) } };
}

/** Cuts the ranges of a break-down by number. The sample takes every user's number, in the order of their ids. */
export async function withCuts(store: Store, users: Rows, quotas: Quotas): Promise<Quotas> {
  const numbers = store.fromShards({
    sql: `SELECT user_id, trait FROM (${users.sql}) WHERE ${isCounted(quotas)} AND isFinite(trait)`,
    names: ["user_id", "trait"],
  });
  const sample = createSample();
  for await (const page of store.node.scan<{ trait: number }>(
    `SELECT trait FROM (${numbers}) ORDER BY user_id`,
  )) {
    for (const { trait } of page) sample.add(trait);
  }
  return { ...quotas, cuts: sample.cuts() };
}
