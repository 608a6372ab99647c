import { DAYS_AHEAD, EARLIEST_TIME, LARGEST_VALUE } from "../model/event-limits.js";
import { DAY } from "../model/time.js";
import type { Cells } from "./columns.js";
import { isMissing, type NameReader } from "./names.js";
import type { NumberReader } from "./numbers.js";
import { quote, RowProblem } from "./problems.js";
import type { TimeReader } from "./times.js";

/** A row once it is checked: a shared goal as `POST /v1/events` takes it, but for its `type`. */
export interface Goal {
  goal: string;
  userId: string | undefined;
  /** With its attributes in alphabetical order. */
  bucketBy: Record<string, string> | undefined;
  value: number | undefined;
  time: number;
  eventId: string | undefined;
}

export interface Readers {
  names: NameReader;
  numbers: NumberReader;
  times: TimeReader;
  /** From `--goal`. */
  defaultGoal: string | undefined;
}

function readGoalName(cell: unknown, { names, defaultGoal }: Readers): string {
  const goal = names.read("goal", cell) ?? defaultGoal;
  if (goal === undefined) throw new RowProblem("The row has no goal. Fill it in, or give one with --goal.");
  if (defaultGoal !== undefined && goal !== defaultGoal)
    throw new RowProblem(
      `The goal is ${quote(goal)}, but --goal says ${quote(defaultGoal)}. Leave out --goal, or remove the column.`,
    );
  return goal;
}

function readValue(cell: unknown, numbers: NumberReader): number | undefined {
  if (isMissing(cell)) return undefined;
  const value = typeof cell === "string" ? numbers.read(cell) : cell;
  if (typeof value !== "number") throw new RowProblem(`The value ${quote(cell)} is not a number.`);
  if (!(Math.abs(value) <= LARGEST_VALUE))
    throw new RowProblem(`The value ${quote(cell)} lies outside ±${LARGEST_VALUE.toExponential()}.`);
  return value;
}

function readTime(cell: unknown, times: TimeReader): number {
  if (isMissing(cell)) throw new RowProblem("The row has no time. Remove it if it is a total or a note.");
  if (typeof cell !== "string" && typeof cell !== "number")
    throw new RowProblem(`The time ${quote(cell)} must be text or a number.`);
  const time = times.read(String(cell));
  if (time >= EARLIEST_TIME && time <= Date.now() + DAYS_AHEAD.shared * DAY) return time;
  const cause = time < EARLIEST_TIME ? "too long ago to be real" : "more than a day ahead";
  throw new RowProblem(`The time ${quote(cell)} means ${new Date(time).toISOString()}, which is ${cause}.`);
}

/** Runs both reads even if the first fails, since an ambiguous time must not hide what the value shows of the file. */
function readBoth<First, Second>(first: () => First, second: () => Second): [First, Second] {
  let result: First;
  try {
    result = first();
  } catch (error) {
    try {
      second();
    } catch {
      // The row is reported for its first problem.
    }
    throw error;
  }
  return [result, second()];
}

/** Checks a row by the rules that the server will apply, and throws a `RowProblem` if it fails. */
export function readGoal(cells: Cells, readers: Readers): Goal {
  const { names, numbers, times } = readers;
  const [time, value] = readBoth(
    () => readTime(cells.time, times),
    () => readValue(cells.value, numbers),
  );
  const userId = names.read("userId", cells.userId);
  const ids = [...cells.bucketBy.keys()].sort().flatMap((attribute) => {
    const id = names.read(attribute, cells.bucketBy.get(attribute));
    return id === undefined ? [] : [[attribute, id] as const];
  });
  if (userId === undefined && ids.length === 0)
    throw new RowProblem(`The row has no ${["userId", ...cells.bucketBy.keys()].join(" or ")}.`);
  return {
    goal: readGoalName(cells.goal, readers),
    userId,
    bucketBy: ids.length > 0 ? Object.fromEntries(ids) : undefined,
    value,
    time,
    eventId: names.read("eventId", cells.eventId),
  };
}
