// Seeded experiments on each kind of metric, read daily for four weeks, with and without a date on the last day.
import { expect, it } from "vitest";
import { compare } from "../../packages/server/src/judge/statistics/compare.js";
import { mostUsers, targetsOf } from "../../packages/server/src/judge/statistics/needed.js";
import { verdictOf } from "../../packages/server/src/judge/statistics/verdict.js";
import { addValue, addX, cohortIn, sumsIn } from "../../packages/server/src/model/counts.js";
import { plainMetric } from "../../packages/server/src/model/metrics.js";
import { layoutFor, logNormal, seeded, splitFor } from "./simulations.js";

const LOOKS = 28;

function poisson(random, mean) {
  let count = 0;
  for (let left = mean + Math.log(1 - random()); left > 0; left += Math.log(1 - random())) count++;
  return count;
}

const sumOf = (count, draw) => Array.from({ length: count }, draw).reduce((sum, one) => sum + one, 0);

/** Each has the metric's fields, and gives one user's `y` and `x`. The metric is `gain` times as high as in the control. */
const KINDS = {
  "a rate": { fields: {}, draw: (random, gain) => [Number(random() < 0.2 * gain)] },
  retention: {
    fields: { afterDays: 7, windowDays: 14 },
    draw: (random, gain) => [Number(random() < 0.1 * gain)],
  },
  "an order value": {
    fields: { measure: "sum", per: "m" },
    draw(random, gain) {
      const [orders, basket] = [random() < 0.2 ? 1 + poisson(random, 1) : 0, logNormal(random, 0.7)];
      return [sumOf(orders, () => gain * basket * logNormal(random, 0.7)), orders];
    },
  },
  "a share of slow loads": {
    fields: { measure: "count", per: "m", minValue: 1000 },
    draw(random, gain) {
      const [loads, slowness] = [1 + poisson(random, 3), random() < 0.2 ? 0.5 : 0.05];
      return [sumOf(loads, () => Number(random() < slowness * gain)), loads];
    },
  },
  "visits with a baseline": {
    fields: { measure: "count", baselineDays: 14 },
    draw(random, gain) {
      const habit = logNormal(random, 1);
      return [poisson(random, habit * gain), poisson(random, habit)];
    },
  },
  "a rate with a baseline": {
    fields: { baselineDays: 14 },
    draw(random, gain) {
      const habit = random() < 0.2 ? 0.7 : 0.05;
      return [Number(random() < habit * gain), Number(random() < habit)];
    },
  },
};

/** The first metric decides. Each guardrail is on a rate of 20% that does not change, with a margin of 12%. */
function experimentOf({ fields, draw }, { share = 0.5, gain = 1, guardrails = 0 }) {
  const metrics = [
    { ...plainMetric("m"), ...fields },
    ...Array.from({ length: guardrails }, (_, index) => ({ ...plainMetric(`g${index}`), guardrail: 12 })),
  ];
  const rules = { metrics, decideBy: metrics[0], minimumLift: gain > 1 ? 100 * (gain - 1) : null };
  const strata = new Map();
  const [a, b] = ["a", "b"].map((cohort) => cohortIn(strata, splitFor(share), cohort));
  return {
    add(users, random) {
      for (let seen = 0; seen < users; seen++) {
        const count = random() < share ? b : a;
        count.users++;
        for (const index of metrics.keys()) {
          const [y, x] = index === 0 ? draw(random, count === b ? gain : 1) : KINDS["a rate"].draw(random, 1);
          const sums = sumsIn(count, index);
          sums.users++;
          if (y) addValue(sums, y);
          if (x) addX(sums, x, y);
        }
      }
    },
    read(reading) {
      const layout = layoutFor(metrics, { reading });
      const comparison = compare(strata, layout);
      return { ...comparison.cohorts[1].metrics.m, verdict: verdictOf(comparison, layout, rules) };
    },
    /** The size that the server would plan from these users, before any guardrail is settled. */
    plannedSize(reading) {
      const layout = layoutFor(metrics, { reading });
      const unsettled = compare(new Map(), layout);
      return mostUsers(targetsOf(strata, unsettled, layout, rules, JSON.parse(splitFor(share))).planned);
    },
  };
}

export function simulateMetrics(runs, report) {
  function shareOf(title, happens) {
    const random = seeded(2026);
    const share = Array.from({ length: runs }).filter(() => happens(random)).length / runs;
    report(`${title}: ${(100 * share).toFixed(1)}% of ${runs} runs`);
    return share;
  }

  for (const [name, kind] of Object.entries(KINDS)) {
    it.each([0.5, 0.1])(`${name} rarely shows a false effect, with a share of %d`, (share) => {
      for (const hasDate of [false, true]) {
        const effects = shareOf(
          `A/A, ${name}, ${share}, ${hasDate ? "with" : "without"} a date`,
          (random) => {
            const experiment = experimentOf(kind, { share });
            return Array.from({ length: LOOKS }).some((_, look) => {
              experiment.add(200, random);
              return experiment.read(!hasDate ? "any-time" : look < LOOKS - 1 ? "beside-date" : "final")
                .outcome;
            });
          },
        );
        expect(effects).toBeLessThanOrEqual(0.05);
      }
    });
  }

  const scenarios = [...Object.keys(KINDS).map((name) => [name, 0]), ["a rate", 3]];
  it.each(scenarios)(
    "a lift in %s wins about four times in five at the planned size, with %i guardrails",
    (name, guardrails) => {
      const scenario = { gain: 1.15, guardrails };
      const pilot = experimentOf(KINDS[name], scenario);
      pilot.add(100_000, seeded(1));
      for (const reading of ["any-time", "final"]) {
        const users = pilot.plannedSize(reading);
        const wins = shareOf(
          `Power, ${name}, ${guardrails} guardrails, ${reading}, ${users} users`,
          (random) => {
            const experiment = experimentOf(KINDS[name], scenario);
            experiment.add(users, random);
            return experiment.read(reading).verdict.winner === "b";
          },
        );
        expect(wins).toBeGreaterThanOrEqual(0.75);
        expect(wins).toBeLessThanOrEqual(0.92);
      }
    },
  );
}
