import { OVERDUE_AFTER, SILENCE_GAP } from "../support/limits.js";
import { ignore } from "../support/values.js";
import { now } from "./clock.js";
import type { Delivery, Lifetime, Scheduler } from "./lifetime.js";
import { watch } from "./liveness.js";
import { later, within } from "./timers.js";

/**
 * An open request keeps a script from ending. So while the server is silent, events get only the rest of the timeout
 * that began with the silence. A server that hangs then holds the script for one timeout, not for one after another.
 */
function shareTimeout(timeout: number): Lifetime["limitRequest"] {
  let silentSince = -Infinity;

  return (reply, hasEvents) => {
    const timeLeft = silentSince + timeout - now();
    let limit = timeout;
    if (timeLeft < -SILENCE_GAP) silentSince = now();
    else if (hasEvents) limit = Math.max(timeLeft, Math.min(timeout / 4, OVERDUE_AFTER));

    let hasTimedOut = false;
    const answered = reply.finally(() => {
      if (!hasTimedOut) silentSince = -Infinity;
    });
    return within(limit, answered).catch((error: unknown) => {
      hasTimedOut = true;
      // A timer that fires late must not make the next request look like the start of a new silence.
      if (silentSince > -Infinity) silentSince = Math.max(silentSince, now() - timeout);
      throw error;
    });
  };
}

/** Keeps one timer set for the time at which the oldest batch is due. */
export function scheduleByTimer(delivery: Delivery, startTimer: Lifetime["later"]): Scheduler {
  let timerDueAt = Infinity;
  let cancelTimer = ignore;

  function update(hasNewEvent?: boolean): void {
    delivery.sendBeforeExit(hasNewEvent);
    const dueAt = delivery.dueAt();
    // A timer that is long overdue has died, and is set again.
    if (dueAt === timerDueAt && now() - dueAt < OVERDUE_AFTER) return;
    cancelTimer();
    timerDueAt = dueAt;
    if (dueAt < Infinity) cancelTimer = startTimer(dueAt - now(), delivery.sendOldest);
  }

  return { onEvent: () => update(true), onProgress: update };
}

/** For a page or a process, in which background work runs by itself, and callers can rely on each other's. */
export const longLived = (timeout: number): Lifetime => ({
  parallelBatches: 1,
  sharedRequestWait: timeout + OVERDUE_AFTER,
  atCreation: (start) => start(),
  later,
  keepAlive: ignore,
  watch,
  waitUnlessKeptAlive: ignore,
  waitForTurn: (wait) => wait(),
  limitRequest: shareTimeout(timeout),
  abortOnClose: (controller, underWay) => underWay.add(controller),
  schedule: (delivery) => scheduleByTimer(delivery, later),
});
