import type { Pair } from "../../metrics/pairs.js";
import { score, sideOfRate } from "../../metrics/rates.js";
import { type Strata, totalsOf } from "../../model/counts.js";
import { directionOf } from "../../model/metrics.js";
import type { CohortResult, Comparison, EarlyGoals, Metric, SignIns } from "../../model/results.js";
import { boundaryOf, type Layout, pairsOf, rateSums, splitsOf } from "./compare.js";

// Checks of shares of users that should not depend on the cohort.

type Share = "early" | "returning";

/** The standard errors that count as more than chance in a test that is read once. */
const SINGLE_LOOK = 1.96;

const pairsOfShare = (strata: Strata, layout: Layout, cohort: string, share: Share): Pair[] =>
  pairsOf(splitsOf(strata, layout), cohort, layout, (count) => rateSums(count.users, count[share]));

function compareShare(strata: Strata, layout: Layout, share: Share): EarlyGoals & SignIns {
  const totals = totalsOf(strata);
  return {
    users: Object.fromEntries(layout.cohorts.map((name) => [name, totals.get(name)?.[share] ?? 0])),
    alarm: layout.challengers.some(
      (cohort) =>
        sideOfRate(
          pairsOfShare(strata, layout, cohort, share),
          boundaryOf({ ...layout, reading: "any-time" }),
          1,
        ) !== 0,
    ),
  };
}

/** What users did before they saw an experiment cannot depend on their cohort, unless it is activated too late. */
export const compareEarlyGoals = (strata: Strata, layout: Layout): EarlyGoals =>
  compareShare(strata, layout, "early");

/**
 * Compares how many existing customers signed in. A difference in sign-ins and the false lift that it causes grow
 * together, and the lift often crosses its boundary first. So once a cohort stands out on one of `sharedMetrics`, the metrics
 * of the verdict that rest on shared goals, a difference in the same direction needs to pass only a single test.
 */
export function compareSignIns(
  strata: Strata,
  layout: Layout,
  { cohorts }: Comparison,
  sharedMetrics: readonly Metric[],
): SignIns {
  const { users, alarm } = compareShare(strata, layout, "returning");
  function explainsLead({ name, metrics }: CohortResult): boolean {
    const evidence = score(pairsOfShare(strata, layout, name, "returning"), 1);
    return sharedMetrics.some((metric) => {
      const { outcome } = metrics[metric.name]!;
      return (
        outcome !== null && evidence * directionOf(metric) * (outcome === "better" ? 1 : -1) > SINGLE_LOOK
      );
    });
  }
  return { users, alarm: alarm || cohorts.some(explainsLead) };
}
