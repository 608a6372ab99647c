import { GATHER_TIME, OVERDUE_AFTER } from "../support/limits.js";
import { now } from "./clock.js";
import { until } from "./timers.js";

// Work that dies with its request never settles, and nothing announces its death. This file tells it from slow work.

interface Signs {
  timeoutAt: number;
  /** When the work's heartbeat last ran, if the host gives it one. */
  heartbeatAt?: number;
}

/** Work that has neither settled nor been found dead. */
const watched = new WeakMap<Promise<unknown>, Signs>();

/** After a stall every heartbeat is late, so work counts as dead only after this many checks in a row. */
const MAX_MISSED_HEARTBEATS = 10;

export const isAlive = (work: Promise<unknown>): boolean => now() < (watched.get(work)?.timeoutAt ?? 0);

/** Takes work, which must not reject, for alive until it settles, outlasts the timeout, or its heartbeat stops. */
export function watch(work: Promise<unknown>, timeout: number): void {
  watched.set(work, { timeoutAt: now() + timeout });
  void work.then(() => watched.delete(work));
}

/** Returns whether the work is still alive. */
export function recordHeartbeat(work: Promise<unknown>): boolean {
  const signs = watched.get(work);
  if (signs) signs.heartbeatAt = now();
  return isAlive(work);
}

/** Waits until all this watched work has settled or died. Without a deadline, the wait lets the process end. */
export async function waitWhileAlive(works: readonly Promise<unknown>[], deadline = Infinity): Promise<void> {
  let missed = 0;
  for (const work of works) {
    while (isAlive(work) && now() < deadline) {
      const { timeoutAt, heartbeatAt } = watched.get(work)!;
      missed = heartbeatAt && now() > heartbeatAt + OVERDUE_AFTER ? missed + 1 : 0;
      if (missed > MAX_MISSED_HEARTBEATS) watched.delete(work);
      // Such work is polled, since workerd warns of a promise that settles after a request which awaited it.
      else if (heartbeatAt) await until(now() + GATHER_TIME);
      else await until(Math.min(deadline, timeoutAt), work, deadline === Infinity);
    }
  }
}
