// A/A tests in which the cohorts differ only in timing, sign-ins or missing data. No rule about who counts may make a winner of that.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { live } from "#testing/lives";
import { scratchFolder } from "#testing/project";
import { calendar, DAY } from "#testing/shared-goals";
import { seeded } from "#testing/simulations";

const RUNS = Number(process.env.EXPT_LIVES ?? 20);
/** Enough to show that a scenario makes winners once its safeguard is taken away. */
const RUNS_WITHOUT_SAFEGUARD = 5;

/** Three in ten buy: in b within a day, and in a on the fourth or fifth. Gives the days until then. */
const purchaseOf = ({ cohort, random }) => random() < 0.3 && (cohort === "b" ? random() : 3 + 1.9 * random());

/** The app tracks a goal of the experiment, and so tracks nothing while that is stopped. */
function trackedByTheApp(visit) {
  const { id, site, after } = visit;
  const days = purchaseOf(visit);
  if (days) after(days, () => site.forUser(id).track("buy"));
}

/** Most buyers in b sign up first, and few in a. Billing reports after `lag` days, and sends one order in five twice. */
const reportedByBilling = (lag) => (visit) => {
  const { id, cohort, site, billing, after, random } = visit;
  const days = purchaseOf(visit);
  if (!days) return;
  const buyer = random() < (cohort === "b" ? 0.8 : 0.2) ? `member-${id}` : id;
  if (buyer !== id) after(days / 2, () => site.forUser(buyer, {}, { previousId: id }).activate("e"));
  const time = Date.now() + days * DAY;
  const report = () => billing.track(buyer, "buy", { eventId: "order", time });
  after(days + lag, report);
  if (random() < 0.2) after(days + lag + 9 * random(), report);
};

/** Six in ten visitors are customers, who buy elsewhere whatever their cohort. More of them sign in under b. */
const existingCustomers =
  (shareInB) =>
  ({ id, cohort, site, billing, after, random }) => {
    if (random() < 0.01) after(random(), () => billing.track(id, "buy"));
    if (random() > 0.6) return;
    const customer = `member-${id}`;
    billing.track(customer, "buy", { time: Date.now() - 100 * DAY * (0.1 + random()) });
    if (random() < 0.9) after(4 * random(), () => billing.track(customer, "buy"));
    if (random() < (cohort === "b" ? shareInB : 0.3))
      after(0.01, () => site.forUser(customer, {}, { previousId: id }));
  };

/** Everybody has a habit of buying, before and after the exposure. Under b they buy sooner within each of their days. */
function regulars({ id, cohort, billing, after, random }) {
  const [habit, basket] = [random(), 10 + 90 * random()];
  for (let day = -4; day < 5; day++) {
    if (random() > habit / 2) continue;
    const track = (time) => billing.track(id, "buy", { value: basket * (0.5 + random()), time });
    if (day < 0) track(Date.now() + day * DAY);
    else after(day + random() * (cohort === "b" ? 0.1 : 0.99), track);
  }
}

const hasVerdict = ({ verdict }) => verdict.winner !== null;
const looksBetter = ({ cohorts }) => cohorts[1].metrics.buy.outcome === "better";

async function shareOfLives(title, scenario, happens, runs) {
  calendar();
  const [random, folder] = [seeded(2026), scratchFolder()];
  let hits = 0;
  for (let run = 0; run < runs; run++) {
    const db = join(folder, `${run}.db`);
    const looks = await live({ db, ...scenario }, random);
    expect(looks.at(-1).cohorts[0].metrics.buy.users).toBeGreaterThan(100);
    hits += Number(looks.some(happens));
    rmSync(db);
  }
  console.log(`${title}: ${((100 * hits) / runs).toFixed(1)}% of ${runs} runs`);
  return hits / runs;
}

const SHARED = ["buy"];
const EXTERNAL = [{ name: "buy", external: true }];

it.each([
  ["b buys sooner, and stops cut tracking off", { story: trackedByTheApp }],
  ["b buys sooner and signs up more", { goals: SHARED, story: reportedByBilling(0) }],
  ["the same without a store", { goals: SHARED, story: reportedByBilling(0), hasStore: false }],
  ["the same with an external goal that lags a week", { goals: EXTERNAL, story: reportedByBilling(7) }],
  ["far more existing customers sign in under b", { goals: SHARED, story: existingCustomers(0.7) }],
  ["somewhat more existing customers sign in under b", { goals: SHARED, story: existingCustomers(0.4) }],
  [
    "b buys sooner, on an order value",
    { goals: SHARED, story: regulars, metric: { measure: "sum", per: "buy" } },
  ],
  ["b buys sooner, on retention", { goals: SHARED, story: regulars, metric: { afterDays: 3 } }],
  [
    "b buys sooner, on revenue with a baseline",
    { goals: SHARED, story: regulars, metric: { measure: "sum", baselineDays: 7 } },
  ],
])("there is rarely a winner where %s", async (title, scenario) =>
  expect(await shareOfLives(title, scenario, hasVerdict, RUNS)).toBeLessThanOrEqual(0.05),
);

it.each([
  [
    "a goal that lags a week is not marked external",
    { goals: SHARED, story: reportedByBilling(7) },
    hasVerdict,
  ],
  ["the sign-in check is ignored", { goals: SHARED, story: existingCustomers(0.7) }, looksBetter],
])("there mostly is one where %s", async (title, scenario, happens) =>
  expect(await shareOfLives(title, scenario, happens, RUNS_WITHOUT_SAFEGUARD)).toBeGreaterThan(0.5),
);
