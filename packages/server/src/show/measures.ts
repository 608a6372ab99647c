import { wordsOf } from "../metrics/kinds.js";
import { distinct } from "../model/lists.js";
import { directionOf, plainMetric } from "../model/metrics.js";
import { counted, whole } from "../model/numbers.js";
import type { CohortResult, Metric, MetricResult, Results } from "../model/results.js";

/** Something that the page has a table for: a metric, or a goal that no metric covers. */
export interface Measure extends Metric {
  isListed: boolean;
  /** No metric adds up its goal's values, so they are shown beside its rate. */
  showsValues: boolean;
  of(cohort: CohortResult): MetricResult;
}

/** A lift that plots mark with a dashed line. */
export interface Mark {
  lift: number;
  label: string;
}

export function measuresOf({ metrics, goals }: Results): Measure[] {
  const isSummed = (goal: string): boolean =>
    metrics.some((metric) => metric.goal === goal && metric.measure === "sum");
  const listed = metrics.map((metric): Measure => ({
    ...metric,
    isListed: true,
    showsValues:
      metric.measure === "conversion" &&
      !metric.windowDays &&
      metric.minValue === undefined &&
      !isSummed(metric.goal),
    of: (cohort) => cohort.metrics[metric.name]!,
  }));
  const others = goals
    .filter((goal) => !metrics.some((metric) => metric.goal === goal))
    .map((goal): Measure => ({
      ...plainMetric(goal),
      isListed: false,
      showsValues: true,
      of: ({ users, goals }) => ({ ...goals[goal]!, users, mean: goals[goal]!.rate }),
    }));
  return [...listed, ...others];
}

/** What is counted, in words. */
export function definitionOf(measure: Measure): string {
  const { afterDays, windowDays, cap, isListed } = measure;
  const { definition, capped } = wordsOf(measure);
  const limit = cap === null ? "" : `, capped at ${whole(cap)} for each ${capped}`;
  const window = afterDays
    ? `, from ${whole(afterDays)} to ${counted(windowDays!, "day")} after their first exposure`
    : windowDays && ` within ${counted(windowDays, "day")} of their first exposure`;
  return `${definition}${window || ""}${limit}.${isListed ? "" : " No metric of this experiment covers it."}`;
}

/** What a baseline has done, and why a metric cannot be judged, where either applies. */
export function remarksOn(measure: Measure, cohorts: readonly CohortResult[]): string[] {
  const results = cohorts.map(measure.of);
  const removed = distinct(
    results
      .flatMap(({ varianceRemoved }) => varianceRemoved ?? [])
      .sort((a, b) => a - b)
      .map((share) => `${Math.round(100 * share)}%`),
  );
  const remarks = [
    measure.baselineDays &&
      `The change is adjusted by each user's ${counted(measure.baselineDays, "day")} before their first exposure (CUPED)${
        removed[0]
          ? `, which removed ${distinct([removed[0], removed.at(-1)]).join(" to ")} of the variance`
          : ""
      }.`,
    results.some(({ cannotJudge }) => cannotJudge) &&
      "This metric cannot be judged: a cohort's mean is zero or negative, so there is no relative change.",
  ];
  return remarks.filter((remark) => typeof remark === "string");
}

export const marginOf = (metric: Metric): Mark => ({
  lift: (-directionOf(metric) * metric.guardrail!) / 100,
  label: "the guardrail's margin",
});

export const targetOf = (metric: Metric, { minimumLift }: Results): Mark | undefined =>
  minimumLift === null
    ? undefined
    : { lift: (directionOf(metric) * minimumLift) / 100, label: "the smallest gain worth having" };
