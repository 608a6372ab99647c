import { entryOf } from "@expt/runtime/internal";
import { addCounts, addGoal, cohortIn, type Counts } from "./counts.js";
import type { Participant } from "./participants.js";
import type { TimelinePoint } from "./types.js";

const MINUTE = 60_000;
const MAX_POINTS = 60;
/** Each step divides the next, so that periods merge whole: minutes, hours, days, weeks and then doubling. */
const STEPS = [1, 5, 15, 60, 360, 1440, 10_080].map((minutes) => minutes * MINUTE);

export interface Timeline {
  add(participant: Participant): void;
  points(cohorts: readonly string[], goals: readonly string[]): TimelinePoint[];
}

/** Counts by period. The periods grow so that there are never many. */
export function createTimeline(): Timeline {
  let step = MINUTE;
  let periods = new Map<number, Counts>();
  const periodAt = (time: number): Counts =>
    entryOf(periods, Math.floor(time / step) * step, () => new Map());

  function coarsen(): void {
    const finer = periods;
    step = STEPS.find((longer) => longer > step) ?? step * 2;
    periods = new Map();
    for (const [start, counts] of finer) addCounts(periodAt(start), counts);
  }

  return {
    add({ cohort, time, goals }) {
      cohortIn(periodAt(time), cohort).users++;
      for (const goal of goals)
        addGoal(cohortIn(periodAt(Math.max(time, goal.time)), cohort), goal.name, 1, 0);
      while (periods.size > MAX_POINTS) coarsen();
    },
    points(cohorts, goals) {
      const total: Counts = new Map();
      return [...periods]
        .sort(([a], [b]) => a - b)
        .map(([start, counts]) => {
          addCounts(total, counts);
          return {
            time: start + step,
            cohorts: cohorts.map((name) => {
              const count = cohortIn(total, name);
              const conversions = goals.map((goal) => [goal, count.goals.get(goal)?.conversions ?? 0]);
              return { name, users: count.users, conversions: Object.fromEntries(conversions) };
            }),
          };
        });
    },
  };
}
