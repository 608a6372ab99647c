import { own } from "@expt/runtime/internal";
import { type CohortCount, totalsOf } from "../model/counts.js";
import type { GoalNotice } from "../model/results.js";
import type { GoalSpan } from "../model/shared-goals.js";
import type { Tally, TallyPlan } from "../model/tally.js";
import { DAY } from "../model/time.js";

/** A goal began late if it had no event for a day or more, while at least this share of the users came. */
const LEAST_SHARE_BEFORE = 0.1;
/** And only if so many conversions would hardly have missed all of those users by chance. */
const CHANCE = 0.001;

/** The end of the last period before a goal's first conversion, if that came well after the run began. */
function silentUntil(goal: string, { periods, since = 0 }: Tally): number | undefined {
  const totals = periods.map(({ strata }) => [...totalsOf(strata).values()]);
  const sum = (counts: CohortCount[][], of: (count: CohortCount) => number): number =>
    counts.flat().reduce((total, count) => total + of(count), 0);
  const conversionsOf = ({ goals }: CohortCount): number => goals.get(goal)?.conversions ?? 0;
  const first = totals.findIndex((counts) => counts.some((count) => conversionsOf(count) > 0));
  if (first < 1) return undefined;

  const share = sum(totals.slice(0, first), ({ users }) => users) / sum(totals, ({ users }) => users);
  const { end } = periods[first - 1]!;
  const hasWaited = periods[first]!.end - since >= DAY;
  return hasWaited && share >= LEAST_SHARE_BEFORE && (1 - share) ** sum(totals, conversionsOf) < CHANCE
    ? end
    : undefined;
}

/** What a reader should know about the events of a run's goals. `spans` are those of the shared ones. */
export function goalNoticesOf(counted: Tally, plan: TallyPlan, spans: readonly GoalSpan[]): GoalNotice[] {
  const { since = Infinity } = counted;
  const bucketBy = plan.shared?.bucketBy;
  return plan.goals.flatMap((goal) => {
    const notices: GoalNotice[] = [];
    const goalSpans = spans.filter((span) => span.goal === goal);

    const newest = own(plan.completeUntil, goal);
    if (newest !== undefined) notices.push({ goal, kind: "external", time: newest || null });

    // A goal that others reached meanwhile was being tracked, and only takes time to reach.
    const silent = silentUntil(goal, counted);
    if (silent !== undefined && !goalSpans.some(({ first }) => first < (since + silent) / 2))
      notices.push({ goal, kind: "began-late", time: silent });

    const withoutId = goalSpans.filter(
      ({ accounts, first, newest: last }) =>
        bucketBy !== undefined &&
        !(JSON.parse(accounts) as string[]).includes(bucketBy) &&
        last >= since &&
        first <= (plan.asOf ?? Infinity),
    );
    if (withoutId.length > 0)
      notices.push({
        goal,
        kind: bucketBy ? "no-account" : "no-user",
        time: Math.max(...withoutId.map((span) => span.newest)),
      });
    return notices;
  });
}
