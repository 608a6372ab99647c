import { nobodyLeftOut } from "../../model/counts.js";
import { isCrawler, type StoredEvent } from "../../model/events.js";
import { follows, timeOf } from "../../model/order.js";
import type { LeftOut, Metric } from "../../model/results.js";
import { DAY } from "../../model/time.js";
import { MAX_STEPS } from "../limits.js";

export type Pages = AsyncIterable<StoredEvent[]> | Iterable<StoredEvent[]>;

/** A user's events for a metric, up to some time. */
export interface Progress {
  time: number;
  count: number;
  total: number;
}

/** One user who counts, with all their events folded. */
export interface Participant {
  /** These four are the first exposure's. */
  cohort: string;
  time: number;
  split: string | null;
  traits: string | null;
  goals: { name: string; time: number; value: number }[];
  /** By the place of the metric, where the user has events in its window. Each entry holds one event, or several late ones. */
  steps: (Progress[] | undefined)[];
  /** Goal events that did not follow an exposure. */
  earlyGoals: number;
}

interface Reading extends Participant {
  userId: string;
  exposure: StoredEvent | undefined;
  isForced: boolean;
  isCrawler: boolean;
  hasSwitched: boolean;
}

function takeExposure(user: Reading, event: StoredEvent): void {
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

function takeGoal(user: Reading, event: StoredEvent, metrics: readonly Metric[]): void {
  if (!user.exposure || !follows(event, user.exposure)) return void user.earlyGoals++;
  const { goal: name, value } = event;
  const time = Math.max(timeOf(event), user.time);
  const last = user.goals.at(-1);
  if (last?.name !== name) user.goals.push({ name, time, value });
  else Object.assign(last, { time: Math.min(last.time, time), value: last.value + value });

  metrics.forEach(({ goal, windowDays }, index) => {
    if (goal !== name || time - user.time > (windowDays ?? Infinity) * DAY) return;
    const steps = (user.steps[index] ??= []);
    const merged = steps.length < MAX_STEPS ? undefined : steps.pop();
    steps.push({
      time: Math.max(time, merged?.time ?? 0),
      count: 1 + (merged?.count ?? 0),
      total: value + (merged?.total ?? 0),
    });
  });
}

/** Takes events sorted by user and goal, and holds one user at a time. `count` gives false to leave one out. */
export async function readParticipants(
  pages: Pages,
  metrics: readonly Metric[],
  count: (participant: Participant) => boolean,
): Promise<LeftOut> {
  const leftOut = nobodyLeftOut();

  function finish(user: Reading): void {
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

  let user: Reading | undefined;
  for await (const page of pages) {
    for (const event of page) {
      if (event.userId !== user?.userId) {
        if (user) finish(user);
        user = {
          userId: event.userId,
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
        };
      }
      user.isForced ||= event.forced;
      if (event.goal === "") takeExposure(user, event);
      else takeGoal(user, event, metrics);
    }
  }
  if (user) finish(user);
  return leftOut;
}
