import type { Sums } from "../model/counts.js";
import { directionOf } from "../model/metrics.js";
import { counted, percent, perUser, whole } from "../model/numbers.js";
import type { Metric } from "../model/results.js";
import { DAY } from "../model/time.js";
import type { Boundary } from "./boundary.js";
import { harmByRate } from "./harm.js";
import { estimateMean, estimateRatio, estimateWithBaseline } from "./means.js";
import { covarianceOf, meanOf, meanOfX, varianceBeside, varianceOf, varianceOfX } from "./moments.js";
import type { Estimate, Pair, SideOf } from "./pairs.js";
import { estimateRate, sideOfRate, spreadOfRate } from "./rates.js";
import { countOf, eventsInWindow, type Formula, type Term, totalOf } from "./terms.js";

/** All that differs between kinds of metric. Counting, judging and the pages ask here, and name no kind themselves. */
export interface MetricKind {
  /** What each user counts for (`y`), and for some kinds a second number (`x`). */
  terms(metric: Metric): [y: Term] | [y: Term, x: Term];
  /** The figure that is shown for a cohort. It is not finite without users. */
  mean(sums: Sums): number;
  /** Only then can it fall by more than all of it. */
  canBeNegative(metric: Metric): boolean;
  estimate(pairs: readonly Pair[], boundary: Boundary): Estimate;
  /** Tells on which side of a limit a cohort clearly lies. It may do so before the estimate has an interval. */
  test(metric: Metric, pairs: readonly Pair[], boundary: Boundary, estimate: Estimate): SideOf;
  /** For planning: one user's variance over the squared mean, in the control and in a cohort that is `ratio` times as high. */
  spreads(control: Sums, cohort: Sums, ratio: number): [number, number];
  words(metric: Metric): Words;
}

export interface Words {
  /** What is counted, as the start of a sentence. */
  definition: string;
  /** What a `cap` bounds. */
  capped: "user" | "event";
  /** The heading of the column of means. */
  column: string;
  /** Writes a mean. */
  format(mean: number | null): string;
  /** What is true of a winner. */
  claim: string;
}

const addsValues = ({ measure }: Metric): boolean => measure === "sum";
const capOf = ({ cap }: Metric): number => cap ?? Infinity;
const withValue = ({ minValue }: Metric): string =>
  minValue === undefined ? "" : ` with a value of at least ${whole(minValue)}`;
const afterDelay = ({ afterDays }: Metric): string =>
  afterDays ? ` after ${counted(afterDays, "day")}` : "";

/** Judges by the interval, and until there is one, by what the conversion rate shows of harm. */
const byInterval =
  (denominatorOf: (sums: Sums) => number): MetricKind["test"] =>
  (metric, pairs, boundary, { interval }) =>
    interval
      ? (ratio) => Number(interval[0] > ratio - 1) - Number(interval[1] < ratio - 1)
      : harmByRate(pairs, boundary, directionOf(metric), denominatorOf);

/** Takes each cohort's spread as it has been so far. A cohort that shows none yet is taken to be like the control. */
const asObserved =
  (varianceIn: (sums: Sums) => number): MetricKind["spreads"] =>
  (control, cohort) => {
    const spreadOf = (sums: Sums): number => (sums.sum > 0 ? varianceIn(sums) / meanOf(sums) ** 2 : NaN);
    return [spreadOf(control), spreadOf(cohort) || spreadOf(control)];
  };

const conversion: MetricKind = {
  terms: (metric) => [{ events: eventsInWindow(metric), ...countOf(1) }],
  mean: meanOf,
  canBeNegative: () => false,
  estimate: estimateRate,
  test: (_, pairs, boundary) => (ratio) => sideOfRate(pairs, boundary, ratio),
  spreads: (control, _, ratio) => [
    spreadOfRate(meanOf(control)),
    spreadOfRate(Math.min(meanOf(control) * ratio, 1)),
  ],
  words: (metric) => ({
    definition: `The share of users who reach “${metric.goal}”${withValue(metric)}`,
    capped: "user",
    column: "Rate",
    format: percent,
    claim: `${metric.better === "higher" ? "More" : "Fewer"} of its users reach “${metric.goal}”${withValue(metric)}${afterDelay(metric)}.`,
  }),
};

const meanPerUser = (formulaOf: (cap: number) => Formula, nameOf: (goal: string) => string): MetricKind => ({
  terms: (metric) => [{ events: eventsInWindow(metric), ...formulaOf(capOf(metric)) }],
  mean: meanOf,
  canBeNegative: addsValues,
  estimate: estimateMean,
  test: byInterval(() => 1),
  spreads: asObserved(varianceOf),
  words: (metric) => ({
    definition: `${nameOf(metric.goal)}${withValue(metric)} per user`,
    capped: "user",
    column: "Per user",
    format: perUser,
    claim: `Its “${metric.name}” per user is ${metric.better}.`,
  }),
});

const valueOf = (goal: string): string => `The value of “${goal}”`;
const numberOf = (goal: string): string => `The number of “${goal}” events`;

/** The plain kinds, which the other two build on. */
const MEASURES: Record<Metric["measure"], MetricKind> = {
  conversion,
  sum: meanPerUser(totalOf, valueOf),
  count: meanPerUser(countOf, numberOf),
};

const ratio: MetricKind = {
  terms: (metric) => [
    {
      events: { ...eventsInWindow(metric), cap: capOf(metric) },
      ...(addsValues(metric) ? totalOf : countOf)(Infinity),
    },
    { events: { ...eventsInWindow(metric), goal: metric.per!, minValue: -Infinity }, ...countOf(Infinity) },
  ],
  mean: ({ sum, sumX }) => sum / sumX,
  canBeNegative: addsValues,
  estimate: estimateRatio,
  test: byInterval(meanOfX),
  spreads: asObserved((sums) => varianceBeside(sums, sums.sum / sums.sumX)),
  words(metric) {
    const { name, goal, per, measure, better } = metric;
    const isShare = measure === "count" && goal === per;
    return {
      definition: isShare
        ? `The share of “${goal}” events${withValue(metric)}`
        : `${(addsValues(metric) ? valueOf : numberOf)(goal)}${withValue(metric)} per “${per}” event`,
      capped: "event",
      column: isShare ? "Share" : `Per “${per}”`,
      format: isShare ? percent : perUser,
      claim: `Its “${name}” is ${better}.`,
    };
  },
};

const withBaseline: MetricKind = {
  terms(metric) {
    const [y] = MEASURES[metric.measure].terms(metric);
    return [
      y,
      { ...y, events: { ...y.events, isBaseline: true, from: -metric.baselineDays! * DAY, to: Infinity } },
    ];
  },
  mean: meanOf,
  canBeNegative: addsValues,
  estimate: estimateWithBaseline,
  test: (metric, pairs, boundary, estimate) =>
    (estimate.interval ? byInterval(() => 1) : MEASURES[metric.measure].test)(
      metric,
      pairs,
      boundary,
      estimate,
    ),
  spreads: asObserved((sums) =>
    varianceBeside(sums, varianceOfX(sums) > 0 ? covarianceOf(sums) / varianceOfX(sums) : 0),
  ),
  words: (metric) => MEASURES[metric.measure].words(metric),
};

export function kindOf(metric: Metric): MetricKind {
  if (metric.per !== undefined) return ratio;
  return metric.baselineDays === undefined ? MEASURES[metric.measure] : withBaseline;
}

export const termsOf = (metric: Metric): ReturnType<MetricKind["terms"]> => kindOf(metric).terms(metric);
export const wordsOf = (metric: Metric): Words => kindOf(metric).words(metric);
