import type { Split } from "@expt/runtime";
import { own } from "@expt/runtime/internal";
import { type Strata, totalsOf } from "../counting/counts.js";
import { directionOf, type Rules } from "../results/metrics.js";
import type { Comparison, Metric } from "../results/types.js";
import { alphaFor, type Layout, sumsOf, usersIn } from "./compare.js";
import { meanOf, varianceOf } from "./means.js";
import { spreadOfRate, usersToFind } from "./power.js";

/** The lift that is planned for where the settings name none, in percent. */
export const USUAL_LIFT = 5;

/**
 * The users, past and future, with which the smallest lift worth having could be found and every guardrail passed, in
 * each cohort that can still win. `null` where the data do not tell yet. `split` is how new users are divided.
 */
export function usersNeeded(
  strata: Strata,
  comparison: Comparison,
  layout: Layout,
  { decideBy, minimumLift }: Rules,
  split: Split | undefined,
): number | null {
  const { control, challengers, metrics } = layout;
  if (!decideBy || control === undefined) return null;
  const totals = totalsOf(strata);
  const buckets = Object.values(split ?? {}).reduce((sum, count) => sum + count, 0);
  const shareOf = (cohort: string): number =>
    buckets > 0
      ? (own(split, cohort) ?? 0) / buckets
      : (totals.get(cohort)?.users ?? 0) / usersIn(comparison);

  /** `change` is in percent, and positive for the better. */
  function usersFor(cohort: string, metric: Metric, change: number): number | null {
    const lift = (directionOf(metric) * change) / 100;
    const [base, ours] = [control!, cohort].map((name) => sumsOf(totals.get(name), metric, layout));
    const spreadOf = (sums: typeof base): number =>
      sums!.sum > 0 ? varianceOf(sums!) / meanOf(sums!) ** 2 : NaN;
    const [baseSpread, spread] =
      metric.measure === "conversion"
        ? [spreadOfRate(meanOf(base!)), spreadOfRate(Math.min(meanOf(base!) * (1 + lift), 1))]
        : [spreadOf(base), spreadOf(ours) || spreadOf(base)];
    const arms = [
      { spread: baseSpread, share: shareOf(control!) },
      { spread, share: shareOf(cohort) },
    ] as const;
    return usersToFind(lift, arms, alphaFor(layout));
  }

  const targets = comparison.cohorts
    .filter(({ name }) => challengers.includes(name) && shareOf(name) > 0)
    .filter((cohort) => !metrics.some(({ name }) => cohort.metrics[name]!.guardrail === "failed"))
    .flatMap((cohort) => [
      usersFor(cohort.name, decideBy, minimumLift ?? USUAL_LIFT),
      ...metrics
        .filter(({ name }) => cohort.metrics[name]!.guardrail === "unknown")
        .map((metric) => usersFor(cohort.name, metric, -metric.guardrail!)),
    ]);
  if (challengers.length === 0 || targets.includes(null)) return null;
  return Math.max(0, ...(targets as number[]));
}
