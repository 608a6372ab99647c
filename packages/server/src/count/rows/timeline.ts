import { addGoal, addValue, cohortIn, type Strata, sumsIn } from "../../model/counts.js";
import { measured } from "../../model/metrics.js";
import type { Metric } from "../../model/results.js";
import type { Period, TallyPlan } from "../../model/tally.js";
import { DAY } from "../../model/time.js";
import type { WindowState } from "../../model/windows.js";
import { createPeriods } from "../periods.js";
import type { Participant } from "./participant.js";

export interface Timeline {
  /** `window` is the state of the deciding metric's window for this user. */
  add(participant: Participant, window: WindowState | undefined): void;
  /** In order. The last ends with the last thing that was counted. */
  periods(): Period[];
}

/** Counts by period, so that running totals show the results as they stood. */
export function createTimeline({ metrics, deciding }: TallyPlan): Timeline {
  const metric = metrics[deciding];
  const periods = createPeriods();
  let latest = -Infinity;

  function periodAt(time: number): Strata {
    latest = Math.max(latest, time);
    return periods.at(time);
  }

  /** A user joins the metric when their window is over, and without one grows with each event. */
  function addMetric(counted: Metric, { cohort, split, time, steps }: Participant): void {
    const sumsAt = (moment: number): ReturnType<typeof sumsIn> =>
      sumsIn(cohortIn(periodAt(moment), split, cohort), deciding);
    const joins = time + (counted.windowDays ?? 0) * DAY;
    sumsAt(joins).users++;
    let [count, total] = [0, 0];
    for (const next of steps[deciding]?.sort((a, b) => a.time - b.time) ?? []) {
      const sums = sumsAt(Math.max(next.time, joins));
      if (count > 0) addValue(sums, measured(counted, count, total), -1);
      [count, total] = [count + next.count, total + next.total];
      addValue(sums, measured(counted, count, total));
    }
  }

  return {
    add(user, window) {
      const { cohort, split } = user;
      cohortIn(periodAt(user.time), split, cohort).users++;
      for (const { name, time } of user.goals) addGoal(cohortIn(periodAt(time), split, cohort), name, 1, 0);
      if (metric && window === "over") addMetric(metric, user);
    },
    periods: () => periods.list(latest),
  };
}
