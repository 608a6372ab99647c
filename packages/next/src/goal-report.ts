import type { TrackOptions } from "@expt/runtime";
import type { GoalReport } from "./wire.js";

const warn = (message: string): void => console.warn(`[expt] invalid-value: ${message}`);

function finiteNumber(given: unknown, problem: string): number | undefined {
  const number = Number(given ?? NaN);
  if (Number.isFinite(number)) return number;
  if (given != null) warn(problem);
  return undefined;
}

/** A goal always travels with an id, so that one which is sent again counts once. */
export function goalReport(experiment: string | undefined, goal: string, options?: TrackOptions): GoalReport {
  const { value, eventId, time, bucketBy } = options ?? {};
  if (bucketBy)
    warn(`A page cannot name the account of "${goal}". Using the attributes that "visitor" gives`);
  return {
    type: "goal",
    experiment,
    goal,
    value: finiteNumber(value, `A value of "${goal}" is not a number. Sending none`),
    // Pages without HTTPS have no randomUUID.
    eventId: String(eventId ?? "") || crypto.getRandomValues(new Uint32Array(4)).join("-"),
    time: finiteNumber(time, `A time of "${goal}" is not a Date or milliseconds. Using now`),
  };
}
