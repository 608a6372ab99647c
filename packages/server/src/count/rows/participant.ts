import { termsOf } from "../../metrics/kinds.js";
import { bounded, type Term } from "../../metrics/terms.js";
import { isCrawler, type StoredEvent } from "../../model/events.js";
import { follows, timeOf } from "../../model/order.js";
import type { Metric } from "../../model/results.js";
import { type Credit, EARLY_GOAL_TIME, EVENT_ID_ENDING } from "../../model/shared-goals.js";
import type { SharedPlan } from "../../model/tally.js";
import { MAX_STEPS } from "../limits.js";

/** A user's events for one term of a metric, up to some time. */
export interface Progress {
  time: number;
  count: number;
  total: number;
}

/** One user of a run, with the events that have been read so far folded in. */
export interface Participant {
  userId: string;
  /** The first exposure that no crawler made. `cohort`, `time`, `split` and `traits` are its. */
  exposure: StoredEvent | undefined;
  cohort: string;
  time: number;
  split: string | null;
  traits: string | null;
  goals: { name: string; time: number; value: number }[];
  /** By the slot of a term, where the user has events for it. Each entry holds one event, or several late ones. */
  steps: (Progress[] | undefined)[];
  /** Goal events that did not follow an exposure. */
  earlyGoals: number;
  isForced: boolean;
  isCrawler: boolean;
  hasSwitched: boolean;
  /** The user was linked, after their exposure, to an id with goals from before it. */
  isReturning: boolean;
  /** The goal and `eventId` of each of the run's own goal events that a shared goal may repeat. */
  eventIds: Set<string> | undefined;
}

export const newParticipant = (userId: string): Participant => ({
  userId,
  exposure: undefined,
  cohort: "",
  time: Infinity,
  split: null,
  traits: null,
  goals: [],
  steps: [],
  earlyGoals: 0,
  isForced: false,
  isCrawler: false,
  hasSwitched: false,
  isReturning: false,
  eventIds: undefined,
});

export const takesPart = (user: Participant): boolean => !!user.exposure && !user.isForced;

export const keyOfEvent = (goal: string, eventId: string): string => `${goal}\0${eventId}`;

function takeExposure(user: Participant, event: StoredEvent): void {
  const { cohort, split, traits } = event;
  // A link's preview may fetch a page under a real user's id, so it is the visit that is passed over.
  if (isCrawler(traits)) return void (user.isCrawler = true);
  user.hasSwitched ||= !!user.exposure && cohort !== user.cohort;
  const time = timeOf(event);
  if (time >= user.time) return;
  user.exposure = event;
  user.cohort = cohort;
  user.time = time;
  user.split = split;
  user.traits = traits;
}

/** The terms of a plan's metrics. The metric at some place has its `y` in the slot at twice that place, and any `x` in the next. */
export type Slots = readonly (Term | undefined)[];

export const slotsOf = (metrics: readonly Metric[]): Slots =>
  metrics.map(termsOf).flatMap(([y, x]) => [y, x]);

/** What the term in a slot makes of all of a user's events. */
export function termOf({ steps }: Participant, slots: Slots, slot: number): number {
  let count = 0;
  let total = 0;
  for (const step of steps[slot] ?? []) {
    count += step.count;
    total += step.total;
  }
  return slots[slot]!.of(count, total);
}

function addToTerms(
  user: Participant,
  { goal, value }: StoredEvent | Credit,
  time: number,
  isBaseline: boolean,
  slots: Slots,
): void {
  const offset = time - user.time;
  slots.forEach((term, slot) => {
    if (term?.events.goal !== goal || term.events.isBaseline !== isBaseline) return;
    const { from, to, minValue, cap } = term.events;
    if (offset < from || offset > to || value < minValue) return;
    const steps = (user.steps[slot] ??= []);
    const merged = steps.length < MAX_STEPS ? undefined : steps.pop();
    steps.push({
      time: Math.max(time, merged?.time ?? time),
      count: 1 + (merged?.count ?? 0),
      total: bounded(value, cap) + (merged?.total ?? 0),
    });
  });
}

function takeEarlierGoal(user: Participant, event: StoredEvent | Credit, slots: Slots): void {
  const time = timeOf(event);
  const isShared = "via" in event;
  if (!isShared || time >= user.time - EARLY_GOAL_TIME) user.earlyGoals++;
  // A later sign-in may be the cohort's doing, and a baseline must not depend on the cohort.
  if (user.exposure && (!isShared || event.linkedAt < user.time)) addToTerms(user, event, time, true, slots);
}

export function takeGoal(user: Participant, event: StoredEvent | Credit, slots: Slots): void {
  if (!user.exposure || !follows(event, user.exposure)) return takeEarlierGoal(user, event, slots);
  const { goal: name, value } = event;
  const time = Math.max(timeOf(event), user.time);
  // A run's own events come sorted by goal, and may have any number of names. Only the few shared goals need a search.
  const reached = "via" in event ? user.goals.find((goal) => goal.name === name) : user.goals.at(-1);
  if (reached?.name !== name) user.goals.push({ name, time, value });
  else Object.assign(reached, { time: Math.min(reached.time, time), value: reached.value + value });
  addToTerms(user, event, time, false, slots);
}

const eventIdEnding = new RegExp(EVENT_ID_ENDING);

/** Takes one of the run's own events. A user's exposures must come before their goals. */
export function takeEvent(
  user: Participant,
  event: StoredEvent,
  slots: Slots,
  shared: SharedPlan | undefined,
): void {
  user.isForced ||= event.forced;
  if (event.goal === "") return takeExposure(user, event);
  takeGoal(user, event, slots);
  if (shared?.goals.includes(event.goal))
    (user.eventIds ??= new Set()).add(keyOfEvent(event.goal, event.id.replace(eventIdEnding, "")));
}
