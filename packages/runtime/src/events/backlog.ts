import type { OnSettled } from "../core/parts.js";
import { now } from "../host/clock.js";
import type { SentEvent } from "../model/events.js";
import { KEEPALIVE_BYTES } from "../support/limits.js";
import type { Log } from "../support/log.js";
import { utf8 } from "../support/utf8.js";

/** Events that travel together, and again together if they fail. */
export interface Batch {
  /** "open" takes more events. "closed" is full, or has been tried. */
  state: "open" | "closed" | "sending" | "settled";
  openedAt: number;
  bytes: number;
  events: string[];
  listeners: (OnSettled | undefined)[];
  /** Its latest request, and whether the server answered. */
  request?: Promise<boolean>;
}

/** The events that the server has not answered for, oldest first. It counts those that are dropped. */
export interface Backlog {
  readonly batches: readonly Batch[];
  add(event: SentEvent, onSettled: OnSettled | undefined): void;
  /** An event without a cause was accepted. */
  settle(batch: Batch, dropCauseOf: (index: number) => unknown): void;
  reportDrops(): void;
  drop(cause: string): void;
  /** Drops what is left, and what comes later. */
  close(): void;
}

export function createBacklog(limits: { size: number; bytes: number; maxQueue: number }, log: Log): Backlog {
  const batches: Batch[] = [];
  let eventCount = 0;
  let dropped = 0;
  let unreportedCause: unknown;
  let isClosed = false;

  function reportDrops(): void {
    if (unreportedCause) log("events-dropped", `${dropped} dropped so far`, unreportedCause);
    unreportedCause = undefined;
  }

  function tell(listener: OnSettled | undefined, dropCause: unknown): void {
    if (dropCause) {
      dropped++;
      unreportedCause = dropCause;
    }
    listener?.(!dropCause);
  }

  function settle(batch: Batch, dropCauseOf: (index: number) => unknown): void {
    if (batch.state === "settled") return;
    batch.state = "settled";
    batches.splice(batches.indexOf(batch), 1);
    eventCount -= batch.events.length;
    batch.listeners.forEach((listener, index) => tell(listener, dropCauseOf(index)));
  }

  function drop(cause: string): void {
    while (batches[0]) settle(batches[0], () => cause);
    reportDrops();
  }

  /** Why an event of this size cannot be taken, if it cannot. */
  function refusalOf(bytes: number): string | undefined {
    if (isClosed) return "closed";
    if (bytes > KEEPALIVE_BYTES) return "too large";
    return eventCount >= limits.maxQueue ? "queue full" : undefined;
  }

  return {
    batches,
    drop,
    settle,
    reportDrops,
    add(event, onSettled) {
      const json = JSON.stringify(event);
      // Text that is all ASCII needs no encoding to be measured. One byte more is for the comma.
      const bytes = (/[^ -~]/.test(json) ? utf8(json) : json).length + 1;
      const refusal = refusalOf(bytes);
      if (refusal) {
        tell(onSettled, refusal);
        // The first drop is logged at once, and later ones with the next request, if there will be one.
        if (dropped === 1 || (eventCount === 0 && !isClosed)) reportDrops();
        return;
      }
      let batch = batches.at(-1);
      if (batch?.state !== "open" || batch.bytes + bytes > limits.bytes) {
        batch = { state: "open", openedAt: now(), bytes: 0, events: [], listeners: [] };
        batches.push(batch);
      }
      eventCount++;
      batch.bytes += bytes;
      batch.listeners.push(onSettled);
      batch.events.push(json);
      if (batch.events.length >= limits.size) batch.state = "closed";
    },
    close() {
      isClosed = true;
      drop("closed");
    },
  };
}
