import { READERS } from "../decide/attributes.js";
import { DAY, EARLIEST_TIME } from "../support/limits.js";
import type { Log } from "../support/log.js";
import type { GoalOptions } from "./options.js";

export interface GoalDetails {
  id: string;
  type: "goal";
  goal: string;
  time: number;
  value?: number;
}

/** What every goal's event takes from the call. A bad value or time is logged, and the goal goes without it. */
export function goalDetails(id: string, goal: string, { value, time }: GoalOptions, log: Log): GoalDetails {
  const details: GoalDetails = { id, type: "goal", goal, time: Date.now() };
  const amount = READERS.number(value) as number | undefined;
  if (amount !== undefined) details.value = amount;
  else if (value != null) log("invalid-value", `A value of "${goal}" is not a number. Sending none`);

  const moment = Number(time);
  if (moment >= EARLIEST_TIME && moment < details.time + DAY) details.time = moment;
  else if (time != null)
    log("invalid-value", `A time of "${goal}" is not a Date or milliseconds, or is in the future. Using now`);
  return details;
}

/** The caller's `eventId` as text, or `""` if there is none. */
export const eventIdOf = ({ eventId }: GoalOptions): string => (eventId || eventId === 0 ? `${eventId}` : "");
