import { LONGEST_TRANSIT } from "../model/order.js";
import { AFTER_STOP_TIME } from "../model/shared-goals.js";
import { DAY } from "../model/time.js";

/** The stored times of the shared goals that happened since a moment and may matter to a count. */
export const sharedRange = (
  since: number,
  asOf: number | null,
  now: number,
): { from: number; to: number } => ({
  from: since - LONGEST_TRANSIT,
  // The server takes shared goals that are dated up to a day ahead.
  to: Math.min((asOf ?? now) + AFTER_STOP_TIME, now + 2 * DAY) + LONGEST_TRANSIT,
});
