import type { Sums } from "../model/counts.js";
import type { Boundary } from "./boundary.js";
import { covarianceOf, meanOf, meanOfX, varianceBeside, varianceOf, varianceOfX } from "./moments.js";
import { type Estimate, type Pair, pooled, type Side, SIDES, sumOver, weight } from "./pairs.js";

// The lift of a mean, a ratio, or a mean with a baseline, compared within each split and pooled. docs/results.md gives the method.

/** With fewer users who count for anything, a cohort's variance is mostly luck. */
const LEAST_NON_ZERO = 10;

/** What is compared, for some of the users, over all splits. */
interface Figure {
  value: number;
  /** The variance of those users in one split, over the square of their weighted total. */
  varianceIn(sums: Sums): number;
}

/** Works out the figure of the users that `pick` takes from each pair. */
type FigureOf = (pick: (pair: Pair) => Sums) => Figure;

const withVariance = (pairs: readonly Pair[]): Pair[] =>
  pairs.filter((pair) => SIDES.every((side) => pair[side].users > 1));

const weighted = (pairs: readonly Pair[], term: (pair: Pair) => number): number =>
  sumOver(pairs, (pair) => weight(pair) * term(pair));

function estimateBy(pairs: readonly Pair[], boundary: Boundary, figureOf: FigureOf): Estimate {
  function describe(side: Side): {
    value: number;
    logVariance: number;
    hasEnough: boolean;
    hasConverters: boolean;
    isPositive: boolean;
  } {
    const { value, varianceIn } = figureOf((pair) => pair[side]);
    return {
      value,
      logVariance: sumOver(pairs, (pair) => (weight(pair) ** 2 * varianceIn(pair[side])) / pair[side].users),
      hasEnough: sumOver(pairs, (pair) => pair[side].nonZero) >= LEAST_NON_ZERO,
      hasConverters: sumOver(pairs, (pair) => pair[side].reached) >= LEAST_NON_ZERO,
      isPositive: weighted(pairs, (pair) => meanOf(pair[side])) > 0,
    };
  }
  const [ours, theirs] = [describe("cohort"), describe("control")];
  const hasEnough = ours.hasEnough && theirs.hasEnough;
  if (ours.hasConverters && theirs.hasConverters && !(ours.isPositive && theirs.isPositive))
    return { lift: null, interval: null, cannotJudge: "not-positive" };
  const ratio = ours.value / theirs.value;
  if (!(theirs.value > 0 && ratio >= 0 && Number.isFinite(theirs.value * ratio)))
    return { lift: null, interval: null };

  // A small cohort that has missed the few large values shows too little variance, so the pooled one is its floor.
  const both = figureOf(pooled);
  const variance = Math.max(
    ours.logVariance + theirs.logVariance,
    weighted(pairs, (pair) => both.varianceIn(pooled(pair))),
  );
  const factor = Math.exp(boundary(variance) * Math.sqrt(variance));
  const hasInterval = hasEnough && ratio > 0 && variance > 0 && Number.isFinite(ratio * factor);
  return { lift: ratio - 1, interval: hasInterval ? [ratio / factor - 1, ratio * factor - 1] : null };
}

export function estimateMean(all: readonly Pair[], boundary: Boundary): Estimate {
  const pairs = withVariance(all);
  return estimateBy(pairs, boundary, (pick) => {
    const value = weighted(pairs, (pair) => meanOf(pick(pair)));
    return { value, varianceIn: (sums) => varianceOf(sums) / value ** 2 };
  });
}

/** The total of `y` over the total of `x`, with its variance by the delta method. */
export function estimateRatio(all: readonly Pair[], boundary: Boundary): Estimate {
  const pairs = withVariance(all);
  return estimateBy(pairs, boundary, (pick) => {
    const total = weighted(pairs, (pair) => meanOf(pick(pair)));
    const value = total / weighted(pairs, (pair) => meanOfX(pick(pair)));
    return { value, varianceIn: (sums) => varianceBeside(sums, value) / total ** 2 };
  });
}

/** CUPED: takes from each user's `y` what their `x` from before the exposure predicts. */
export function estimateWithBaseline(all: readonly Pair[], boundary: Boundary): Estimate {
  const pairs = withVariance(all);
  const inBoth = (of: (sums: Sums) => number): number => weighted(pairs, (pair) => of(pooled(pair)));
  const slope = inBoth(varianceOfX) > 0 ? inBoth(covarianceOf) / inBoth(varianceOfX) : 0;
  const estimate = estimateBy(pairs, boundary, (pick) => {
    const value = weighted(
      pairs,
      (pair) => meanOf(pick(pair)) - slope * (meanOfX(pick(pair)) - meanOfX(pooled(pair))),
    );
    return { value, varianceIn: (sums) => varianceBeside(sums, slope) / value ** 2 };
  });
  const left = inBoth((sums) => varianceBeside(sums, slope)) / inBoth(varianceOf);
  return Number.isFinite(left) ? { ...estimate, varianceRemoved: Math.max(0, 1 - left) } : estimate;
}
