import { metricsFor, own } from "@expt/runtime/internal";
import type { PublishedSettings } from "./published.js";
import type { Metric } from "./results.js";

/** How an experiment is judged. */
export interface Rules {
  metrics: Metric[];
  decideBy: Metric | undefined;
  /** In percent. */
  minimumLift: number | null;
}

/** A goal's conversion rate, higher being better. */
export const plainMetric = (goal: string): Metric => ({
  name: goal,
  goal,
  measure: "conversion",
  better: "higher",
  cap: null,
  windowDays: null,
  guardrail: null,
});

export function rulesOf(name: string, settings: PublishedSettings | undefined): Rules {
  const {
    goals = [],
    decideBy = goals[0],
    minimumLift = null,
    guardrails,
  } = own(settings?.experiments, name) ?? {};
  const metrics = Array.from(metricsFor(goals, settings?.metrics), ([metric, declared]): Metric => {
    const {
      goal = metric,
      measure = "conversion",
      better = "higher",
      cap = null,
      windowDays = null,
    } = declared;
    return {
      name: metric,
      goal,
      measure,
      better,
      cap,
      windowDays,
      guardrail: own(guardrails, metric) ?? null,
    };
  });
  return { metrics, decideBy: metrics.find((metric) => metric.name === decideBy), minimumLift };
}

/** What one user counts for, given the number of their events and the sum of the values. */
export function measured({ measure, cap }: Metric, count: number, total: number): number {
  if (measure === "conversion") return Math.min(count, 1);
  return Math.min(measure === "count" ? count : total, cap ?? Infinity);
}

/** 1 where higher is better, and -1 where lower is. */
export const directionOf = ({ better }: Metric): number => (better === "higher" ? 1 : -1);
