import type { Split } from "@expt/runtime";
import { own } from "@expt/runtime/internal";
import { kindOf } from "../../metrics/kinds.js";
import { type Strata, totalsOf } from "../../model/counts.js";
import { directionOf, type Rules } from "../../model/metrics.js";
import type { CohortResult, Comparison, Metric } from "../../model/results.js";
import { boundaryOf, type Layout, sumsOf, usersIn } from "./compare.js";
import { usersToFind } from "./power.js";

/** The lift that is planned for where the settings name none, in percent. */
export const USUAL_LIFT = 5;

/** What it takes to settle a metric. */
export interface Target {
  /** Past and future, in all cohorts. `Infinity` where the data do not tell. */
  users: number;
  windowDays: number;
}

const isHarmless = ({ metrics }: CohortResult): boolean =>
  Object.values(metrics).every(({ guardrail }) => guardrail !== "failed");

export const mostUsers = (targets: readonly Target[]): number =>
  Math.max(0, ...targets.map(({ users }) => users));

/**
 * `planned` is the smallest lift worth having and every guardrail, in each cohort that can still win. `leader` is what
 * a cohort that is better already waits for: its guardrails alone. `split` is how new users are divided.
 */
export function targetsOf(
  strata: Strata,
  comparison: Comparison,
  layout: Layout,
  { decideBy, minimumLift }: Rules,
  split: Split | undefined,
): { planned?: Target[]; leader?: Target[] | undefined } {
  const { control, challengers, metrics } = layout;
  if (!decideBy || control === undefined || challengers.length === 0) return {};
  const totals = totalsOf(strata);
  const guardrails = metrics.filter(({ guardrail }) => guardrail !== null).length;
  const buckets = Object.values(split ?? {}).reduce((sum, count) => sum + count, 0);
  const shareOf = (cohort: string): number =>
    buckets > 0
      ? (own(split, cohort) ?? 0) / buckets
      : (totals.get(cohort)?.users ?? 0) / usersIn(comparison);

  /** To show that a metric is better than `bar`, if it is truly at `gain`. Both are changes for the better. */
  function targetFor({ name: cohort }: CohortResult, metric: Metric, gain: number, bar: number): Target {
    const ratioAt = (change: number): number => 1 + directionOf(metric) * change;
    const [base, ours] = [control!, cohort].map((name) => sumsOf(totals.get(name), metric, layout));
    const [baseSpread, spread] = kindOf(metric).spreads(base!, ours!, ratioAt(gain));
    const arms = [
      { spread: baseSpread, share: shareOf(control!) },
      { spread, share: shareOf(cohort) },
    ] as const;
    const users = usersToFind(ratioAt(gain) / ratioAt(bar) - 1, arms, boundaryOf(layout), guardrails);
    // Users whose window a stop has interrupted will never count, so as many more must come.
    const lost = [...totals.values()].reduce(
      (sum, count) => sum + sumsOf(count, metric, layout).interrupted,
      0,
    );
    return { users: (users ?? Infinity) + lost, windowDays: metric.windowDays ?? 0 };
  }

  const openGuardrails = (cohort: CohortResult): Metric[] =>
    metrics.filter(({ name }) => cohort.metrics[name]!.guardrail === "unknown");

  const planFor = (cohort: CohortResult): Target[] => [
    targetFor(cohort, decideBy, (minimumLift ?? USUAL_LIFT) / 100, 0),
    ...openGuardrails(cohort).map((metric) => targetFor(cohort, metric, -metric.guardrail! / 100, 0)),
  ];

  /** A cohort that is ahead has users enough to be credited with its gain on a guardrail's metric. */
  const waitOf = (cohort: CohortResult): Target[] =>
    openGuardrails(cohort).map((metric) => {
      const { lift, interval } = cohort.metrics[metric.name]!;
      const seen = interval && lift! > -1 ? directionOf(metric) * lift! : 0;
      return targetFor(cohort, metric, Math.max(0, seen), -metric.guardrail! / 100);
    });

  const rivals = comparison.cohorts.filter(
    (cohort) => challengers.includes(cohort.name) && shareOf(cohort.name) > 0 && isHarmless(cohort),
  );
  const [leader] = rivals
    .filter((cohort) => cohort.metrics[decideBy.name]!.outcome === "better")
    .map(waitOf)
    .sort((a, b) => mostUsers(a) - mostUsers(b));
  return { planned: rivals.flatMap(planFor), leader };
}
