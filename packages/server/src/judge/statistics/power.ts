import type { Boundary } from "../../metrics/boundary.js";
import { normalQuantile } from "../../metrics/normal.js";

/** A cohort, as far as planning goes. */
export interface PlannedArm {
  /** Its variance over its squared mean. */
  spread: number;
  /** Its share of the users. */
  share: number;
}

/** The chance of missing a lift that is there, or a guardrail that holds, in all together. */
const MISS = 0.2;
const MOST_USERS = 2 ** 50;

/** The users, in all cohorts together, with which a lift of this size is found, and so many guardrails are passed, four times in five. */
export function usersToFind(
  lift: number,
  arms: readonly [PlannedArm, PlannedArm],
  boundary: Boundary,
  guardrails = 0,
): number | null {
  const margin = normalQuantile(1 - MISS / (guardrails + 1));
  const unit = arms.reduce((sum, { spread, share }) => sum + spread / share, 0);
  function isEnough(users: number): boolean {
    const variance = unit / users;
    return Math.abs(Math.log1p(lift)) / Math.sqrt(variance) >= boundary(variance) + margin;
  }
  if (!(unit > 0) || !isEnough(MOST_USERS)) return null;
  let [low, high] = [0, MOST_USERS];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (isEnough(middle)) high = middle;
    else low = middle;
  }
  return high;
}
