import { entryOf } from "@expt/runtime/internal";
import { addStrata, type Strata } from "../model/counts.js";
import type { Period } from "../model/tally.js";
import { MINUTE } from "../model/time.js";

export const MAX_PERIODS = 60;
/** Each step divides the next, so that periods merge whole: minutes, hours, days, weeks and then doubling. */
export const STEPS = [1, 5, 15, 60, 360, 1440, 10_080].map((minutes) => minutes * MINUTE);
export const FINEST_STEP = STEPS[0]!;

/** Gathers counts by period, and makes the periods longer while there are too many. */
export interface Periods {
  /** The counts of the period that holds a moment. They may be merged away at the next call. */
  at(time: number): Strata;
  /** In order. The last is cut short to end just after `latest`, the last moment that was counted. */
  list(latest: number): Period[];
  /** Whether it is sure that no shorter first step would have done. */
  isShortest(): boolean;
}

const noStrata = (): Strata => new Map();

export function createPeriods(firstStep = FINEST_STEP): Periods {
  let step = firstStep;
  let periods = new Map<number, Strata>();
  const periodAt = (time: number): Strata => entryOf(periods, Math.floor(time / step), noStrata);

  function coarsen(): void {
    while (periods.size > MAX_PERIODS) {
      const [finer, finerStep] = [periods, step];
      step = STEPS.find((longer) => longer > step) ?? step * 2;
      periods = new Map();
      for (const [number, strata] of finer) addStrata(periodAt(number * finerStep), strata);
    }
  }

  return {
    at(time) {
      coarsen();
      return periodAt(time);
    },
    list(latest) {
      coarsen();
      return [...periods]
        .sort(([a], [b]) => a - b)
        .map(([number, strata]) => ({ end: Math.min((number + 1) * step, Math.floor(latest) + 1), strata }));
    },
    isShortest: () => firstStep === FINEST_STEP || step > firstStep || periods.size > MAX_PERIODS,
  };
}
