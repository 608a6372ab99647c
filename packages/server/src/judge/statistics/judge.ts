import { directionOf } from "../../model/metrics.js";
import type { Metric, MetricResult } from "../../model/results.js";
import { estimateMean, meanOf } from "./means.js";
import { type Pair, sumOver, weight } from "./pairs.js";
import { estimateRate, sideOfRate } from "./rates.js";

/** Whether the ratio to the control is clearly above (1) or below (-1) this one, or neither (0). */
type SideOf = (ratio: number) => number;

/** A mean without an interval may have fallen to nothing. Its goal's conversion rate can show harm, and no more. */
function harmByRate(pairs: readonly Pair[], alpha: number, direction: number): SideOf {
  // Where values are negative, more conversions make a smaller mean, so the rate may point the wrong way.
  const isNegative = (side: keyof Pair): boolean =>
    sumOver(pairs, (pair) => weight(pair) * meanOf(pair[side])) < 0;
  if (isNegative("control") || (direction < 0 && isNegative("cohort"))) return () => 0;
  return (ratio) => (sideOfRate(pairs, alpha, ratio) === -direction ? -direction : 0);
}

/** How a cohort stands against the control on one metric. */
export function judge(
  metric: Metric,
  pairs: readonly Pair[],
  alpha: number,
): Omit<MetricResult, "users" | "mean"> {
  const direction = directionOf(metric);
  const isRate = metric.measure === "conversion";
  const estimate = (isRate ? estimateRate : estimateMean)(pairs, alpha);
  const { interval } = estimate;
  const sideOf: SideOf = isRate
    ? (ratio) => sideOfRate(pairs, alpha, ratio)
    : interval
      ? (ratio) => Number(interval[0] > ratio - 1) - Number(interval[1] < ratio - 1)
      : harmByRate(pairs, alpha, direction);
  const name = <Good, Bad>(ratio: number, good: Good, bad: Bad): Good | Bad | null =>
    [bad, null, good][sideOf(ratio) * direction + 1] ?? null;

  const outcome = name(1, "better" as const, "worse" as const);
  if (metric.guardrail === null) return { ...estimate, outcome };
  const limit = 1 - (direction * metric.guardrail) / 100;
  // Only a sum can fall by more than all of it.
  const cannotFail = limit <= 0 && metric.measure !== "sum";
  const guardrail = cannotFail ? "passed" : name(limit, "passed" as const, "failed" as const);
  return { ...estimate, outcome, guardrail: guardrail ?? "unknown" };
}
