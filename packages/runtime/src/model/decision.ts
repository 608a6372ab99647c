import type { Schema } from "./schema.js";

/** Why a user has a cohort. */
export type CohortReason = "override" | "whitelist" | "winner" | "stored" | "bucketed";

/** Why a user has none. */
export type NoCohortReason =
  | "unknown-experiment"
  | "unknown-cohort"
  | "invalid-user"
  | "override"
  | "not-running"
  | "audience"
  | "not-activated"
  | "group"
  | "traffic";

export type Reason = CohortReason | NoCohortReason;

export type Outcome<Cohort = string> =
  { cohort: Cohort; reason: CohortReason } | { cohort: null; reason: NoCohortReason };

/** `bucket` runs from 0 to 9999. It is `null` where the experiment or the user is not valid. */
export type Explanation<Cohort = string> = Outcome<Cohort> & { bucket: number | null };

/** The number of buckets that each cohort owns. */
export type Split = Record<string, number>;

/** Decisions as JSON, for the `snapshot` option of another client. */
export type Snapshot<S extends Schema = Schema> = {
  [E in S["experiment"]]?: Outcome<S["cohorts"][E]> & {
    salt: string;
    split: Split;
    /** When the settings behind it were last confirmed, if they were fetched. It outranks an older pause. */
    time?: number;
    /** The id that events go under, where the cohort was carried over from a `previousId`. */
    exposedAs?: string;
  };
};
