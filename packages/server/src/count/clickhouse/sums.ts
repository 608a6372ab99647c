import { entryOf } from "@expt/runtime/internal";
import {
  addGoal,
  addStrata,
  addSums,
  cohortIn,
  nobodyLeftOut,
  noSums,
  type Strata,
  type Sums,
  sumsIn,
} from "../../model/counts.js";
import type { Tally, TallyPlan } from "../../model/tally.js";
import { OTHER_SEGMENT } from "../limits.js";
import type { Periods } from "../periods.js";
import { rangeLabel } from "../ranges.js";
import { type Facts, KIND, sumName } from "./facts.js";
import { FATE } from "./users.js";

interface Segment {
  strata: Strata;
  firstUser: Buffer;
  label: string;
  low: number;
  high: number;
}

function sumsFrom(read: (sum: keyof Sums) => number | undefined): Sums {
  const sums = noSums();
  for (const sum of Object.keys(sums) as (keyof Sums)[]) sums[sum] = read(sum) ?? 0;
  return sums;
}

const addedBy = (facts: Facts): Sums => sumsFrom((sum) => facts[`added_${sum}`]);

function addFacts(strata: Strata, facts: Facts, { metrics }: TallyPlan): void {
  const count = cohortIn(strata, facts.split || null, facts.arm);
  if (facts.kind === KIND.goal) return addGoal(count, facts.name, addedBy(facts).reached, addedBy(facts).sum);
  count.users += facts.users;
  count.early += facts.early_users;
  count.returning += facts.returning ?? 0;
  for (const index of metrics.keys()) {
    const sums = sumsFrom((sum) => facts[sumName(sum, index)]);
    if (sums.users > 0 || sums.interrupted > 0) addSums(sumsIn(count, index), sums);
  }
}

function addOverTime(periods: Periods, facts: Facts, { deciding }: TallyPlan): void {
  const [{ kind, period }, added] = [facts, addedBy(facts)];
  const countAt = (at: number): ReturnType<typeof cohortIn> =>
    cohortIn(periods.at(at), facts.split || null, facts.arm);
  if (kind === KIND.change) addSums(sumsIn(countAt(period), deciding), added);
  else if (kind === KIND.user) {
    countAt(period).users += facts.users;
    const joined = facts[sumName("users", deciding)];
    if (joined) sumsIn(countAt(facts.joined), deciding).users += joined;
  } else if (added.reached > 0) addGoal(countAt(period), facts.name, added.reached, 0);
}

function segmentOf(segments: Map<string, Segment>, facts: Facts): Segment {
  const { label = "", low = 0, high = 0 } = facts;
  const firstUser = Buffer.from(facts.first_user!);
  const segment = entryOf(segments, facts.segment, () => ({
    strata: new Map(),
    firstUser,
    label,
    low,
    high,
  }));
  // By bytes, as the databases sort. JavaScript puts some characters in another order.
  if (firstUser.compare(segment.firstUser) < 0) Object.assign(segment, { firstUser, label });
  return Object.assign(segment, { low: Math.min(segment.low, low), high: Math.max(segment.high, high) });
}

function listSegments(
  segments: Map<string, Segment>,
  { by }: TallyPlan,
): Pick<Tally, "segments" | "hasRanges"> {
  if (by?.kind === "number") {
    const ranges = [...segments].sort(([a], [b]) => Number(a || Infinity) - Number(b || Infinity));
    return {
      segments: ranges.map(([key, { low, high, strata }]) => ({
        value: key ? rangeLabel({ low, high }) : null,
        strata,
      })),
      hasRanges: ranges.some(([, { low, high }]) => low < high),
    };
  }
  // A text that is spelt like the segment of the rest shares it.
  const byValue = new Map<string | null, Strata>();
  for (const [key, { label, strata }] of [...segments].sort(([, a], [, b]) =>
    a.firstUser.compare(b.firstUser),
  )) {
    const value = key === OTHER_SEGMENT ? key : (JSON.parse(label || "null") as string | null);
    addStrata(
      entryOf(byValue, value, () => new Map()),
      strata,
    );
  }
  return { segments: Array.from(byValue, ([value, strata]) => ({ value, strata })), hasRanges: false };
}

/** Adds up the shards' facts, which may come in any order. */
export function createSums(
  plan: TallyPlan,
  periods: Periods,
): { add(facts: Facts): void; total(): Omit<Tally, "cohorts" | "goals"> } {
  const overall: Strata = new Map();
  const segments = new Map<string, Segment>();
  const leftOut = nobodyLeftOut();
  let since: number | undefined;
  let until = -Infinity;

  function addUsers({
    fate,
    users,
    early_goals: earlyGoals,
    switchers,
    since: earliest,
    after_stop: afterStop = 0,
  }: Facts): void {
    leftOut.afterStop += afterStop;
    if (fate === FATE.forced) leftOut.forced += users;
    else if (fate === FATE.crawler) leftOut.crawlers += users;
    else if (fate === FATE.unexposed) leftOut.goalsWithoutExposure += earlyGoals;
    else if (fate === FATE.overLimit) leftOut.overLimit += users;
    else if (fate === FATE.counted) {
      leftOut.multipleCohorts += switchers;
      leftOut.goalsBeforeExposure += earlyGoals;
      since = Math.min(since ?? Infinity, earliest);
    }
  }

  return {
    add(facts) {
      if (facts.kind === KIND.user) addUsers(facts);
      if (facts.fate !== FATE.counted) return;
      addOverTime(periods, facts, plan);
      if (facts.kind !== KIND.goal || addedBy(facts).reached > 0) until = Math.max(until, facts.until);
      if (facts.kind === KIND.change) return;
      addFacts(overall, facts, plan);
      if (plan.by) addFacts(segmentOf(segments, facts).strata, facts, plan);
    },
    total: () => ({
      overall,
      ...listSegments(segments, plan),
      periods: periods.list(until),
      leftOut,
      since,
    }),
  };
}
