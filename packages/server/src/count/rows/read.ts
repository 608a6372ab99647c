import { nobodyLeftOut } from "../../model/counts.js";
import type { FirstExposure, StoredEvent } from "../../model/events.js";
import { timeOf } from "../../model/order.js";
import type { LeftOut } from "../../model/results.js";
import type { TallyPlan } from "../../model/tally.js";
import type { GoalReader } from "../../store/sql/goal-reader.js";
import { type Exposed, joinFor } from "./join.js";
import { newParticipant, type Participant, slotsOf, takeEvent } from "./participant.js";

/** What one pass over a run reads. */
export interface RunSource {
  /** The run's events, sorted by user and goal. */
  pages: AsyncIterable<StoredEvent[]> | Iterable<StoredEvent[]>;
  goals: GoalReader;
}

/** Folds a run's events into users, one user at a time. */
interface Folding {
  /** The user whose events may go on in the next page. */
  open(): Participant | undefined;
  /** Hands each user whose events have all been read to `take`. `null` stands for the end of the run. */
  add(page: readonly StoredEvent[] | null, take: (user: Participant) => void): void;
  /** The number of events so far that are later than `asOf`. */
  afterStop(): number;
}

function createFolding({ metrics, shared, asOf }: Pick<TallyPlan, "metrics" | "shared" | "asOf">): Folding {
  const slots = slotsOf(metrics);
  let user: Participant | undefined;
  let afterStop = 0;
  return {
    open: () => user,
    add(page, take) {
      if (!page) return user && take(user);
      for (const event of page) {
        if (asOf !== null && timeOf(event) > asOf) {
          afterStop++;
          continue;
        }
        if (event.userId !== user?.userId) {
          if (user) take(user);
          user = newParticipant(event.userId);
        }
        takeEvent(user, event, slots, shared);
      }
    },
    afterStop: () => afterStop,
  };
}

async function* withEnd(pages: RunSource["pages"]): AsyncIterable<StoredEvent[] | null> {
  yield* pages;
  yield null;
}

/** `open` is the user whose events began before this page. */
function exposedIn(page: readonly StoredEvent[], open: Participant | undefined): Exposed {
  const userIds = open?.exposure ? [open.userId] : [];
  let since = open?.time ?? Infinity;
  for (const event of page) {
    if (event.goal !== "") continue;
    if (event.userId !== userIds[userIds.length - 1]) userIds.push(event.userId);
    since = Math.min(since, timeOf(event));
  }
  return { userIds, since };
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

  const [folding, { shared }] = [createFolding(plan), plan];
  for await (const page of withEnd(pages)) {
    const exposed = shared && exposedIn(page ?? [], folding.open());
    const join =
      shared && exposed?.userIds.length
        ? await joinFor(exposed, goals, { ...plan, shared }, finish)
        : undefined;
    folding.add(page, join?.add ?? finish);
    if (join) leftOut.afterStop += await join.end();
  }
  leftOut.afterStop += folding.afterStop();
  return leftOut;
}

/** The first exposure of each user of a run, in pages. */
export async function* firstExposuresIn(pages: RunSource["pages"]): AsyncIterable<FirstExposure[]> {
  const folding = createFolding({ metrics: [], shared: undefined, asOf: null });
  for await (const page of withEnd(pages)) {
    const exposures: FirstExposure[] = [];
    folding.add(
      page,
      ({ userId, exposure, cohort, time, isForced }) =>
        exposure && exposures.push({ userId, cohort, time, forced: isForced }),
    );
    yield exposures;
  }
}
