import type { GoalResult } from "./types.js";

export interface Arm {
  users: number;
  conversions: number;
}

/** A cohort and the control, within one split. Both have users. */
export interface Pair {
  cohort: Arm;
  control: Arm;
}

/** The size of log lift that the interval is tuned for. Any value keeps it valid. */
const TYPICAL_LIFT = 0.15;
/** Ratios of rates are sought between e^-20 and e^20. */
const SEARCH_RANGE = 20;

const sum = (pairs: readonly Pair[], term: (pair: Pair) => number): number =>
  pairs.reduce((total, pair) => total + term(pair), 0);
const rate = ({ conversions, users }: Arm): number => conversions / users;
/** The Mantel-Haenszel weight of a split. */
const weight = ({ cohort, control }: Pair): number =>
  (cohort.users * control.users) / (cohort.users + control.users);

/** The variance of `rate(cohort) - ratio * rate(control)`, at the likeliest rates that stand in this ratio. */
function varianceAt({ cohort, control }: Pair, ratio: number): number {
  const a = (cohort.users + control.users) * ratio;
  const b = (cohort.users + control.conversions) * ratio + cohort.conversions + control.users;
  const c = cohort.conversions + control.conversions;
  const controlRate = (2 * c) / (b + Math.sqrt(Math.max(0, b * b - 4 * a * c)));
  const cohortRate = ratio * controlRate;
  return (
    (cohortRate * (1 - cohortRate)) / cohort.users +
    (ratio ** 2 * controlRate * (1 - controlRate)) / control.users
  );
}

/** How many standard errors the data lie above what this ratio of rates would give. It falls as the ratio grows. */
function score(pairs: readonly Pair[], ratio: number): number {
  const gap = sum(pairs, (pair) => weight(pair) * (rate(pair.cohort) - ratio * rate(pair.control)));
  return gap / Math.sqrt(sum(pairs, (pair) => weight(pair) ** 2 * varianceAt(pair, ratio))) || 0;
}

/** What stands in for 1.96: the normal-mixture boundary, which chance crosses at any time with probability `alpha`. */
function boundary(pairs: readonly Pair[], alpha: number): number {
  const pooled = ({ cohort, control }: Pair): number =>
    (cohort.conversions + control.conversions + 0.5) / (cohort.users + control.users + 1);
  const logLiftVariance =
    sum(pairs, (pair) => weight(pair) * pooled(pair) * (1 - pooled(pair))) /
    sum(pairs, (pair) => weight(pair) * pooled(pair)) ** 2;
  const information = TYPICAL_LIFT ** 2 / logLiftVariance;
  return Math.sqrt((1 + 1 / information) * (Math.log1p(information) - 2 * Math.log(alpha)));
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

/** The lift over the control, compared within each split and pooled. docs/results.md gives the method. */
export function estimateLift(
  pairs: readonly Pair[],
  alpha: number,
): Pick<GoalResult, "lift" | "interval" | "outcome"> {
  if (pairs.length === 0) return { lift: null, interval: null, outcome: null };
  const limit = boundary(pairs, alpha);
  const evidence = score(pairs, 1);
  const outcome = evidence > limit ? "better" : evidence < -limit ? "worse" : null;
  const ratio =
    sum(pairs, (pair) => weight(pair) * rate(pair.cohort)) /
    sum(pairs, (pair) => weight(pair) * rate(pair.control));
  if (!Number.isFinite(ratio)) return { lift: null, interval: null, outcome };
  const [low, high] = [ratioAt(pairs, limit), ratioAt(pairs, -limit)];
  return { lift: ratio - 1, interval: high < Infinity ? [low - 1, high - 1] : null, outcome };
}
