import { own } from "@expt/runtime/internal";
import { goalsOf } from "./metrics.js";
import type { Metric } from "./results.js";
import type { TallyPlan } from "./tally.js";
import { DAY } from "./time.js";

/** A user counts for a metric with a window only if stops took less than this share of that window. */
export const MAX_STOPPED_SHARE = 0.01;

/** The moment up to which a metric's windows close. */
export const closingTime = (metric: Metric, { asOf, now, completeUntil }: TallyPlan): number =>
  Math.min(asOf ?? now, ...goalsOf(metric).map((goal) => own(completeUntil, goal) ?? Infinity));

/** How much of the time from `start` to `end` the run was stopped. */
export const stoppedBetween = (start: number, end: number, stops: TallyPlan["stops"]): number =>
  stops.reduce((sum, { from, to }) => sum + Math.max(0, Math.min(end, to ?? end) - Math.max(start, from)), 0);

/**
 * Only a user whose window is `over` counts for a metric. Counting one whose window is still `open`, or was
 * `interrupted` by a stop, would favour a cohort that only makes people quicker.
 */
export type WindowState = "over" | "open" | "interrupted";

/** Gives the state of a metric's window for a user who was first exposed at some time. */
export function windowRule(metric: Metric, plan: TallyPlan): (exposed: number) => WindowState {
  if (!metric.windowDays) return () => "over";
  const [length, closing] = [metric.windowDays * DAY, closingTime(metric, plan)];
  return (exposed) => {
    if (
      plan.stops.length > 0 &&
      stoppedBetween(exposed, exposed + length, plan.stops) >= MAX_STOPPED_SHARE * length
    )
      return "interrupted";
    return exposed + length <= closing ? "over" : "open";
  };
}
