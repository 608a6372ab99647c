import { lookBackOf } from "../../model/metrics.js";
import { timeOf } from "../../model/order.js";
import { AFTER_STOP_TIME, byLinkTime, type Credit, type LinkNote } from "../../model/shared-goals.js";
import type { SharedPlan, TallyPlan } from "../../model/tally.js";
import type { GoalReader } from "../../store/sql/goal-reader.js";
import { sharedRange } from "../shared-range.js";
import { keyOfEvent, type Participant, slotsOf, takeGoal } from "./participant.js";

/** For each visitor, the note on the link that holds. Where one link has two notes, it is the one with a first goal. */
function holdingNotes(notes: readonly LinkNote[]): Map<string, LinkNote> {
  const byFirstGoal = (a: LinkNote, b: LinkNote): number => (a.firstGoal ?? a.time) - (b.firstGoal ?? b.time);
  const lastToFirst = notes.toSorted((a, b) => byLinkTime(b, a) || byFirstGoal(b, a));
  return new Map(lastToFirst.map((note) => [note.previousId, note]));
}

/** What is shared for the users of one page of events. */
export interface Join {
  /** False for a user who surely has nothing. Most have nothing, and need not be held until the page ends. */
  concerns(userId: string): boolean;
  /** Adds their shared goals to users whose own events have all been read. Gives the number of those from after `asOf`. */
  addTo(users: readonly Participant[]): Promise<number>;
}

/** `userIds` are in the database's order, and none of those users was exposed before `since`. */
export async function joinFor(
  userIds: readonly string[],
  since: number,
  reader: GoalReader,
  shared: SharedPlan,
  plan: TallyPlan,
): Promise<Join> {
  const range = sharedRange(since - lookBackOf(plan.metrics), plan.asOf, plan.now);
  const [allNotes, credits] = await Promise.all([
    shared.bucketBy ? [] : reader.notesOf(userIds, since),
    reader.creditsOf(userIds, { ...shared, ...range }),
  ]);
  const notes = holdingNotes(allNotes);
  const concerned =
    Array.isArray(credits) && new Set([...credits.map(({ userId }) => userId), ...notes.keys()]);
  return {
    concerns: (userId) => !concerned || concerned.has(userId),
    addTo: (users) => addShared(users, Array.isArray(credits) ? [credits] : credits, notes, plan),
  };
}

async function addShared(
  participants: readonly Participant[],
  pages: AsyncIterable<Credit[]> | Iterable<Credit[]>,
  notes: ReadonlyMap<string, LinkNote>,
  { metrics, asOf }: TallyPlan,
): Promise<number> {
  const users = new Map(participants.map((user) => [user.userId, user]));
  const end = asOf ?? Infinity;
  for (const { previousId, time, firstGoal } of notes.values()) {
    const user = users.get(previousId);
    if (user)
      user.isReturning = firstGoal !== null && firstGoal < user.time && time >= user.time && time <= end;
  }

  const [slots, lookBack] = [slotsOf(metrics), lookBackOf(metrics)];
  let afterStop = 0;
  let previous: Credit | undefined;
  for await (const credits of pages) {
    for (const credit of credits) {
      const { userId, goal, id, via, linkedAt } = credit;
      const [user, time] = [users.get(userId), timeOf(credit)];
      if (!user || time < user.time - lookBack || time > end + AFTER_STOP_TIME) continue;
      if (via && (linkedAt > end || via !== (notes.get(userId)?.userId ?? via))) continue;
      // One event may have come under the visitor's id, under the user's, and as a goal of this experiment.
      const isRepeat = previous?.id === id && previous.goal === goal && previous.userId === userId;
      previous = credit;
      if (isRepeat || user.eventIds?.has(keyOfEvent(goal, id))) continue;
      if (time > end) afterStop++;
      else takeGoal(user, credit, slots);
    }
  }
  return afterStop;
}
