import type { Sums } from "../model/counts.js";
import type { Boundary } from "./boundary.js";
import { meanOf } from "./moments.js";
import { type Pair, type SideOf, SIDES, sumOver, weight } from "./pairs.js";
import { sideOfRate } from "./rates.js";

/** The conversion rate must be so many times worse than the limit before it speaks for a mean. */
const SAFETY_FACTOR = 3;

/**
 * A mean without an interval may have fallen to nothing, so the conversion rate of its goal stands in, but only to show
 * harm. Fewer users may convert for larger amounts, so the rate must be worse than those could make up for.
 * `denominatorOf` gives what a side's total is divided by, for each of its users.
 */
export function harmByRate(
  pairs: readonly Pair[],
  boundary: Boundary,
  direction: number,
  denominatorOf: (sums: Sums) => number,
): SideOf {
  const inSide = (of: (sums: Sums) => number): number[] =>
    SIDES.map((side) => sumOver(pairs, (pair) => weight(pair) * of(pair[side])));
  const [ours, theirs] = inSide(meanOf) as [number, number];
  const [ourRate, theirRate] = inSide(({ reached, users }) => reached / users) as [number, number];
  const [ourDenominator, theirDenominator] = inSide(denominatorOf) as [number, number];
  // Where values are negative, more conversions make a smaller mean, so the rate may point the wrong way.
  if (theirs < 0 || (direction < 0 && ours < 0)) return () => 0;
  if (!(ourDenominator > 0 && theirDenominator > 0)) return () => 0;

  // The metric's ratio to the control is the ratio of the rates times this.
  const perConverter = ourRate > 0 && theirRate > 0 ? ours / ourRate / (theirs / theirRate) : 1;
  const scale = (perConverter * theirDenominator) / ourDenominator;
  return (ratio) => {
    const limit =
      direction > 0
        ? ratio / (SAFETY_FACTOR * Math.max(1, scale))
        : (ratio * SAFETY_FACTOR) / Math.min(1, scale);
    return limit > 0 && limit < Infinity && sideOfRate(pairs, boundary, limit) === -direction
      ? -direction
      : 0;
  };
}
