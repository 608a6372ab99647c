import { entryOf } from "@expt/runtime/internal";
import { addStrata, type Strata } from "../counting/counts.js";
import type { Period } from "../counting/timeline.js";
import type { Run } from "../database/event-log.js";
import { MAX_PERIODS, STEPS } from "./limits.js";
import { collect } from "./node.js";
import { isRun } from "./sql.js";
import type { Store } from "./store.js";

export const FINEST_STEP = STEPS[0]!;

/** Gathers counts by period, and makes the periods longer while there are too many. */
export interface Periods {
  /** The counts of a period, by its number under the first step. */
  at(period: number): Strata;
  list(): Period[];
  /** Whether it is sure that no shorter step would have done. */
  isShortest(): boolean;
}

const noStrata = (): Strata => new Map();

export function createPeriods(firstStep: number): Periods {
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
    at(period) {
      coarsen();
      return periodAt(period * firstStep);
    },
    list() {
      coarsen();
      return [...periods]
        .sort(([a], [b]) => a - b)
        .map(([number, strata]) => ({ end: (number + 1) * step, strata }));
    },
    isShortest: () => firstStep === FINEST_STEP || step > firstStep || periods.size > MAX_PERIODS,
  };
}

/** The longest step that is likely to give too many periods. Counting by it keeps the answer short, and loses nothing. */
export async function guessStep({ node, all }: Store, run: Run): Promise<number> {
  const sizes = STEPS.map((step) => `uniq(intDiv(minute, ${step / FINEST_STEP}))`);
  const [row] = await collect(
    node.scan<{ sizes: number[] }>(
      `SELECT [${sizes.join(", ")}] AS sizes FROM (SELECT intDiv(time, ${FINEST_STEP}) AS minute FROM ${all}
       WHERE ${isRun(run)} AND NOT forced AND NOT crawler GROUP BY minute)`,
    ),
  );
  return STEPS.findLast((_, at) => (row?.sizes[at] ?? 0) > 2 * MAX_PERIODS) ?? FINEST_STEP;
}
