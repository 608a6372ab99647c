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
  /** When it was opened. */
  since: number;
  bytes: number;
  events: string[];
  listeners: (OnSettled | undefined)[];
  /** Its latest request, and whether the server answered. */
  done?: Promise<boolean>;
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
  let held = 0;
  let dropped = 0;
  let unreportedCause: unknown;
  let isClosed = false;

  function reportDrops(): void {
    if (unreportedCause) log("events-dropped", `${dropped} dropped so far`, unreportedCause);
    unreportedCause = undefined;
  }

  function tell(listener: OnSettled | undefined, dropCause: unknown): void {
    if (dropCause) [dropped, unreportedCause] = [dropped + 1, dropCause];
    listener?.(!dropCause);
  }

  function settle(batch: Batch, dropCauseOf: (index: number) => unknown): void {
    if (batch.state === "settled") return;
    batch.state = "settled";
    batches.splice(batches.indexOf(batch), 1);
    held -= batch.events.length;
    batch.listeners.forEach((listener, index) => tell(listener, dropCauseOf(index)));
  }

  function drop(cause: string): void {
    while (batches[0]) settle(batches[0], () => cause);
    reportDrops();
  }

  return {
    batches,
    drop,
    settle,
    reportDrops,
    add(event, onSettled) {
      const json = JSON.stringify(event);
      const bytes = (/[^ -~]/.test(json) ? utf8(json) : json).length + 1;
      const refusal = isClosed
        ? "closed"
        : bytes > KEEPALIVE_BYTES
          ? "too large"
          : held >= limits.maxQueue && "queue full";
      if (refusal) {
        tell(onSettled, refusal);
        // The first drop is logged at once, later ones with the next request.
        if (dropped === 1 || !(held || isClosed)) reportDrops();
        return;
      }
      let batch = batches.at(-1);
      if (batch?.state !== "open" || batch.bytes + bytes > limits.bytes)
        batches.push((batch = { state: "open", since: now(), bytes: 0, events: [], listeners: [] }));
      held++;
      batch.bytes += bytes;
      batch.listeners.push(onSettled);
      if (batch.events.push(json) >= limits.size) batch.state = "closed";
    },
    close() {
      isClosed = true;
      drop("closed");
    },
  };
}
