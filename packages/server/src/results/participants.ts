import type { StoredEvent } from "../database/driver.js";

/** One user who counts, with all their events folded. */
export interface Participant {
  cohort: string;
  /** These three are the first exposure's. */
  time: number;
  split: string | null;
  traits: string | null;
  goals: { name: string; time: number; value: number }[];
}

export interface LeftOut {
  /** Users whose cohort a whitelist chose. */
  forced: number;
  /** Users with exposures in more than one cohort. */
  multipleCohorts: number;
  /** Goal events from over 5 s before the user's first exposure. */
  goalsBeforeExposure: number;
  /** Goal events of users who have no exposure. */
  goalsWithoutExposure: number;
  /** Users with a cohort or split past the limits on how many there may be. */
  overLimit: number;
}

/** Clocks and queues may put a goal slightly before the exposure that led to it. */
const GRACE = 5000;

interface Reading extends Participant {
  userId: string;
  isExposed: boolean;
  isForced: boolean;
  hasSwitched: boolean;
  uncountedGoals: number;
}

function fold(user: Reading, [, goal, , cohort, time, value, forced, split, traits]: StoredEvent): void {
  user.isForced ||= forced === 1;
  if (goal === "") {
    // Only exposures can show a switch. Going by goals too would leave out converters alone, and invent an effect.
    user.hasSwitched ||= cohort !== user.cohort;
    if (time < user.time) Object.assign(user, { isExposed: true, time, split, traits });
  } else if (time < user.time - GRACE) {
    user.uncountedGoals++;
  } else {
    const last = user.goals.at(-1);
    if (last?.name !== goal) user.goals.push({ name: goal, time, value });
    else Object.assign(last, { time: Math.min(last.time, time), value: last.value + value });
  }
}

/** Takes events sorted by user and goal, and holds one user at a time. `count` gives false to leave one out. */
export async function readParticipants(
  pages: AsyncIterable<StoredEvent[]> | Iterable<StoredEvent[]>,
  count: (participant: Participant) => boolean,
): Promise<LeftOut> {
  const leftOut = {
    forced: 0,
    multipleCohorts: 0,
    goalsBeforeExposure: 0,
    goalsWithoutExposure: 0,
    overLimit: 0,
  };

  function finish(user: Reading): void {
    if (user.isForced) leftOut.forced++;
    else if (!user.isExposed) leftOut.goalsWithoutExposure += user.uncountedGoals;
    else if (user.hasSwitched) leftOut.multipleCohorts++;
    else if (count(user)) leftOut.goalsBeforeExposure += user.uncountedGoals;
    else leftOut.overLimit++;
  }

  let user: Reading | undefined;
  for await (const page of pages) {
    for (const event of page) {
      if (event[0] !== user?.userId) {
        if (user) finish(user);
        user = {
          userId: event[0],
          cohort: event[3],
          time: Infinity,
          split: null,
          traits: null,
          goals: [],
          isExposed: false,
          isForced: false,
          hasSwitched: false,
          uncountedGoals: 0,
        };
      }
      fold(user, event);
    }
  }
  if (user) finish(user);
  return leftOut;
}
