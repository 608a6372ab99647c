/** The risk of a false outcome in a whole run, before it is shared among comparisons. */
export const ALPHA = 0.05;

/** The size of log lift that the boundary is tuned for. Any value keeps it valid. */
const TYPICAL_LIFT = 0.15;

/**
 * What stands in for 1.96: the normal-mixture boundary, which chance crosses at any time with probability
 * `alpha`. `variance` is that of the logarithm of the ratio.
 */
export function boundary(variance: number, alpha: number): number {
  const information = TYPICAL_LIFT ** 2 / variance;
  return Math.sqrt((1 + 1 / information) * (Math.log1p(information) - 2 * Math.log(alpha)));
}
