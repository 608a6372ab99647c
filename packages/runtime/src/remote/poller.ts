import { now } from "../host/clock.js";
import type { Host, Worker } from "../host/host.js";
import { outlast, watch } from "../host/pulse.js";
import { jittered, later, mayStartWork, until } from "../host/timers.js";
import { MAX_POLL_BACKOFF, PATIENCE } from "../support/limits.js";
import { isPromise } from "../support/values.js";
import type { SettingsSource } from "./settings-source.js";

/** At `dueAt` the next look-up starts: the first, the next poll, or one in the place of one that never settled. */
interface State {
  name: "new" | "looking" | "resting" | "closed";
  dueAt: number;
  /** While looking. */
  done?: Promise<void>;
  /** While looking: `flush` waits for it, or a short job would never hear of a pause. */
  isOwed?: boolean;
  /** While resting. */
  cancel?: (() => void) | undefined;
}

export interface Poller extends Worker {
  wake(): void;
  ready(): Promise<void>;
  refresh(): Promise<void>;
}

/** The interval doubles with each failure, to at most 16 times itself, or five minutes for a long one. */
const backoff = (interval: number, failures: number): number =>
  jittered(Math.min(interval * 2 ** failures, interval * 16, Math.max(MAX_POLL_BACKOFF, interval * 2)));

/** Looks the settings up: in the cache first, then from the network every `interval`, unless that is 0. */
export function createPoller(
  source: SettingsSource,
  interval: number,
  { timeout, waitUntil, isShortLived }: Host,
): Poller {
  let state: State = { name: "new", dueAt: 0 };
  let hasLooked = false;
  let failures = 0;

  function enter(next: State): void {
    state.cancel?.();
    state = next;
  }

  async function lookUp(looking: State, inCache: boolean): Promise<void> {
    const found = inCache ? source.readCache() : undefined;
    const age = isPromise(found) ? await found : found;
    let delay = interval - (age ?? 0);
    if (age === undefined) {
      if (state !== looking) return;
      // Nobody is owed the first fetch, unless it could die unfinished.
      if (inCache) Object.assign(looking, { dueAt: now() + timeout, isOwed: isShortLived });
      const wait = await source.fetch();
      if (wait === undefined) failures = 0;
      else if (state.name === "looking") delay = Math.max(wait, backoff(interval, ++failures));
    }
    hasLooked = true;
    // Of look-ups that overlap, the first to end counts. Else each would be given up for the next, and none end.
    if (state.name !== "looking") return;
    if (!interval) return enter({ name: "resting", dueAt: Infinity });
    if (delay <= 0) return void look(true);
    enter({ name: "resting", dueAt: now() + delay, cancel: waitUntil ? undefined : later(delay, look) });
  }

  /** Starts a look-up, and gives up any that is under way. */
  function look(isOwed?: boolean, inCache = false): Promise<void> | undefined {
    if (state.name === "closed" || !mayStartWork()) return undefined;
    const looking: State = { name: "looking", dueAt: now() + timeout, isOwed };
    enter(looking);
    looking.done = lookUp(looking, inCache);
    watch(looking.done, Infinity);
    waitUntil?.(looking.done);
    return looking.done;
  }

  const lookIfDue = (): Promise<void> | undefined =>
    now() > state.dueAt ? look(true, state.name === "new") : undefined;

  /** Waits for the look-up under way. If that may have died with another request, this one soon makes its own. */
  async function join(): Promise<void> {
    const joined = state;
    const { name, dueAt, done } = joined;
    if (name !== "looking") return;
    await outlast([done!], dueAt + PATIENCE - (isShortLived ? timeout : 0));
    await (state === joined && state.dueAt === dueAt ? look(true) : hasLooked || join());
  }

  if (!waitUntil) void lookIfDue();

  return {
    wake: () => void ((interval > 0 || state.name === "new") && lookIfDue()),
    async ready() {
      const own = lookIfDue();
      // In a Worker without `waitUntil`, a look-up that nobody awaits ends with the request.
      if (!hasLooked || (isShortLived && !waitUntil)) await (own ?? join());
    },
    async refresh() {
      // A look-up under way may predate the change that the caller is after, so one more follows it.
      const earlier = state;
      if (earlier.name === "looking" && !isShortLived) await join();
      await (state.name === "looking" && state !== earlier ? join() : look());
    },
    settle: async (deadline) =>
      now() < deadline && until(deadline, lookIfDue() ?? (!!state.isOwed && join())),
    close() {
      enter({ name: "closed", dueAt: Infinity });
      source.close();
    },
  };
}
