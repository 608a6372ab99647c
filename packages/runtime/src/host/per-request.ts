import { GATHER_TIME, OVERDUE_AFTER } from "../support/limits.js";
import { ignore } from "../support/values.js";
import { lastReading, now } from "./clock.js";
import type { Delivery, Lifetime, Scheduler } from "./lifetime.js";
import { recordHeartbeat, watch } from "./liveness.js";
import { longLived, scheduleByTimer } from "./long-lived.js";
import { later, until, within } from "./timers.js";

type WaitUntil = Lifetime["keepAlive"];

/** In Cloudflare's runtime, a timer or a connection belongs to the request that made it, and dies with it. */
export const isWorkerd = (): boolean => "WebSocketPair" in globalThis;

/** Cancels without `clearTimeout`, since in another request the timer's number would name one of that request's. */
function laterInWorker(delay: number, run: () => void): () => void {
  later(delay, () => run());
  return () => void (run = ignore);
}

/** The heartbeat is a timer of the same request as the work, so it stops when the work dies. */
function watchInWorker(work: Promise<unknown>, timeout: number): void {
  function beat(): void {
    if (recordHeartbeat(work)) later(OVERDUE_AFTER / 4, beat);
  }
  watch(work, timeout);
  beat();
}

/** Each request delivers its own events, at once. */
function scheduleByRequest(delivery: Delivery, timeout: number, waitUntil: WaitUntil): Scheduler {
  let hasStartedThisTurn = false;
  let latestDeadline = 0;

  function deliver(): void {
    if (hasStartedThisTurn || !delivery.hasEvents()) return;
    // The events of one turn of the event loop share a delivery. Those of the next may be another request's.
    hasStartedThisTurn = true;
    void Promise.resolve().then(() => (hasStartedThisTurn = false));
    const sendAt = now() + GATHER_TIME;
    latestDeadline = sendAt + timeout;
    waitUntil(until(sendAt).then(() => delivery.drain(sendAt + timeout)));
  }

  return {
    onEvent: deliver,
    // A delivery that has run out of time must not start the next itself, or its request would never end.
    onProgress: ignore,
    // The next request takes up what is left. It must not read a clock to see that, since it may be prerendering.
    onUse() {
      if (lastReading >= latestDeadline) deliver();
    },
  };
}

/** With `waitUntil`, work starts only within a request, and lives as long as it is handed over. */
const withWaitUntil = (timeout: number, waitUntil: WaitUntil): Partial<Lifetime> => ({
  atCreation: ignore,
  later: () => ignore,
  keepAlive: waitUntil,
  schedule: (delivery) => scheduleByRequest(delivery, timeout, waitUntil),
});

/** In a Worker without `waitUntil`, only awaited work is safe. Timers are still set, since a Durable Object runs them. */
const withoutWaitUntil: Partial<Lifetime> = {
  later: laterInWorker,
  waitUnlessKeptAlive: (wait) => wait(),
  schedule(delivery) {
    const scheduler = scheduleByTimer(delivery, laterInWorker);
    return { ...scheduler, onUse: () => delivery.hasEvents() && scheduler.onProgress() };
  },
};

/** For platforms where work may die with the request that began it, so that no caller relies on another's for long. */
export const perRequest = (timeout: number, waitUntil: WaitUntil | undefined): Lifetime => ({
  ...longLived(timeout),
  parallelBatches: Infinity,
  sharedRequestWait: OVERDUE_AFTER,
  waitForTurn: ignore,
  limitRequest: (reply) => within(timeout, reply),
  // In a Worker, another request's controller is out of reach.
  ...(isWorkerd() && { watch: watchInWorker, abortOnClose: ignore }),
  ...(waitUntil ? withWaitUntil(timeout, waitUntil) : withoutWaitUntil),
});
