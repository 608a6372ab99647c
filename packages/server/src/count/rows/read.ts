import { nobodyLeftOut } from "../../model/counts.js";
import type { FirstExposure, StoredEvent } from "../../model/events.js";
import { timeOf } from "../../model/order.js";
import type { LeftOut } from "../../model/results.js";
import type { TallyPlan } from "../../model/tally.js";
import type { GoalReader } from "../../store/sql/goal-reader.js";
import { joinSharedGoals } from "./join.js";
import { newParticipant, type Participant, slotsOf, takeEvent } from "./participant.js";

/** What one pass over a run reads. */
export interface RunSource {
  /** The run's events, sorted by user and goal. */
  pages: AsyncIterable<StoredEvent[]> | Iterable<StoredEvent[]>;
  goals: GoalReader;
}

/** Folds events into users, and gives a page's worth of them at a time. `afterStop` hears of each event that is later than `asOf`. */
export async function* usersOf(
  pages: RunSource["pages"],
  plan: Pick<TallyPlan, "metrics" | "shared" | "asOf">,
  afterStop: () => void,
): AsyncIterable<Participant[]> {
  const end = plan.asOf ?? Infinity;
  const slots = slotsOf(plan.metrics);
  let user: Participant | undefined;
  for await (const page of pages) {
    const complete: Participant[] = [];
    for (const event of page) {
      if (timeOf(event) > end) {
        afterStop();
        continue;
      }
      if (event.userId !== user?.userId) {
        if (user) complete.push(user);
        user = newParticipant(event.userId);
      }
      takeEvent(user, event, slots, plan.shared);
    }
    yield complete;
  }
  if (user) yield [user];
}

/** Hands each user who takes part to `count`, which gives false to leave one out. Gives all who were left out. */
export async function readParticipants(
  { pages, goals }: RunSource,
  plan: TallyPlan,
  count: (participant: Participant) => boolean,
): Promise<LeftOut> {
  const leftOut = nobodyLeftOut();

  function finish(user: Participant): void {
    if (user.isForced) leftOut.forced++;
    else if (!user.exposure && user.isCrawler) leftOut.crawlers++;
    else if (!user.exposure) leftOut.goalsWithoutExposure += user.earlyGoals;
    else if (!count(user)) leftOut.overLimit++;
    else {
      // They stay in their first cohort. Who switches is likely to convert, so leaving them out invents winners.
      if (user.hasSwitched) leftOut.multipleCohorts++;
      leftOut.goalsBeforeExposure += user.earlyGoals;
    }
  }

  for await (const users of usersOf(pages, plan, () => leftOut.afterStop++)) {
    const sharedAfterStop = plan.shared ? await joinSharedGoals(users, goals, plan.shared, plan) : 0;
    leftOut.afterStop += sharedAfterStop;
    users.forEach(finish);
  }
  return leftOut;
}

/** The first exposure of each user of a run, in pages. */
export async function* firstExposuresIn(pages: RunSource["pages"]): AsyncIterable<FirstExposure[]> {
  for await (const users of usersOf(pages, { metrics: [], shared: undefined, asOf: null }, () => {}))
    yield users.flatMap(({ userId, exposure, cohort, time, isForced }) =>
      exposure ? { userId, cohort, time, forced: isForced } : [],
    );
}
