import { roundChange } from "../model/numbers.js";
import type { MetricResult } from "../model/results.js";
import { DAY, MINUTE } from "../model/time.js";

export interface Axis {
  /** From 0 at the low end to 100 at the high end, and beyond for what does not fit. */
  place(value: number): number;
  ticks: { value: number; label: string }[];
}

export type Estimate = Pick<MetricResult, "lift" | "interval">;

const MAX_STEPS = 5;
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720].map((minutes) => minutes * MINUTE);
const DAY_STEPS = [1, 2, 3, 7, 14, 28, 56, 91, 182, 364].map((days) => days * DAY);
/** Weeks are counted from here, so that their ticks are Mondays. */
const A_MONDAY = 4 * DAY;

const between = (low: number, high: number): Axis["place"] => {
  return (value) => Number(((100 * (value - low)) / (high - low)).toFixed(2));
};
const wholeNumbers = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** What an axis should hold of an estimate. An interval that reaches to +3,000% would flatten all the rest. */
export function reachOf({ lift, interval }: Estimate): number[] {
  if (lift === null) return [];
  return [lift, ...(interval ?? []).map((end) => Math.min(end, Math.max(1, 2 * lift)))];
}

/** An axis that holds zero and these lifts, in steps of 1, 2 or 5 times a power of ten. */
export function liftAxis(lifts: readonly number[]): Axis {
  const low = Math.min(0, ...lifts);
  const high = Math.max(0, low + 0.001, ...lifts);
  const power = 10 ** Math.floor(Math.log10((high - low) / MAX_STEPS));
  const step = [1, 2, 5, 10, 20]
    .map((factor) => factor * power)
    .find((size) => Math.ceil(high / size) - Math.floor(low / size) <= MAX_STEPS)!;
  const values = wholeNumbers(Math.floor(low / step), Math.ceil(high / step)).map((count) => count * step);
  return {
    place: between(values[0]!, values.at(-1)!),
    ticks: values.map((value) => ({ value, label: roundChange(value) })),
  };
}

function timeLabel(time: number, step: number): string {
  const parts: Intl.DateTimeFormatOptions =
    time % DAY !== 0
      ? { timeStyle: "short", hourCycle: "h23" }
      : { month: "short", ...(step > 91 * DAY ? { year: "numeric" } : { day: "numeric" }) };
  return new Date(time).toLocaleString("en-US", { timeZone: "UTC", ...parts });
}

/** An axis with ticks on whole minutes, hours, days or weeks of UTC, few enough for a phone. */
export function timeAxis(start: number, end: number): Axis {
  const least = (end - start) / MAX_STEPS;
  const step = [...CLOCK_STEPS, ...DAY_STEPS].find((size) => size > least) ?? Math.ceil(least / DAY) * DAY;
  const counts = wholeNumbers(Math.ceil((start - A_MONDAY) / step), Math.floor((end - A_MONDAY) / step));
  return {
    place: between(start, end),
    ticks: counts
      .map((count) => A_MONDAY + count * step)
      .map((value) => ({ value, label: timeLabel(value, step) })),
  };
}
