import { describe, expect, it } from "vitest";
import { layoutFor, seeded } from "#testing/simulations";
import { normalQuantile } from "../../metrics/normal.js";
import { plainMetric } from "../../model/metrics.js";
import { compare } from "./compare.js";
import { logGamma } from "./sample-ratio.js";
import { verdictOf } from "./verdict.js";

const NAMES = ["a", "b", "c", "d"];

/** Each period is `{ buckets, users, conversions }`, with a list entry for each cohort. */
function judge(...periods) {
  const layout = layoutFor([plainMetric("buy")], {
    cohorts: NAMES.slice(0, periods[0].users.length),
    goals: ["buy"],
  });
  const rules = { metrics: layout.metrics, decideBy: layout.metrics[0], minimumLift: null };
  layout.challengers = layout.cohorts.slice(1);
  const strata = periods.map(({ buckets, users, conversions = [] }) => [
    JSON.stringify(Object.fromEntries(buckets.map((count, index) => [NAMES[index], count]))),
    new Map(
      users.map((count, index) => [
        NAMES[index],
        {
          users: count,
          goals: new Map([["buy", { conversions: conversions[index] ?? 0, value: 0 }]]),
          early: 0,
          metrics: [{ users: count, reached: conversions[index] ?? 0, sum: conversions[index] ?? 0 }],
        },
      ]),
    ),
  ]);
  const comparison = compare(new Map(strata), layout);
  return { ...comparison, ...comparison.cohorts[1].goals.buy, verdict: verdictOf(comparison, layout, rules) };
}

const emptyPeriod = (buckets) => ({
  buckets,
  users: buckets.map(() => 0),
  conversions: buckets.map(() => 0),
});

function addVisitors(period, count, rates, random) {
  for (let visitor = 0; visitor < count; visitor++) {
    let cohort = 0;
    for (let bucket = random() * 10_000; bucket >= period.buckets[cohort];)
      bucket -= period.buckets[cohort++];
    period.users[cohort]++;
    if (random() < rates[cohort]) period.conversions[cohort]++;
  }
  return period;
}

/** The share of 500 seeded runs in which `happens` holds at any of 20 looks. */
function shareOfRuns(buckets, perLook, rates, happens) {
  const random = seeded(2026);
  const run = () => {
    const period = emptyPeriod(buckets);
    return Array.from({ length: 20 }).some(() =>
      happens(judge(addVisitors(period, perLook, rates, random)), period),
    );
  };
  return Array.from({ length: 500 }).filter(run).length / 500;
}

describe("looking 20 times", () => {
  const hasOutcome = ({ cohorts }) => cohorts.some(({ goals }) => goals.buy.outcome);

  it.each([
    [[5000, 5000], 1000, 0.1],
    [[5000, 5000], 2000, 0.5],
    [[9500, 500], 1000, 0.02],
    [[2500, 2500, 2500, 2500], 2000, 0.1],
  ])(
    "finds a false winner or loser in at most 1 of 20 A/A tests with buckets %j",
    (buckets, perLook, rate) => {
      expect(
        shareOfRuns(
          buckets,
          perLook,
          buckets.map(() => rate),
          hasOutcome,
        ),
      ).toBeLessThanOrEqual(0.05);
    },
  );

  it("would fool a fixed 95% interval", () => {
    const isSignificant = (_, { users, conversions }) =>
      Math.abs(conversions[0] / users[0] - conversions[1] / users[1]) >
      1.96 * Math.sqrt(0.09 / users[0] + 0.09 / users[1]);
    expect(shareOfRuns([5000, 5000], 1000, [0.1, 0.1], isSignificant)).toBeGreaterThan(0.18);
  });

  it("keeps a true lift of 20% inside the interval, and finds it", () => {
    const misses = ({ interval }) => interval[0] > 0.2 || interval[1] < 0.2;
    expect(shareOfRuns([5000, 5000], 1000, [0.1, 0.12], misses)).toBeLessThanOrEqual(0.05);
    expect(
      shareOfRuns([5000, 5000], 1000, [0.1, 0.12], ({ verdict }) => verdict.winner === "b"),
    ).toBeGreaterThan(0.9);
  });
});

it("invents no effect when the weights go from 90/10 to 50/50 just as the rate triples", () => {
  const random = seeded(7);
  const runs = Array.from({ length: 100 }, () =>
    judge(
      addVisitors(emptyPeriod([9000, 1000]), 10_000, [0.05, 0.05], random),
      addVisitors(emptyPeriod([5000, 5000]), 10_000, [0.15, 0.15], random),
    ),
  );
  const mean = (of) => runs.reduce((sum, run) => sum + of(run), 0) / runs.length;
  expect(mean(({ rate, cohorts }) => rate / cohorts[0].goals.buy.rate - 1)).toBeGreaterThan(0.5);
  expect(Math.abs(mean(({ lift }) => lift))).toBeLessThan(0.015);
  expect(mean(({ verdict }) => verdict.kind !== "too-early")).toBeLessThanOrEqual(0.05);
});

it.each([
  [[500, 0], { lift: -1, interval: [-1, expect.any(Number)], verdict: { kind: "control-wins" } }],
  [[0, 500], { lift: null, interval: null, verdict: { kind: "winner" } }],
  [[0, 0], { lift: null, verdict: { kind: "too-early" } }],
  [[0, 3], { lift: null, verdict: { kind: "too-early" } }],
  [[5000, 5000], { lift: 0, verdict: { kind: "too-early" } }],
])("judges conversions of %j among 5,000 users each", (conversions, expected) => {
  expect(judge({ buckets: [5000, 5000], users: [5000, 5000], conversions })).toMatchObject(expected);
});

it("raises the sample-ratio alarm for 5,200 and 4,800, but not for a planned 95/5", () => {
  expect(judge({ buckets: [9500, 500], users: [9500, 500] }).srm).toEqual({ p: 1, alarm: false });
  expect(judge({ buckets: [5000, 5000], users: [5200, 4800] })).toMatchObject({
    srm: { alarm: true },
    verdict: { kind: "mismatch" },
  });
});

it.each([
  [0.5, Math.log(Math.PI) / 2],
  [1, 0],
  [21, Math.log(2_432_902_008_176_640_000)],
])("ln Γ(%d) is exact", (x, expected) => expect(logGamma(x)).toBeCloseTo(expected, 11));

it("raises the alarm beside a cohort too small to be tested", () => {
  expect(judge({ buckets: [4995, 4995, 10], users: [3000, 1000, 0] }).srm.alarm).toBe(true);
});

it.each([
  [0.5, 0],
  [0.8, 0.841621234],
  [0.98, 2.053748911],
  [0.999999, 4.753424309],
])("the normal quantile of %d is exact", (chance, expected) =>
  expect(normalQuantile(chance)).toBeCloseTo(expected, 8),
);

it("finds one broken split among ten healthy ones", () => {
  const healthy = Array.from({ length: 10 }, (_, index) => ({
    buckets: [index + 1, index + 1],
    users: [50_000, 50_000],
  }));
  expect(judge(...healthy).srm.alarm).toBe(false);
  expect(judge(...healthy, { buckets: [5000, 5000], users: [50_000, 48_400] }).srm.alarm).toBe(true);
});
