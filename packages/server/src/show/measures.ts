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
    showsValues: metric.measure === "conversion" && !metric.windowDays && !isSummed(metric.goal),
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
export function definitionOf({ goal, measure, cap, windowDays, isListed }: Measure): string {
  const what = {
    conversion: `The share of users who reach “${goal}”`,
    sum: `The value of “${goal}” per user`,
    count: `The number of “${goal}” events per user`,
  }[measure];
  return [
    what,
    windowDays && ` within ${counted(windowDays, "day")} of their first exposure`,
    cap !== null && `, capped at ${whole(cap)} for each user`,
    isListed ? "." : ". No metric of this experiment covers it.",
  ]
    .filter(Boolean)
    .join("");
}

export const marginOf = (metric: Metric): Mark => ({
  lift: (-directionOf(metric) * metric.guardrail!) / 100,
  label: "the guardrail's margin",
});

export const targetOf = (metric: Metric, { minimumLift }: Results): Mark | undefined =>
  minimumLift === null
    ? undefined
    : { lift: (directionOf(metric) * minimumLift) / 100, label: "the smallest gain worth having" };
