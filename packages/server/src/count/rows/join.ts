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

/** Adds their shared goals to users whose exposures have been read. Gives the number of those from after the stop. */
export async function joinSharedGoals(
  page: readonly Participant[],
  reader: GoalReader,
  shared: SharedPlan,
  { metrics, asOf, now }: TallyPlan,
): Promise<number> {
  const users = new Map<string, Participant>();
  let since = Infinity;
  for (const user of page) {
    if (!takesPart(user)) continue;
    users.set(user.userId, user);
    since = Math.min(since, user.time);
  }
  if (users.size === 0) return 0;

  const [userIds, end] = [[...users.keys()], asOf ?? Infinity];
  const notes = holdingNotes(shared.bucketBy ? [] : await reader.notesOf(userIds, since));
  for (const { previousId, time, firstGoal } of notes.values()) {
    const user = users.get(previousId);
    if (user)
      user.isReturning = firstGoal !== null && firstGoal < user.time && time >= user.time && time <= end;
  }

  const [slots, lookBack] = [slotsOf(metrics), lookBackOf(metrics)];
  let afterStop = 0;
  let previous: Credit | undefined;
  for await (const credits of reader.creditsOf(userIds, {
    ...shared,
    ...sharedRange(since - lookBack, asOf, now),
  })) {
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
