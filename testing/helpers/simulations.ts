// Seeded experiments, each looked at daily for four weeks.
import { expect, it } from "vitest";
import { tally } from "../../packages/server/src/count/rows/tally.js";
import { compareSignIns } from "../../packages/server/src/judge/statistics/balance.js";
import { compare } from "../../packages/server/src/judge/statistics/compare.js";
import { usersToFind } from "../../packages/server/src/judge/statistics/power.js";
import { boundaryFor } from "../../packages/server/src/metrics/boundary.js";
import { spreadOfRate } from "../../packages/server/src/metrics/rates.js";
import { addValue, cohortIn, sumsIn } from "../../packages/server/src/model/counts.js";
import { plainMetric } from "../../packages/server/src/model/metrics.js";
import { DAY } from "../../packages/server/src/model/time.js";

const LOOKS = 28;
const RATE = plainMetric("buy");
const REVENUE = { ...RATE, measure: "sum" };
export const splitFor = (share) => JSON.stringify({ a: 10_000 - share * 10_000, b: share * 10_000 });

/** mulberry32 */
export function seeded(seed) {
  return () => {
    let t = Math.imul((seed = (seed + 0x6d2b79f5) | 0) ^ (seed >>> 15), 1 | seed);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
}

export const logNormal = (random, sigma) =>
  Math.exp(sigma * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));
const pareto = (random, shape) => (1 - random()) ** (-1 / shape);

export const layoutFor = (metrics, more) => ({
  cohorts: ["a", "b"],
  goals: [],
  metrics,
  control: "a",
  challengers: ["b"],
  reading: "any-time",
  straySplits: new Set(),
  ...more,
});

function look(strata, metric) {
  const layout = layoutFor([metric]);
  const { cohorts, srm } = compare(strata, layout);
  return { ...cohorts[1].metrics.buy, alarm: srm.alarm };
}

/** Adds users straight to the sums. `draw` gives what one counts for, or `null` for one whose exposure is lost. */
function* fromSums({ users, share = 0.5, metric = RATE, draw }, random) {
  const strata = new Map();
  const [a, b] = ["a", "b"].map((cohort) => cohortIn(strata, splitFor(share), cohort));
  for (let [day, seen] = [1, 0]; day <= LOOKS; day++) {
    for (; seen < (users * day) / LOOKS; seen++) {
      const count = random() < share ? b : a;
      const y = draw(random, count === b);
      if (y === null) continue;
      count.users++;
      sumsIn(count, 0).users++;
      if (y) addValue(sumsIn(count, 0), y);
    }
    yield { ...look(strata, metric), day };
  }
}

/** Counts each day's events afresh, as the server does. `story` gives a user's events, the exposures first. */
async function* fromEvents({ users, metric = RATE, story }, random) {
  const events = Array.from({ length: users }, (_, index) =>
    story(random, (index * LOOKS) / users).map(({ day, cohort, share, goal = "" }) => {
      const split = goal ? null : splitFor(share);
      return {
        userId: String(index),
        goal,
        id: "",
        cohort,
        time: day * DAY,
        value: 0,
        forced: false,
        split,
        traits: null,
        clockGap: 0,
        sender: 0,
      };
    }),
  ).flat();
  for (let now = DAY; now <= LOOKS * DAY; now += DAY) {
    const plan = {
      cohorts: ["a", "b"],
      goals: ["buy"],
      metrics: [metric],
      deciding: -1,
      split: null,
      now,
      asOf: null,
      stops: [],
      completeUntil: {},
    };
    yield look(
      (await tally(() => ({ pages: [events.filter((event) => event.time <= now)] }), plan)).overall,
      metric,
    );
  }
}

/** One in fifty buys. The weights go from 50/50 to 40/60 after three weeks, and 0.75% of users, all buyers, switch. */
const switching = (keepsThem) => (random, day) => {
  const share = day < 21 ? 0.5 : 0.6;
  const [cohort, buys] = [random() < share ? "b" : "a", random() < 0.02];
  const switches = buys && cohort === "a" && day < 21;
  if (switches && !keepsThem) return [];
  return [
    { day, cohort, share },
    ...(switches ? [{ day: 21 + day / 3, cohort: "b", share: 0.6 }] : []),
    ...(buys ? [{ day, cohort, goal: "buy" }] : []),
  ];
};

/** Three in ten buy: within a week in the control, and within a day in the cohort. */
function sooner(random, day) {
  const cohort = random() < 0.5 ? "b" : "a";
  const purchase = { day: day + random() * (cohort === "b" ? 1 : 7), cohort, goal: "buy" };
  return [{ day, cohort, share: 0.5 }, ...(random() < 0.3 ? [purchase] : [])];
}

