import { groupBy } from "../../model/lists.js";
import { lookBackOf } from "../../model/metrics.js";
import { timeOf } from "../../model/order.js";
import { AFTER_STOP_TIME, byLinkTime, type Credit, type LinkNote } from "../../model/shared-goals.js";
import type { SharedPlan, TallyPlan } from "../../model/tally.js";
import type { GoalReader } from "../../store/sql/goal-reader.js";
import { sharedRange } from "../shared-range.js";
import { keyOfEvent, type Participant, slotsOf, takeGoal, takesPart } from "./participant.js";

/** For each visitor, the note on the link that holds. Where one link has two notes, it is the one with a first goal. */
function holdingNotes(notes: readonly LinkNote[]): Map<string, LinkNote> {
  const byFirstGoal = (a: LinkNote, b: LinkNote): number => (a.firstGoal ?? a.time) - (b.firstGoal ?? b.time);
  const lastToFirst = notes.toSorted((a, b) => byLinkTime(b, a) || byFirstGoal(b, a));
  return new Map(lastToFirst.map((note) => [note.previousId, note]));
}

/** Adds what is shared to the users of one page of events, and hands each on to `finish`, in the order in which they came. */
export interface Join {
  /** Takes a user whose own events have all been read. */
  add(user: Participant): void;
  /** Is called at the end of the page. Gives the number of shared goals from after `asOf`. */
  end(): Promise<number>;
}

/** The users of a page who have an exposure, in the database's order, and the time of the earliest. */
export interface Exposed {
  userIds: string[];
  since: number;
}

export async function joinFor(
  { userIds, since }: Exposed,
  reader: GoalReader,
  { metrics, asOf, now, shared }: TallyPlan & { shared: SharedPlan },
  finish: (user: Participant) => void,
): Promise<Join> {
  const [slots, lookBack, end] = [slotsOf(metrics), lookBackOf(metrics), asOf ?? Infinity];
  const [notes, credits] = await Promise.all([
    (shared.bucketBy ? Promise.resolve([]) : reader.notesOf(userIds, since)).then(holdingNotes),
    reader.creditsOf(userIds, { ...shared, ...sharedRange(since - lookBack, asOf, now) }),
  ]);
  let afterStop = 0;
  let previous: Credit | undefined;

  function take(user: Participant | undefined, credit: Credit): void {
    const { userId, goal, id, via, linkedAt } = credit;
    const time = timeOf(credit);
    if (!user || !takesPart(user) || time < user.time - lookBack || time > end + AFTER_STOP_TIME) return;
    if (via && (linkedAt > end || via !== (notes.get(userId)?.userId ?? via))) return;
    // One event may have come under the visitor's id, under the user's, and as a goal of this experiment.
    const isRepeat = previous?.id === id && previous.goal === goal && previous.userId === userId;
    previous = credit;
    if (isRepeat || user.eventIds?.has(keyOfEvent(goal, id))) return;
    if (time > end) afterStop++;
    else takeGoal(user, credit, slots);
  }

  function complete(user: Participant): void {
    const note = notes.get(user.userId);
    if (note?.firstGoal != null)
      user.isReturning = note.firstGoal < user.time && note.time >= user.time && note.time <= end;
    finish(user);
  }

  // Where all credits are at hand, no user is held, which saves much of the garbage collector's work.
  if (Array.isArray(credits)) {
    const byUser = groupBy(credits, ({ userId }) => userId);
    return {
      add(user) {
        byUser.get(user.userId)?.forEach((credit) => take(user, credit));
        complete(user);
      },
      end: async () => afterStop,
    };
  }
  const held = new Map<string, Participant>();
  return {
    add: (user) => void held.set(user.userId, user),
    async end() {
      for await (const page of credits) for (const credit of page) take(held.get(credit.userId), credit);
      held.forEach(complete);
      return afterStop;
    },
  };
}
