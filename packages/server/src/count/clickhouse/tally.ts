import type { Run } from "../../model/events.js";
import type { Tally, TallyPlan } from "../../model/tally.js";
import type { Rows } from "../../store/clickhouse/sql.js";
import type { Store } from "../../store/clickhouse/store.js";
import { createPeriods, FINEST_STEP, type Periods } from "../periods.js";
import { type Facts, factsOf, KIND } from "./facts.js";
import { type Places, type Quotas, quotasFor, withCuts, withLargest } from "./quotas.js";
import { createSums } from "./sums.js";
import { surveyOf } from "./survey.js";
import { FATE, usersOf } from "./users.js";

type Quota = keyof Omit<Quotas, "cuts">;

const namesIn = ({ planned, largest }: Places, seen: Set<string>): string[] => [
  ...new Set([...planned, ...[...(largest ?? seen)].sort()]),
];

/** Stops at the first name that finds no place, and says of which kind it is. */
async function countOnce(
  pages: AsyncIterable<Facts[]>,
  plan: TallyPlan,
  quotas: Quotas,
  periods: Periods,
): Promise<Tally | Quota> {
  const sums = createSums(plan, periods);
  const seen = {
    cohorts: new Set<string>(),
    goals: new Set<string>(),
    splits: new Set<string>(),
    segments: new Set<string>(),
  };
  function overflows(quota: Quota, name: string): boolean {
    const { planned, spare, largest } = quotas[quota];
    return !largest && !planned.includes(name) && seen[quota].add(name).size > spare;
  }

  for await (const page of pages) {
    for (const facts of page) {
      if (facts.kind === KIND.goal && overflows("goals", facts.name)) return "goals";
      if (facts.fate === FATE.counted) {
        if (overflows("cohorts", facts.arm)) return "cohorts";
        if (overflows("splits", facts.split)) return "splits";
        if (overflows("segments", facts.segment)) return "segments";
      }
      sums.add(facts);
    }
  }
  return {
    cohorts: namesIn(quotas.cohorts, seen.cohorts),
    goals: namesIn(quotas.goals, seen.goals),
    ...sums.total(),
  };
}

/** Cohorts and splits go together, since users who are over the limit of one still hold places in the other. */
async function ration(store: Store, users: Rows, quotas: Quotas, full: Quota): Promise<Quotas> {
  if (full === "goals") return withLargest(store, users, quotas, full);
  if (!quotas.cohorts.largest) {
    quotas = await withLargest(store, users, quotas, "cohorts");
    quotas = await withLargest(store, users, quotas, "splits");
  }
  return full === "segments" ? withLargest(store, users, quotas, full) : quotas;
}

/** What `../rows/tally.ts` gives, counted by ClickHouse. As there, too many names or a break-down by number take more passes. */
export async function tallyIn(store: Store, run: Run, plan: TallyPlan): Promise<Tally> {
  await store.reach();
  const survey = await surveyOf(store, run, plan);
  const users = usersOf(store, run, plan, survey);
  let quotas = quotasFor(plan);
  let step = survey.step;
  for (;;) {
    if (plan.by?.kind === "number") quotas = await withCuts(store, users, quotas);
    const periods = createPeriods(step);
    const pages = store.node.scan<Facts>(store.fromShards(factsOf(users, plan, quotas, step)));
    const counted = await countOnce(pages, plan, quotas, periods);
    if (typeof counted === "string") quotas = await ration(store, users, quotas, counted);
    else if (periods.isShortest()) return counted;
    else step = FINEST_STEP;
  }
}
