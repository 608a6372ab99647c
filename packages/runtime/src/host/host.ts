import type { CommonOptions } from "../core/options.js";
import type { Core } from "../core/visit.js";
import { need } from "../support/check-options.js";
import { guarded, type Log } from "../support/log.js";
import { entryOf } from "../support/values.js";
import { now } from "./clock.js";
import type { Lifetime } from "./lifetime.js";
import { isAlive, waitWhileAlive } from "./liveness.js";
import { longLived } from "./long-lived.js";
import { isWorkerd, perRequest } from "./per-request.js";

/** A part that has work of its own under way. Neither function throws or rejects. */
export interface RunningPart {
  /** Finishes the work so far from the caller's own request, or gives up at the deadline. */
  settle?(deadline: number): Promise<unknown>;
  close(): void;
}

/** What the parts of one client share: how long work may take, how it is kept alive, and how it is finished. */
export interface Host extends Lifetime {
  readonly log: Log;
  readonly timeout: number;
  /** Keeps a read or write alive, and makes `flush` wait for it. It must end within the timeout, and not reject. */
  runInBackground(task: Promise<unknown>): void;
  /** Waits for the reads and writes so far. Never rejects. */
  finishTasks(deadline: number): Promise<void>;
  /** Adds a part. Returns the client's methods that finish the work of all its parts. */
  register(part: RunningPart): { flush(): Promise<void>; close(): Promise<void> };
}

function createHost({ log }: Core, { timeout = 10_000, waitUntil }: CommonOptions): Host {
  need(timeout >= 1, "options.timeout must be a number from 1");
  const safeWaitUntil: Lifetime["keepAlive"] | undefined =
    waitUntil && ((work) => guarded(log, "waitUntil", () => waitUntil(work)));
  const lifetime = waitUntil || isWorkerd() ? perRequest(timeout, safeWaitUntil) : longLived(timeout);
  const parts: RunningPart[] = [];
  /** The background tasks, oldest first. */
  const tasks = new Set<Promise<unknown>>();

  function forgetEndedTasks(): void {
    for (const task of tasks) {
      if (isAlive(task)) break;
      tasks.delete(task);
    }
  }

  const finishTasks: Host["finishTasks"] = (deadline) => waitWhileAlive([...tasks], deadline);

  async function flush(): Promise<void> {
    const deadline = now() + timeout;
    const finishAll = (): Promise<unknown> =>
      Promise.all([finishTasks(deadline), ...parts.map((part) => part.settle?.(deadline))]);
    await finishAll();
    // A user who has just been loaded may have made events.
    await finishAll();
    // The delivery of those events is then written to the store.
    await finishTasks(deadline);
  }

  async function close(): Promise<void> {
    await flush();
    for (const part of parts) part.close();
  }

  return {
    ...lifetime,
    log,
    timeout,
    runInBackground(task) {
      forgetEndedTasks();
      tasks.add(task);
      lifetime.watch(task, timeout);
      lifetime.keepAlive(task);
    },
    finishTasks,
    register(part) {
      parts.push(part);
      return { flush, close };
    },
  };
}

const hosts = new WeakMap<Core, Host>();

/** The first part to ask makes the host, so that a core without parts has none of this in its bundle. */
export const hostOf = (core: Core, options: CommonOptions): Host =>
  entryOf(hosts, core, () => createHost(core, options));
