import type { Boundary } from "../../metrics/boundary.js";
import { kindOf } from "../../metrics/kinds.js";
import type { Pair, SideOf } from "../../metrics/pairs.js";
import { directionOf } from "../../model/metrics.js";
import type { Metric, MetricResult } from "../../model/results.js";

/** How a cohort stands against the control on one metric. */
export function judge(
  metric: Metric,
  pairs: readonly Pair[],
  boundary: Boundary,
): Omit<MetricResult, "users" | "mean"> {
  const [kind, direction] = [kindOf(metric), directionOf(metric)];
  const estimate = kind.estimate(pairs, boundary);
  const sideOf: SideOf = estimate.cannotJudge ? () => 0 : kind.test(metric, pairs, boundary, estimate);
  const name = <Good, Bad>(ratio: number, good: Good, bad: Bad): Good | Bad | null =>
    [bad, null, good][sideOf(ratio) * direction + 1] ?? null;

  const outcome = name(1, "better" as const, "worse" as const);
  if (metric.guardrail === null) return { ...estimate, outcome };
  const limit = 1 - (direction * metric.guardrail) / 100;
  const cannotFail = limit <= 0 && !kind.canBeNegative(metric);
  const guardrail = cannotFail ? "passed" : name(limit, "passed" as const, "failed" as const);
  return { ...estimate, outcome, guardrail: guardrail ?? "unknown" };
}
