import type { CommonOptions } from "../core/options.js";
import type { Core } from "../core/visit.js";
import { need } from "../support/check-options.js";
import { guarded, type Log } from "../support/log.js";
import { entryOf } from "../support/values.js";
import { now } from "./clock.js";
import { isAlive, outlast, watch } from "./pulse.js";
import { isWorkerd } from "./timers.js";

/** A part that has work of its own under way. Neither function throws or rejects. */
export interface Worker {
  /** Finishes the work so far from the caller's own request, or gives up at the deadline. */
  settle?(deadline: number): Promise<unknown>;
  close(): void;
}

/** What the parts of one client share: how long work may take, how it is kept alive, and how it is finished. */
export interface Host {
  readonly log: Log;
  readonly timeout: number;
  /** Where it is given, work lives only as long as this keeps it. It never throws. */
  readonly waitUntil: ((work: Promise<unknown>) => void) | undefined;
  /** Timers and requests may die with the request that began them. */
  readonly isShortLived: boolean;
  /** Since when the client's requests have gone without any answer. */
  silentSince?: number | undefined;
  /** Keeps background work alive, and makes `flush` wait for it. It must end within the timeout, and not reject. */
  keep(work: Promise<unknown>): void;
  /** Takes a part in. Gives the client's methods that finish the work of all its parts. */
  enlist(worker: Worker): { flush(): Promise<void>; close(): Promise<void> };
}

function createHost({ log }: Core, { timeout = 10_000, waitUntil: given }: CommonOptions): Host {
  need(timeout >= 1, "options.timeout must be a number from 1");
  const waitUntil: Host["waitUntil"] = given && ((work) => guarded(log, "waitUntil", () => given(work)));
  const workers: Worker[] = [];
  /** Oldest first. Those that have ended are forgotten when another begins. */
  const chores = new Set<Promise<unknown>>();

  async function flush(): Promise<void> {
    const deadline = now() + timeout;
    // One part's work makes more for another: a user who has loaded sends an event, whose delivery is then stored.
    for (const busy of [workers, workers, []]) {
      await Promise.all([outlast([...chores], deadline), ...busy.map((worker) => worker.settle?.(deadline))]);
    }
  }

  return {
    log,
    timeout,
    waitUntil,
    isShortLived: !!given || isWorkerd(),
    keep(work) {
      for (const chore of chores) {
        if (isAlive(chore)) break;
        chores.delete(chore);
      }
      chores.add(work);
      watch(work, timeout);
      waitUntil?.(work);
    },
    enlist(worker) {
      workers.push(worker);
      return { flush, close: () => flush().then(() => workers.forEach((one) => one.close())) };
    },
  };
}

const hosts = new WeakMap<Core, Host>();

/** The first part to ask makes it, so that a core without parts has none of this in its bundle. */
export const hostOf = (core: Core, options: CommonOptions): Host =>
  entryOf(hosts, core, () => createHost(core, options));
