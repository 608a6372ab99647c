import { addSums, type Sums } from "../model/counts.js";
import type { MetricResult } from "../model/results.js";

/** A cohort and the control, within one split. Both have users. */
export interface Pair {
  cohort: Sums;
  control: Sums;
}

/** The change in a mean from the control's, where 0.1 is 10% more. */
export type Estimate = Pick<MetricResult, "lift" | "interval" | "varianceRemoved" | "cannotJudge">;

/** Whether the ratio to the control is clearly above (1) or below (-1) this one, or neither (0). */
export type SideOf = (ratio: number) => number;

export const SIDES = ["cohort", "control"] as const;
export type Side = (typeof SIDES)[number];

/** Both cohorts' users as one sample. */
export const pooled = ({ cohort, control }: Pair): Sums => addSums({ ...cohort }, control);

export const sumOver = (pairs: readonly Pair[], term: (pair: Pair) => number): number =>
  pairs.reduce((total, pair) => total + term(pair), 0);

/** The Mantel-Haenszel weight of a split. */
export const weight = ({ cohort, control }: Pair): number =>
  (cohort.users * control.users) / (cohort.users + control.users);
