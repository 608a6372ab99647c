import type { SampleRatio } from "./types.js";

/** The cohorts that own buckets in one split. */
export type Draw = readonly { users: number; buckets: number }[];

const ALARM_BELOW = 0.001;
/** Where fewer users are expected in a cohort, it is left out of the test, which would raise false alarms. */
const LEAST_EXPECTED = 5;

/** The chance of a chi-square above this, from the series of the incomplete gamma function. */
export function chiSquareTail(chiSquare: number, degrees: number): number {
  const [shape, x] = [degrees / 2, chiSquare / 2];
  if (x === 0) return 1;
  if (x > 2 * shape + 200) return 0;
  // The logarithm of x^shape * e^-x / Γ(shape + 1), where the shape is whole or a half.
  let logTerm = shape * Math.log(x) - x - (degrees % 2 ? Math.log(Math.PI) / 2 : 0);
  for (let factor = shape; factor > 0; factor--) logTerm -= Math.log(factor);
  let below = 0;
  for (let n = shape + 1; n < x + 1 || logTerm > -45; n++) {
    below += Math.exp(logTerm);
    logTerm += Math.log(x / n);
  }
  return Math.max(0, 1 - below);
}

function usersPerBucket(draw: Draw): number {
  const total = (field: "users" | "buckets"): number => draw.reduce((sum, cohort) => sum + cohort[field], 0);
  return total("users") / total("buckets");
}

/** Adds up each split's own chi-square, so that mismatches in opposite directions cannot cancel. */
export function testSampleRatio(draws: readonly Draw[]): SampleRatio {
  let [chiSquare, degrees] = [0, 0];
  for (const draw of draws) {
    const tested = draw.filter(({ buckets }) => buckets * usersPerBucket(draw) >= LEAST_EXPECTED);
    const density = usersPerBucket(tested);
    if (tested.length < 2 || density === 0) continue;
    for (const { users, buckets } of tested)
      chiSquare += (users - buckets * density) ** 2 / (buckets * density);
    degrees += tested.length - 1;
  }
  const p = chiSquareTail(chiSquare, degrees);
  return { p, alarm: p < ALARM_BELOW };
}
