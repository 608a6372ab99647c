import { elapsed, now } from "../host/clock.js";
import type { Host } from "../host/host.js";
import { later, until } from "../host/timers.js";
import { GATHER_TIME, KEEPALIVE_BYTES, PATIENCE } from "../support/limits.js";
import { ignore } from "../support/values.js";
import type { Batch } from "./backlog.js";
import { isPageHidden, setWatching, type Watcher } from "./lifecycle.js";
import { isSending, type Outbox } from "./outbox.js";

/** Sees to it that the batches will be sent. It is called when an event has been added, and when one may be overdue. */
export type Schedule = (hasNewEvent?: boolean) => void;

/** For a process or a page that lives on: after `interval`, when a batch is full, and at the last chance. */
export function byTimer(
  { send, retryAt }: Outbox,
  batches: readonly Batch[],
  interval: number,
  { log }: Host,
): Schedule {
  let dueAt = Infinity;
  let cancel = ignore;
  let hasTriedAtExit = false;

  const watcher: Watcher = {
    onHidden() {
      let room = KEEPALIVE_BYTES;
      for (const batch of batches) if ((room -= batch.bytes) >= 0 && !isSending(batch)) void send(batch);
    },
    async onExit() {
      if (hasTriedAtExit) return log("events-dropped", "The script ends with events unsent");
      hasTriedAtExit = true;
      while (batches[0] && (await send(batches[0])));
    },
  };

  return (hasNewEvent) => {
    const [first] = batches;
    setWatching(watcher, !!first);
    if (hasNewEvent) hasTriedAtExit = false;
    // The app's own handler for a closing page may run after ours.
    if (isPageHidden() && !retryAt()) void Promise.resolve().then(watcher.onHidden);

    const isGathering = first?.state === "open" && !batches[1];
    const next =
      !first || isSending(first) ? Infinity : retryAt() || first.since + (isGathering ? interval : 0);
    // A timer that is long overdue has died with its request.
    if (next === dueAt && now() - dueAt < PATIENCE) return;
    cancel();
    dueAt = next;
    if (next < Infinity)
      cancel = later(next - now(), () => batches[0] && !isSending(batches[0]) && send(batches[0]));
  };
}

/** For requests whose work lives only as long as `waitUntil` keeps it: each sees to its own events, at once. */
export function byRequest(
  { drain }: Outbox,
  batches: readonly Batch[],
  { timeout, waitUntil }: Host,
): Schedule {
  let isDispatched = false;
  let deadline = 0;

  return (hasNewEvent) => {
    // What an earlier request could not deliver in its time is taken up by the next, which reads no clock to see that.
    if (isDispatched || !batches[0] || !(hasNewEvent || elapsed >= deadline)) return;
    // Events of one turn share a delivery. Those of the next may be another request's.
    isDispatched = true;
    void Promise.resolve().then(() => (isDispatched = false));
    const own = (deadline = now() + GATHER_TIME + timeout);
    waitUntil!(until(own - timeout).then(() => drain(own)));
  };
}
