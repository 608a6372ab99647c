import type { SampleRatio } from "../../model/results.js";

/** The cohorts that own buckets in one split. */
export type Draw = readonly { users: number; buckets: number }[];

const ALARM_AT = 0.01;
/** How closely the two alternatives keep to the planned shares: one finds gross faults, the other slight ones. */
const CONCENTRATIONS = [100, 10_000];

/** ln Γ(x), by Stirling's series once x is large enough for it to be exact. */
export function logGamma(x: number): number {
  if (x < 15) return logGamma(x + 1) - Math.log(x);
  const series = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5) - 1 / (1680 * x ** 7);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

/** How much likelier the users are under shares that scatter around the planned ones than under those, as a logarithm. */
function logEvidence(draw: Draw, concentration: number): number {
  const total = (field: "users" | "buckets"): number => draw.reduce((sum, cohort) => sum + cohort[field], 0);
  const allBuckets = total("buckets");
  return draw.reduce(
    (sum, { users, buckets }) => {
      if (users === 0) return sum;
      const share = buckets / allBuckets;
      return (
        sum +
        logGamma(concentration * share + users) -
        logGamma(concentration * share) -
        users * Math.log(share)
      );
    },
    logGamma(concentration) - logGamma(concentration + total("users")),
  );
}

const meanOfAll = (numbers: readonly number[]): number =>
  numbers.reduce((sum, one) => sum + one, 0) / numbers.length;

/**
 * A sequential test, which may be looked at daily. The splits' evidence multiplied finds a fault that they all share,
 * even with opposite signs. Healthy splits can hide a broken one in that product, so the mean of each split's own
 * evidence counts as much.
 */
export function testSampleRatio(draws: readonly Draw[]): SampleRatio {
  const tested = draws.filter((draw) => draw.length > 1 && draw.some(({ users }) => users > 0));
  if (tested.length === 0) return { p: 1, alarm: false };
  const evidence = CONCENTRATIONS.map((concentration) => {
    const logs = tested.map((draw) => logEvidence(draw, concentration));
    return meanOfAll([Math.exp(logs.reduce((sum, one) => sum + one)), meanOfAll(logs.map(Math.exp))]);
  });
  const p = Math.min(1, 1 / meanOfAll(evidence));
  return { p, alarm: p <= ALARM_AT };
}
