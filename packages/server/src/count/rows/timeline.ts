import { termsOf } from "../../metrics/kinds.js";
import { addGoal, addValue, addX, cohortIn, type Strata, type Sums, sumsIn } from "../../model/counts.js";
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
  const terms = metric ? termsOf(metric) : [];
  const periods = createPeriods();
  let latest = -Infinity;

  function periodAt(time: number): Strata {
    latest = Math.max(latest, time);
    return periods.at(time);
  }

  const sumsAt = (moment: number, { split, cohort }: Participant): Sums =>
    sumsIn(cohortIn(periodAt(moment), split, cohort), deciding);

  /** A user joins the metric when their window is over, and without one grows with each event. */
  function addMetric({ windowDays }: Metric, user: Participant): void {
    const joins = user.time + (windowDays ?? 0) * DAY;
    sumsAt(joins, user).users++;
    if (user.steps.length > 0) addChanges(user, joins);
  }

  function addChanges(user: Participant, joins: number): void {
    const [ySteps, xSteps] = [user.steps[2 * deciding], user.steps[2 * deciding + 1]];
    const soFar = terms.map(() => ({ count: 0, total: 0 }));
    function add(sums: Sums, sign: number): void {
      const [y = 0, x] = terms.map((term, at) => term.of(soFar[at]!.count, soFar[at]!.total));
      if (soFar[0]!.count > 0) addValue(sums, y, sign);
      if (x !== undefined) addX(sums, x, y, sign);
    }
    const changes = [ySteps, xSteps].flatMap((ofTerm = [], at) =>
      ofTerm.map((step) => ({ step, term: soFar[at]! })),
    );
    for (const { step, term } of changes.sort((a, b) => a.step.time - b.step.time)) {
      const sums = sumsAt(Math.max(step.time, joins), user);
      add(sums, -1);
      term.count += step.count;
      term.total += step.total;
      add(sums, 1);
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
