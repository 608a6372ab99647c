import { metricsFor, own } from "@expt/runtime/internal";
import type { DeclaredMetric, PublishedExperiment, PublishedSettings, ServerOnly } from "./published.js";
import type { Metric } from "./results.js";
import { EARLY_GOAL_TIME } from "./shared-goals.js";
import { DAY } from "./time.js";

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

/** The settings' metrics, each with all its fields. */
export const declaredMetrics = (
  { metrics = {} }: PublishedSettings,
  serverOnly: ServerOnly | undefined,
): Record<string, DeclaredMetric> =>
  Object.fromEntries(
    Object.entries(metrics).map(([name, metric]) => [name, { ...metric, ...own(serverOnly?.metrics, name) }]),
  );

export function rulesOf(
  experiment: PublishedExperiment | undefined,
  declared: Record<string, DeclaredMetric>,
): Rules {
  const { goals = [], decideBy = goals[0], minimumLift = null, guardrails } = experiment ?? {};
  const metrics = Array.from(metricsFor(goals, declared), ([name, fields]): Metric => ({
    ...plainMetric(name),
    ...fields,
    guardrail: own(guardrails, name) ?? null,
  }));
  return { metrics, decideBy: metrics.find((metric) => metric.name === decideBy), minimumLift };
}

/** The goals whose events a metric reads. */
export const goalsOf = ({ goal, per }: Metric): string[] => (per === undefined ? [goal] : [goal, per]);

/** The metrics that the verdict goes by. */
export const verdictMetrics = ({ metrics, decideBy }: Rules): Metric[] =>
  metrics.filter((metric) => metric === decideBy || metric.guardrail !== null);

/** How long before an exposure a shared goal may matter to these metrics, in milliseconds. */
export const lookBackOf = (metrics: readonly { baselineDays?: number | undefined }[]): number =>
  Math.max(EARLY_GOAL_TIME, ...metrics.map(({ baselineDays = 0 }) => baselineDays * DAY));

/** 1 where higher is better, and -1 where lower is. */
export const directionOf = ({ better }: Metric): number => (better === "higher" ? 1 : -1);
