import { boundaryFor, type Reading } from "../metrics/boundary.js";
import { spreadOfRate } from "../metrics/rates.js";
import { counted, whole } from "../model/numbers.js";
import { DAY } from "../model/time.js";
import { usersToFind } from "./statistics/power.js";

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
  const usersFor = (reading: Reading): number | null =>
    usersToFind(lift / 100, [arm(rate), arm(lifted)], boundaryFor(reading, cohorts - 1));
  const [withoutDate, withDate] = [usersFor("any-time"), usersFor("final")];
  if (withoutDate === null || withDate === null)
    throw new Error(`No number of users can find a lift of ${lift}%.`);
  const sizes = [
    `${whole(withoutDate)} users find a change from ${rate}% to ${Number(lifted.toPrecision(6))}% four times in five, in ${cohorts} cohorts of equal size.`,
    `With a date for the verdict in "decideAt", ${whole(withDate)} users do.`,
  ];
  if (!daily) return [...sizes, "Add --daily, the new users in a day, for the weeks and a date."].join("\n");

  const weeksFor = (users: number): number => Math.ceil(users / daily / 7);
  // Whole weeks from the next midnight, so that each weekday counts as often as the others.
  const date = new Date((Math.floor(Date.now() / DAY) + 1 + 7 * weeksFor(withDate)) * DAY);
  const lines = [
    `At ${whole(daily)} new users a day, that is ${counted(weeksFor(withoutDate), "week")}.`,
    `With a date it is ${counted(weeksFor(withDate), "week")}.`,
  ];
  if (date.getUTCFullYear() <= 9999)
    lines.push(
      `If you start today, set "decideAt": "${date.toISOString().replace(".000", "")}", or later by the "windowDays" of your metric.`,
    );
  return [...sizes, ...lines].join("\n");
}
