import type { Sums } from "../../model/counts.js";

/** A cohort and the control, within one split. Both have users. */
export interface Pair {
  cohort: Sums;
  control: Sums;
}

/** The change in a mean from the control's, where 0.1 is 10% more. */
export interface Estimate {
  lift: number | null;
  interval: [number, number] | null;
}

export const sumOver = (pairs: readonly Pair[], term: (pair: Pair) => number): number =>
  pairs.reduce((total, pair) => total + term(pair), 0);

/** The Mantel-Haenszel weight of a split. */
export const weight = ({ cohort, control }: Pair): number =>
  (cohort.users * control.users) / (cohort.users + control.users);
