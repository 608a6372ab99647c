import { normalQuantile } from "./normal.js";

/** The risk of a false outcome in a whole run, before it is shared among comparisons. */
export const ALPHA = 0.05;

/** How a run is read: without a date; with one, at any other time; or as of that date. */
export type Reading = "any-time" | "beside-date" | "final";

/** A date takes four fifths of the risk, and leaves one fifth for all other looks. */
const SHARE_OF_ALPHA: Record<Reading, number> = { "any-time": 1, "beside-date": 1 / 5, final: 4 / 5 };

/** The size of log lift that the sequential boundary is tuned for. Any value keeps it valid. */
const TYPICAL_LIFT = 0.15;

/** Gives the number of standard errors that counts as clear, in place of 1.96. `variance` is that of the logarithm of the ratio. */
export type Boundary = (variance: number) => number;

/**
 * The boundary for one of so many comparisons, which share the risk. Unless the reading is final, it is the
 * normal-mixture boundary, which chance crosses at any time in a whole run with no more than that risk.
 */
export function boundaryFor(reading: Reading, comparisons = 1): Boundary {
  const alpha = (ALPHA * SHARE_OF_ALPHA[reading]) / comparisons;
  if (reading === "final") {
    const quantile = normalQuantile(1 - alpha / 2);
    return () => quantile;
  }
  return (variance) => {
    const information = TYPICAL_LIFT ** 2 / variance;
    return Math.sqrt((1 + 1 / information) * (Math.log1p(information) - 2 * Math.log(alpha)));
  };
}
