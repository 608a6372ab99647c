import { addSums, type Sums } from "../../model/counts.js";
import { boundary } from "./boundary.js";
import { type Estimate, type Pair, sumOver, weight } from "./pairs.js";

/** With fewer users who count for anything, a cohort's variance is mostly luck. */
const LEAST_NON_ZERO = 10;
/** Equal values leave this much of their square as rounding, which is no variance. */
const ROUNDING = 1e-10;

export const meanOf = ({ sum, users }: Sums): number => sum / users;

export function varianceOf(sums: Sums): number {
  const spread = sums.squares - sums.sum * meanOf(sums);
  return spread > ROUNDING * sums.squares ? spread / (sums.users - 1) : 0;
}

/** The lift of a sum or a count, compared within each split and pooled. docs/results.md gives the method. */
export function estimateMean(all: readonly Pair[], alpha: number): Estimate {
  const pairs = all.filter(({ cohort, control }) => cohort.users > 1 && control.users > 1);
  const sides = (["cohort", "control"] as const).map((side) => {
    const mean = sumOver(pairs, (pair) => weight(pair) * meanOf(pair[side]));
    return {
      mean,
      logVariance:
        sumOver(pairs, (pair) => (weight(pair) ** 2 * varianceOf(pair[side])) / pair[side].users) / mean ** 2,
      isSound: mean > 0 && sumOver(pairs, (pair) => pair[side].nonZero) >= LEAST_NON_ZERO,
    };
  });
  const [ours, theirs] = sides as [(typeof sides)[0], (typeof sides)[0]];
  if (!(theirs.mean > 0)) return { lift: null, interval: null };
  const ratio = ours.mean / theirs.mean;

  // A small cohort that has missed the few large values shows too little variance, so the pooled one is its floor.
  const both = ({ cohort, control }: Pair): Sums => addSums({ ...cohort }, control);
  const pooled =
    sumOver(pairs, (pair) => weight(pair) * varianceOf(both(pair))) /
    sumOver(pairs, (pair) => weight(pair) * meanOf(both(pair))) ** 2;
  const variance = Math.max(ours.logVariance + theirs.logVariance, pooled);
  const factor = Math.exp(boundary(variance, alpha) * Math.sqrt(variance));
  const hasInterval = ours.isSound && theirs.isSound && variance > 0 && Number.isFinite(ratio * factor);
  return { lift: ratio - 1, interval: hasInterval ? [ratio / factor - 1, ratio * factor - 1] : null };
}
