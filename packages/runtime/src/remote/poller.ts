import { now } from "../host/clock.js";
import type { Host, RunningPart } from "../host/host.js";
import { waitWhileAlive } from "../host/liveness.js";
import { jittered, mayStartWork, until } from "../host/timers.js";
import { MAX_POLL_BACKOFF } from "../support/limits.js";
import { isPromise } from "../support/values.js";
import type { SettingsSource } from "./settings-source.js";

type Cause = "creation" | "timer" | "refresh" | "overdue";

interface Looking {
  name: "looking";
  /** `flush` waits for the cache and for overdue settings, or a short job would never hear of a pause. */
  holdsFlush: boolean;
  /** When the look-up counts as dead. Reading the cache and fetching each get the whole timeout. */
  dueAt: number;
  done?: Promise<void>;
}

/** In every state, a use of the client after `dueAt` starts a look-up. */
type State =
  | { name: "new"; dueAt: number }
  | Looking
  | { name: "waiting"; dueAt: number; cancelTimer?: () => void }
  | { name: "closed"; dueAt: number };

export interface Poller extends RunningPart {
  /** The app has called the client. */
  onUse(): void;
  ready(): Promise<void>;
  refresh(): Promise<void>;
}

/** The interval doubles with each failure, to at most 16 times itself, or five minutes for a long one. */
const backoff = (interval: number, failures: number): number =>
  jittered(Math.min(interval * 2 ** failures, interval * 16, Math.max(MAX_POLL_BACKOFF, interval * 2)));

/** Looks the settings up: in the cache first, then from the network every `interval`, unless that is 0. */
export function createPoller(source: SettingsSource, interval: number, host: Host): Poller {
  const { timeout } = host;
  let state: State = { name: "new", dueAt: -Infinity };
  let hasLookedUp = false;
  let failures = 0;

  function enter(next: State): void {
    if (state.name === "waiting") state.cancelTimer?.();
    state = next;
  }

  /** Ends a look-up. Of those that overlap, the first to end counts, or each would be given up for the next. */
  function finish(delayToNext: number): void {
    hasLookedUp = true;
    if (state.name !== "looking") return;
    if (!interval) enter({ name: "waiting", dueAt: Infinity });
    else if (delayToNext <= 0) void start("overdue");
    else {
      const cancelTimer = host.later(delayToNext, () => start("timer"));
      enter({ name: "waiting", dueAt: now() + delayToNext, cancelTimer });
    }
  }

  async function lookInNetwork(): Promise<void> {
    const failure = await source.fetch();
    if (!failure) failures = 0;
    else if (state.name === "looking") failures++;
    finish(failure ? Math.max(failure.retryAfter, backoff(interval, failures)) : interval);
  }

  async function lookInCacheFirst(looking: Looking, cause: Cause): Promise<void> {
    const found = source.readCache();
    // A synchronous cache must answer before the first decision, so it is not awaited.
    const age = isPromise(found) ? await found : found;
    if (age !== undefined) return finish(interval - age);
    if (state !== looking) return;
    looking.dueAt = now() + timeout;
    // A script that has nothing cached need not wait for a fetch that it never asked for.
    if (cause === "creation") looking.holdsFlush = false;
    await lookInNetwork();
  }

  /** Starts a look-up, and gives up any that is under way. */
  function start(cause: Cause): Promise<void> | undefined {
    if (state.name === "closed" || !mayStartWork()) return undefined;
    const isFirst = state.name === "new" && cause !== "refresh";
    const holdsFlush = isFirst || cause === "overdue";
    const looking: Looking = { name: "looking", holdsFlush, dueAt: now() + timeout };
    enter(looking);
    looking.done = isFirst ? lookInCacheFirst(looking, cause) : lookInNetwork();
    host.watch(looking.done, Infinity);
    host.keepAlive(looking.done);
    return looking.done;
  }

  const startIfOverdue = (): Promise<void> | undefined =>
    now() > state.dueAt ? start("overdue") : undefined;

  /** Waits for the look-up under way. If that takes so long that it may have died, the caller makes its own. */
  async function join(): Promise<void> {
    const joined = state;
    if (joined.name !== "looking") return;
    const { dueAt, done } = joined;
    const startedAt = dueAt - timeout;
    await waitWhileAlive([done!], startedAt + host.sharedRequestWait);
    const isStuck = state === joined && joined.dueAt === dueAt;
    if (isStuck) await start("overdue");
    else if (!hasLookedUp) await join();
  }

  const joinForFlush = async (): Promise<void> =>
    state.name === "looking" && state.holdsFlush ? join() : host.waitUnlessKeptAlive(join);

  host.atCreation(() => start("creation"));

  return {
    onUse() {
      // Without polling, no clock is read after the first look-up.
      if (interval > 0 || state.name === "new") void startIfOverdue();
    },
    async ready() {
      const own = startIfOverdue();
      const wait = (): Promise<void> => own ?? join();
      await (hasLookedUp ? host.waitUnlessKeptAlive(wait) : wait());
    },
    async refresh() {
      // A look-up under way may predate the change that the caller is after, so one more follows it.
      const earlier = state;
      if (earlier.name === "looking") await host.waitForTurn(join);
      const hasAnotherBegun = state.name === "looking" && state !== earlier;
      await (hasAnotherBegun ? join() : start("refresh"));
    },
    async settle(deadline) {
      if (now() < deadline) await until(deadline, startIfOverdue() ?? joinForFlush());
    },
    close() {
      enter({ name: "closed", dueAt: Infinity });
      source.close();
    },
  };
}
