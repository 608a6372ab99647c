// What travels between the web server and the browser.
import type { Outline } from "@expt/react/internal";
import type { Json } from "@expt/runtime";

/** One experiment as one visitor has it: nothing of buckets, audiences or whitelists. */
export interface View extends Outline {
  cohort: string | null;
  enabled: boolean;
  variables: Record<string, Json>;
}

/**
 * `cohort` is what the page showed. The route only compares it with its own decision. Having none is reported too, since
 * a user whom a holdout turns away counts in that holdout.
 */
export interface ExposureReport {
  type: "exposure";
  experiment: string;
  cohort: string;
}

/** The `cohort` of a visitor who has none. An older route, in a rolling deploy, would refuse a whole batch for a `null`. */
export const NO_COHORT = "";

/** Without `experiment`, it stands for a call of `track`. It names no user and no account: the route knows both. */
export interface GoalReport {
  type: "goal";
  goal: string;
  experiment?: string | undefined;
  value?: number | undefined;
  eventId?: string | undefined;
  /** The caller's `time`, in milliseconds since 1970. */
  time?: number | undefined;
  /** Where a browser gave the `time`, what its clock showed as it sent this. The route corrects `time` by it. */
  sentAt?: number | undefined;
}

export type Report = ExposureReport | GoalReport;

export interface Receipt {
  /** The page showed something that the settings no longer give this visitor. */
  isStale: boolean;
}

/** Browsers let a page that is closing send this much. */
export const MAX_BYTES = 65_536;
export const MAX_REPORTS = 100;

/** Holds the exposures whose report has not been answered yet, as JSON. */
export const SHOWN_COOKIE = "expt_shown";

/** Set by the first page that a new visitor is shown. It holds the label of that page's id. */
export const CLAIM_COOKIE = "expt_first";

/** How long the claim and the candidate ids are kept. */
export const CLAIM_SECONDS = 300;

/** Enough of a random id to tell it from a few others, without showing scripts the id. */
export const labelOf = (id: string): string => id.slice(0, 8);
