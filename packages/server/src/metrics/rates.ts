import type { Sums } from "../model/counts.js";
import type { Boundary } from "./boundary.js";
import { type Estimate, type Pair, sumOver, weight } from "./pairs.js";

/** Ratios of rates are sought between e^-20 and e^20. */
const SEARCH_RANGE = 20;

const rate = ({ reached, users }: Sums): number => reached / users;

/** The variance of `rate(cohort) - ratio * rate(control)`, at the likeliest rates that stand in this ratio. */
function varianceAt({ cohort, control }: Pair, ratio: number): number {
  const a = (cohort.users + control.users) * ratio;
  const b = (cohort.users + control.reached) * ratio + cohort.reached + control.users;
  const c = cohort.reached + control.reached;
  const controlRate = (2 * c) / (b + Math.sqrt(Math.max(0, b * b - 4 * a * c)));
  const cohortRate = ratio * controlRate;
  return (
    (cohortRate * (1 - cohortRate)) / cohort.users +
    (ratio ** 2 * controlRate * (1 - controlRate)) / control.users
  );
}

/** How many standard errors the data lie above what this ratio of rates would give. It falls as the ratio grows. */
export function score(pairs: readonly Pair[], ratio: number): number {
  const gap = sumOver(pairs, (pair) => weight(pair) * (rate(pair.cohort) - ratio * rate(pair.control)));
  return gap / Math.sqrt(sumOver(pairs, (pair) => weight(pair) ** 2 * varianceAt(pair, ratio))) || 0;
}

/** How many standard errors count as clear. */
function limitFor(pairs: readonly Pair[], boundary: Boundary): number {
  const pooled = ({ cohort, control }: Pair): number =>
    (cohort.reached + control.reached + 0.5) / (cohort.users + control.users + 1);
  const logLiftVariance =
    sumOver(pairs, (pair) => weight(pair) * pooled(pair) * (1 - pooled(pair))) /
    sumOver(pairs, (pair) => weight(pair) * pooled(pair)) ** 2;
  return boundary(logLiftVariance);
}

/** The ratio at which the score is `target`, by bisection. */
function ratioAt(pairs: readonly Pair[], target: number): number {
  let [low, high] = [-SEARCH_RANGE, SEARCH_RANGE];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (score(pairs, Math.exp(middle)) > target) low = middle;
    else high = middle;
  }
  return low === -SEARCH_RANGE ? 0 : high === SEARCH_RANGE ? Infinity : Math.exp(low);
}

/** Whether the ratio of the rates is clearly above (1) or below (-1) this one. It needs no interval. */
export function sideOfRate(pairs: readonly Pair[], boundary: Boundary, ratio: number): number {
  const evidence = score(pairs, ratio);
  return Math.abs(evidence) > limitFor(pairs, boundary) ? Math.sign(evidence) : 0;
}

/** The lift of a conversion rate, compared within each split and pooled. docs/results.md gives the method. */
export function estimateRate(pairs: readonly Pair[], boundary: Boundary): Estimate {
  const ratio =
    sumOver(pairs, (pair) => weight(pair) * rate(pair.cohort)) /
    sumOver(pairs, (pair) => weight(pair) * rate(pair.control));
  if (!Number.isFinite(ratio)) return { lift: null, interval: null };
  const limit = limitFor(pairs, boundary);
  const [low, high] = [ratioAt(pairs, limit), ratioAt(pairs, -limit)];
  return { lift: ratio - 1, interval: high < Infinity ? [low - 1, high - 1] : null };
}

/** A rate's variance over its squared mean. */
export const spreadOfRate = (rate: number): number => (1 - rate) / rate;
