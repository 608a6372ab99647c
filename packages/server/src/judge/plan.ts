import { whole } from "../model/numbers.js";
import { ALPHA } from "./statistics/boundary.js";
import { spreadOfRate, usersToFind } from "./statistics/power.js";

export interface PlanOptions {
  /** The control's conversion rate, in percent. */
  rate: number;
  /** The relative change to find, in percent. */
  lift: number;
  /** New users a day. */
  daily?: number;
  /** Of equal size, the control among them. */
  cohorts: number;
}

/** The users and weeks that a test of a conversion rate needs, in words. */
export function describePlan({ rate, lift, daily, cohorts }: PlanOptions): string {
  const lifted = rate * (1 + lift / 100);
  if (!(rate > 0 && rate < 100)) throw new Error("--rate must be a percentage above 0 and below 100.");
  if (!(lifted > 0 && lifted < 100))
    throw new Error(
      `A lift of ${lift}% takes a rate of ${rate}% to ${Number(lifted.toPrecision(6))}%, which is no rate.`,
    );
  if (cohorts < 2) throw new Error("--cohorts must be at least 2, since the control is one.");
  if (daily !== undefined && !(daily > 0)) throw new Error("--daily must be above 0.");

  const arm = (percent: number): { spread: number; share: number } => ({
    spread: spreadOfRate(percent / 100),
    share: 1 / cohorts,
  });
  const users = usersToFind(lift / 100, [arm(rate), arm(lifted)], ALPHA / (cohorts - 1));
  if (users === null) throw new Error(`No number of users can find a lift of ${lift}%.`);
  const weeks = daily && Math.ceil(users / daily / 7);
  return [
    `${whole(users)} users find a change from ${rate}% to ${Number(lifted.toPrecision(6))}% four times in five, in ${cohorts} cohorts of equal size.`,
    weeks
      ? `At ${whole(daily)} new users a day, that is ${whole(weeks)} ${weeks > 1 ? "weeks" : "week"}.`
      : "Add --daily, the new users in a day, for the weeks.",
  ].join("\n");
}
