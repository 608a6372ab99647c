import type { Metric } from "../model/results.js";
import { DAY } from "../model/time.js";

/** The events of a user that a term is made from. Times are in milliseconds from the user's first exposure. */
export interface Selection {
  goal: string;
  /** Takes the events from before the exposure, and not those that followed it. */
  isBaseline: boolean;
  from: number;
  to: number;
  minValue: number;
  /** Bounds each event's value on both sides. */
  cap: number;
}

/** How a number is made from the count and the total value of some events: in this process, and in ClickHouse's SQL. */
export interface Formula {
  of(count: number, total: number): number;
  sql(count: string, total: string): string;
}

/** One number for each user. */
export interface Term extends Formula {
  events: Selection;
}

/** A number as a Float64, whatever type its digits would suggest. */
export const float = (number: number): string => `toFloat64(${number.toExponential()})`;

export const bounded = (value: number, cap: number): number => Math.max(-cap, Math.min(value, cap));

export const boundedSql = (value: string, cap: number): string =>
  cap === Infinity
    ? `toFloat64(${value})`
    : `greatest(least(toFloat64(${value}), ${float(cap)}), ${float(-cap)})`;

export const totalOf = (cap: number): Formula => ({
  of: (_, total) => bounded(total, cap),
  sql: (_, total) => boundedSql(total, cap),
});

export const countOf = (cap: number): Formula => ({
  of: (count) => Math.min(count, cap),
  sql: (count) => (cap === Infinity ? `toFloat64(${count})` : `least(toFloat64(${count}), ${float(cap)})`),
});

/** A metric's events within its window. */
export const eventsInWindow = ({
  goal,
  afterDays = 0,
  windowDays,
  minValue = -Infinity,
}: Metric): Selection => ({
  goal,
  isBaseline: false,
  from: afterDays * DAY,
  to: (windowDays ?? Infinity) * DAY,
  minValue,
  cap: Infinity,
});
