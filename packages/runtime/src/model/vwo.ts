import type { ByName, Scalar } from "./json.js";

/** What experiments imported from VWO share. Their groups' members stand in the settings' own `groups`. */
export interface VwoAccount {
  readonly accountId: string;
  readonly groups?: ByName<VwoGroup>;
}

export interface VwoGroup {
  readonly id: string;
  /** With neither of these, the eligible members have equal chances. */
  readonly priority?: readonly string[];
  readonly weights?: ByName<number>;
}

export type VwoBucketing = "legacy" | "legacy-seeded" | "nb" | "nb-v2";

/**
 * How an imported experiment is decided. Its cohorts' `buckets` do not decide: they give each cohort's
 * share of those who take part, for the `split` of events.
 */
export interface VwoCampaign {
  readonly id: string;
  readonly bucketing: VwoBucketing;
  readonly traffic: number;
  /** In percent, in the order of the cohorts. */
  readonly weights: readonly number[];
  readonly audience?: VwoSegment;
  /** By cohort. */
  readonly whitelist?: ByName<VwoSegment>;
  /** The whitelist names users by VWO's UUIDs. */
  readonly uuids?: boolean;
}

export type VwoSegment =
  | { readonly and: readonly VwoSegment[] }
  | { readonly or: readonly VwoSegment[] }
  | { readonly not: VwoSegment }
  /** Salted digests, never the ids. */
  | { readonly users: readonly string[] }
  | { readonly attribute: string; readonly operand: Scalar | null };
