import { splitOf } from "@expt/runtime/internal";
import type { Comparison, Results } from "../model/results.js";
import type { Tally } from "../model/tally.js";
import { DAY, HOUR } from "../model/time.js";
import { stoppedBetween } from "../model/windows.js";
import type { Basis } from "./basis.js";
import { type Layout, usersIn } from "./statistics/compare.js";
import { mostUsers, type Target, targetsOf } from "./statistics/needed.js";

type Wait = Pick<Results, "needed" | "daysLeft">;

const UNKNOWN: Wait = { needed: null, daysLeft: null };

/** How many more users and days a run needs, and whether its date will bring them. */
export function outlookOf(
  { experiment, rules, stops, date, plan: { now, asOf } }: Basis,
  { overall, since = now }: Tally,
  comparison: Comparison,
  layout: Layout,
): Pick<Results, "needed" | "daysLeft" | "leader" | "decideAt"> {
  const decideAt = date ? { ...date, willSuffice: null } : null;
  if (date?.status === "final" || date?.status === "awaiting-events")
    return { ...UNKNOWN, leader: null, decideAt };

  const isWaiting = date?.status === "waiting";
  const aim = isWaiting ? { ...layout, reading: "final" as const } : layout;
  const { planned, leader } = targetsOf(overall, comparison, aim, rules, experiment && splitOf(experiment));
  const users = usersIn(comparison);
  const elapsed = now - since - stoppedBetween(since, now, stops);
  const isKnown = (targets: Target[] | undefined): targets is Target[] =>
    !!targets && mostUsers(targets) < Infinity;

  /** At the pace so far, which the first hour does not show. The last users must see their window out, even if they have come already. */
  const daysUntil = (targets: Target[] | undefined): number | null =>
    isKnown(targets) && elapsed >= HOUR
      ? Math.max(
          0,
          ...targets.map((target) => (target.users / users - 1) * (elapsed / DAY) + target.windowDays),
        )
      : null;

  function waitFor(targets: Target[] | undefined): Wait {
    const days = daysUntil(targets);
    return isKnown(targets)
      ? { needed: Math.max(0, mostUsers(targets) - users), daysLeft: days && Math.ceil(days) }
      : UNKNOWN;
  }

  const days = isWaiting && asOf === null ? daysUntil(planned) : null;
  return {
    ...waitFor(planned),
    leader: leader ? waitFor(leader) : null,
    decideAt: decideAt && {
      ...decideAt,
      willSuffice: days === null ? null : now + days * DAY <= decideAt.time,
    },
  };
}
