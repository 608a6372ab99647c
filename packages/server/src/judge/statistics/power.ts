import { boundary } from "./boundary.js";

/** A cohort, as far as planning goes. */
export interface PlannedArm {
  /** Its variance over its squared mean. */
  spread: number;
  /** Its share of the users. */
  share: number;
}

/** The normal quantile of 80%, the chance of finding a lift that is there. */
const POWER = 0.8416;
const MOST_USERS = 2 ** 50;

export const spreadOfRate = (rate: number): number => (1 - rate) / rate;

/** The users, in all cohorts together, with which a lift of this size is found four times in five. */
export function usersToFind(
  lift: number,
  arms: readonly [PlannedArm, PlannedArm],
  alpha: number,
): number | null {
  const unit = arms.reduce((sum, { spread, share }) => sum + spread / share, 0);
  function isEnough(users: number): boolean {
    const variance = unit / users;
    return Math.abs(Math.log1p(lift)) / Math.sqrt(variance) >= boundary(variance, alpha) + POWER;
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
