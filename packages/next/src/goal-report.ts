import type { GoalOptions } from "@expt/runtime";
import type { GoalReport } from "./wire.js";

/** A goal always travels with an id, so that one which is sent again counts once. */
export function goalReport(experiment: string | undefined, goal: string, options?: GoalOptions): GoalReport {
  const { value, eventId } = options ?? {};
  const amount = Number(value ?? NaN);
  if (value != null && !Number.isFinite(amount))
    console.warn(`[expt] invalid-value: A value of "${goal}" is not a number. Sending none`);
  return {
    type: "goal",
    experiment,
    goal,
    value: Number.isFinite(amount) ? amount : undefined,
    // Pages without HTTPS have no randomUUID.
    eventId: String(eventId ?? "") || crypto.getRandomValues(new Uint32Array(4)).join("-"),
  };
}
