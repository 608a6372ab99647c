import type { Split } from "@expt/runtime";
import { entryOf, own } from "@expt/runtime/internal";
import { type Boundary, boundaryFor, type Reading } from "../../metrics/boundary.js";
import { kindOf } from "../../metrics/kinds.js";
import type { Pair } from "../../metrics/pairs.js";
import {
  addStrata,
  type CohortCount,
  type Counts,
  noSums,
  type Strata,
  type Sums,
  totalsOf,
} from "../../model/counts.js";
import { plainMetric } from "../../model/metrics.js";
import type { Comparison, GoalResult, Metric, MetricResult, TimelinePoint } from "../../model/results.js";
import type { Period } from "../../model/tally.js";
import { judge } from "./judge.js";
import { testSampleRatio } from "./sample-ratio.js";

export interface Layout {
  cohorts: readonly string[];
  goals: readonly string[];
  /** In the order in which they were counted. */
  metrics: readonly Metric[];
  /** Missing if the experiment was never published. */
  control: string | undefined;
  /** The cohorts that can win: published, and with buckets or users. */
  challengers: readonly string[];
  reading: Reading;
  /** The splits that the sample-ratio test leaves out. */
  straySplits: ReadonlySet<string | null>;
}

export const usersIn = ({ cohorts }: { cohorts: readonly { users: number }[] }): number =>
  cohorts.reduce((sum, { users }) => sum + users, 0);

/** `siblings` is the number of comparisons shown together, which share the 5% risk as the cohorts do. */
export const boundaryOf = ({ reading, challengers }: Layout, siblings = 1): Boundary =>
  boundaryFor(reading, siblings * Math.max(1, challengers.length));

export const sumsOf = (count: CohortCount | undefined, metric: Metric, { metrics }: Layout): Sums =>
  count?.metrics[metrics.indexOf(metric)] ?? noSums();

export const rateSums = (users: number, reached: number): Sums => ({
  ...noSums(),
  users,
  reached,
  nonZero: reached,
  sum: reached,
  squares: reached,
});

type Splits = { split: Split | null; counts: Counts; isStray: boolean }[];

/** Each point of a timeline and each segment has the same splits, and their text may be long. */
const parsedSplits = new WeakMap<Layout, Map<string | null, Split | null>>();

export function splitsOf(strata: Strata, layout: Layout): Splits {
  const parsed = entryOf(parsedSplits, layout, () => new Map<string | null, Split | null>());
  return Array.from(strata, ([text, counts]) => ({
    split: entryOf(parsed, text, () => JSON.parse(text ?? "null")),
    counts,
    isStray: layout.straySplits.has(text),
  }));
}

/** A cohort beside the control, in each split where both have users. */
export function pairsOf(
  splits: Splits,
  cohort: string,
  { control }: Layout,
  pick: (count: CohortCount) => Sums,
): Pair[] {
  if (control === undefined || cohort === control) return [];
  return splits.flatMap(({ split, counts }) => {
    // Users in a cohort without buckets came from older records, not from this split's draw.
    const [ours, theirs] = [cohort, control].map((name) => {
      const count = !split || own(split, name) ? counts.get(name) : undefined;
      return count && pick(count);
    });
    return ours?.users && theirs?.users ? { cohort: ours, control: theirs } : [];
  });
}

export function compare(strata: Strata, layout: Layout, siblings = 1): Comparison {
  const boundary = boundaryOf(layout, siblings);
  const [splits, totals] = [splitsOf(strata, layout), totalsOf(strata)];

  function goalResult(cohort: string, goal: string): GoalResult {
    const count = totals.get(cohort);
    const { conversions = 0, value = 0 } = count?.goals.get(goal) ?? {};
    const perUser = (amount: number): number | null => (count ? amount / count.users : null);
    const pairs = pairsOf(splits, cohort, layout, ({ users, goals }) =>
      rateSums(users, goals.get(goal)?.conversions ?? 0),
    );
    return {
      conversions,
      rate: perUser(conversions),
      value,
      valuePerUser: perUser(value),
      ...judge(plainMetric(goal), pairs, boundary),
    };
  }

  function metricResult(cohort: string, metric: Metric): MetricResult {
    const sums = sumsOf(totals.get(cohort), metric, layout);
    const [{ users, interrupted }, mean] = [sums, kindOf(metric).mean(sums)];
    const pairs = pairsOf(splits, cohort, layout, (count) => sumsOf(count, metric, layout));
    // The control is what guardrails are measured from, and has none of its own.
    const judged = judge(
      cohort === layout.control ? { ...metric, guardrail: null } : metric,
      pairs,
      boundary,
    );
    return {
      users,
      ...(interrupted > 0 && { interrupted }),
      mean: Number.isFinite(mean) ? mean : null,
      ...judged,
    };
  }

  return {
    cohorts: layout.cohorts.map((name) => ({
      name,
      users: totals.get(name)?.users ?? 0,
      goals: Object.fromEntries(layout.goals.map((goal) => [goal, goalResult(name, goal)])),
      metrics: Object.fromEntries(layout.metrics.map((metric) => [metric.name, metricResult(name, metric)])),
    })),
    srm: testSampleRatio(
      splits
        .filter(({ isStray }) => !isStray)
        .map(({ split, counts }) =>
          Object.entries(split ?? {})
            .filter(([, buckets]) => buckets > 0)
            .map(([name, buckets]) => ({ buckets, users: counts.get(name)?.users ?? 0 })),
        ),
    ),
  };
}

/** The running totals, and the lift on one metric, as they stood at the end of each period. */
export function* timelineOf(
  periods: readonly Period[],
  layout: Layout,
  metric: Metric | undefined,
  now: number,
): Generator<TimelinePoint> {
  const soFar: Strata = new Map();
  for (const [index, { end, strata }] of periods.entries()) {
    addStrata(soFar, strata);
    // A sender's clock may run ahead. What it dated in the future has happened all the same, and joins the last point.
    if (end >= now && index < periods.length - 1) continue;
    const [splits, totals] = [splitsOf(soFar, layout), totalsOf(soFar)];
    // Only the last point of a final reading is that reading.
    const isEarlierLook = layout.reading === "final" && index < periods.length - 1;
    const boundary = boundaryOf(isEarlierLook ? { ...layout, reading: "beside-date" } : layout);
    const cohorts = layout.cohorts.map((name) => {
      const count = totals.get(name);
      const conversions = layout.goals.map((goal) => [goal, count?.goals.get(goal)?.conversions ?? 0]);
      const pairs = metric && pairsOf(splits, name, layout, (one) => sumsOf(one, metric, layout));
      const { lift = null, interval = null } = pairs ? judge(metric, pairs, boundary) : {};
      return { name, users: count?.users ?? 0, conversions: Object.fromEntries(conversions), lift, interval };
    });
    yield { time: Math.min(end, now), cohorts };
  }
}