/** A tenth of the visitors in a, and 12% in b, are customers who sign in. Nine in ten of those buy, and hardly anybody else. */
function* signingIn({ users }, random) {
  const strata = new Map();
  const [a, b] = ["a", "b"].map((cohort) => cohortIn(strata, splitFor(0.5), cohort));
  const layout = layoutFor([RATE]);
  for (let day = 1; day <= LOOKS; day++) {
    for (let seen = 0; seen < users / LOOKS; seen++) {
      const count = random() < 0.5 ? b : a;
      const signsIn = random() < (count === b ? 0.12 : 0.1);
      count.users++;
      count.returning += Number(signsIn);
      sumsIn(count, 0).users++;
      if (random() < (signsIn ? 0.9 : 0.002)) addValue(sumsIn(count, 0), 1);
    }
    const comparison = compare(strata, layout);
    const [alarm, sequentialAlarm] = [[RATE], []].map(
      (metrics) => compareSignIns(strata, layout, comparison, metrics).alarm,
    );
    yield { ...comparison.cohorts[1].metrics.buy, alarm, sequentialAlarm };
  }
}

const buying =
  (rate, amount = () => 1, lift = 0) =>
  (random, isCohort) =>
    random() < rate * (isCohort ? 1 + lift : 1) ? amount(random) : 0;
const planned = (lift, ...spreads) =>
  usersToFind(
    lift,
    spreads.map((spread) => ({ spread, share: 0.5 })),
    boundaryFor("any-time"),
  );

const hasOutcome = ({ outcome }) => outcome !== null;
const isBetter = ({ outcome }) => outcome === "better";
const endsBetter = (seen) => seen.day === LOOKS && isBetter(seen);
const hasAlarm = ({ alarm }) => alarm;

/** `runs` is for scenarios of sums. Counting events is slower, so those get a tenth. */
export function simulate(runs, report) {
  function holds(title, [least, most], scenario, happens, count = scenario.story ? runs / 10 : runs) {
    it(title, async () => {
      const random = seeded(2026);
      let hits = 0;
      for (let run = 0; run < count; run++) {
        const looks = (scenario.looks ?? (scenario.story ? fromEvents : fromSums))(scenario, random);
        for await (const seen of looks) {
          if (!happens(seen)) continue;
          hits++;
          break;
        }
      }
      report(`${title}: ${((100 * hits) / count).toFixed(1)}% of ${count} runs`);
      expect(hits / count).toBeGreaterThanOrEqual(least);
      expect(hits / count).toBeLessThanOrEqual(most);
    });
  }
  const [rarely, mostly, fourInFive] = [
    [0, 0.05],
    [0.5, 1],
    [0.7, 0.9],
  ];

  const amounts = { "log-normal": (random) => logNormal(random, 2), Pareto: (random) => pareto(random, 1.5) };
  for (const [name, amount] of Object.entries(amounts)) {
    for (const [split, share] of Object.entries({ "50/50": 0.5, "99/1": 0.01 })) {
      const scenario = { users: 40_000, share, metric: REVENUE, draw: buying(0.1, amount) };
      holds(`${name} revenue at ${split} rarely shows an effect`, rarely, scenario, hasOutcome);
    }
  }
  holds(
    "a rate at 99/1 rarely shows an effect",
    rarely,
    { users: 40_000, share: 0.01, draw: buying(0.05) },
    hasOutcome,
  );
  holds(
    "buyers who switch rarely show an effect",
    rarely,
    { users: 8000, story: switching(true) },
    hasOutcome,
  );
  holds(
    "leaving those buyers out makes a winner",
    mostly,
    { users: 8000, story: switching(false) },
    isBetter,
  );
  holds(
    "buying sooner rarely shows an effect within a window",
    rarely,
    { users: 4000, metric: { ...RATE, windowDays: 7 }, story: sooner },
    hasOutcome,
  );
  holds("buying sooner wins without a window", mostly, { users: 4000, story: sooner }, isBetter);

  const signIns = { users: 22_400, looks: signingIn };
  holds(
    "a few more sign-ins rarely make a winner",
    rarely,
    signIns,
    (seen) => hasOutcome(seen) && !seen.alarm,
  );
  holds(
    "they often would with only the sequential check",
    [0.08, 0.4],
    signIns,
    (seen) => hasOutcome(seen) && !seen.sequentialAlarm,
  );

  const users = planned(0.1, spreadOfRate(0.05), spreadOfRate(0.055));
  holds(
    "a lift in a rate is found at the planned size",
    fourInFive,
    { users, draw: buying(0.05, undefined, 0.1) },
    endsBetter,
  );
  holds(
    "a lift in a rate is found by then",
    [0.75, 0.95],
    { users, draw: buying(0.05, undefined, 0.1) },
    isBetter,
  );
  // A log-normal amount of σ = 1 has a mean square of e times its squared mean.
  const revenue = {
    users: planned(0.2, Math.E / 0.1 - 1, Math.E / 0.12 - 1),
    metric: REVENUE,
    draw: buying(0.1, (random) => logNormal(random, 1), 0.2),
  };
  holds("a lift in revenue is found at the planned size", fourInFive, revenue, endsBetter);

  const losing = (loss) => ({
    users: 100_000,
    draw: (random, isCohort) => (isCohort && random() < loss ? null : 0),
  });
  holds("the sample-ratio alarm is rarely false", [0, 0.01], losing(0), hasAlarm);
  holds("the sample-ratio alarm catches a loss of 3%", [0.8, 1], losing(0.03), hasAlarm);
}
