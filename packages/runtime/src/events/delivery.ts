import type { Delivery } from "../host/lifetime.js";
import { KEEPALIVE_BYTES } from "../support/limits.js";
import type { Log } from "../support/log.js";
import type { Batch } from "./backlog.js";
import { isPageHidden, setWatching, type Watcher } from "./lifecycle.js";
import { isSending, type Outbox } from "./outbox.js";

/** Tells the host what is due: a batch after `interval` or when it is full, and everything at the last chance. */
export function createDelivery(
  { send, retryAt, drain }: Outbox,
  batches: readonly Batch[],
  interval: number,
  log: Log,
): Delivery {
  let hasTriedAtExit = false;

  const watcher: Watcher = {
    onHidden() {
      let bytes = 0;
      for (const batch of batches) {
        bytes += batch.bytes;
        if (bytes <= KEEPALIVE_BYTES && !isSending(batch)) void send(batch);
      }
    },
    async onExit() {
      if (hasTriedAtExit) return log("events-dropped", "The script ends with events unsent");
      hasTriedAtExit = true;
      let isAnswered = true;
      while (isAnswered && batches[0]) isAnswered = await send(batches[0]);
    },
  };

  const hasEvents = (): boolean => batches.length > 0;

  function dueAt(): number {
    const [oldest] = batches;
    if (!oldest || isSending(oldest)) return Infinity;
    const isGathering = oldest.state === "open" && batches.length === 1;
    return retryAt() ?? oldest.openedAt + (isGathering ? interval : 0);
  }

  return {
    hasEvents,
    dueAt,
    drain,
    sendOldest() {
      if (batches[0] && !isSending(batches[0])) void send(batches[0]);
    },
    sendBeforeExit(hasNewEvent) {
      setWatching(watcher, hasEvents());
      if (hasNewEvent) hasTriedAtExit = false;
      // The app's own handler for a closing page may run after ours.
      if (isPageHidden() && !retryAt()) void Promise.resolve().then(watcher.onHidden);
    },
  };
}
