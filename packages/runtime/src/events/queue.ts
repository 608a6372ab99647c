import type { ExptEvent } from "../model/events.js";
import { retryAfter, type Send } from "../remote/http.js";
import {
  FIRST_BACKOFF,
  KEEPALIVE_BYTES,
  MAX_BACKOFF,
  MAX_BATCH_BYTES,
  MAX_BATCH_EVENTS,
} from "../support/limits.js";
import type { Log } from "../support/log.js";
import { after, type Timer } from "../support/timers.js";
import { isPageHidden, watchLifecycle } from "./lifecycle.js";

export interface BatchOptions {
  /** Events in one request. Default 100; at most 1,000. */
  size?: number | undefined;
  /** The longest that an event waits for others, in milliseconds. Default 1,000. */
  interval?: number | undefined;
  /** Events that may wait. Further ones are dropped and counted. Default 10,000. */
  maxQueue?: number | undefined;
}

export interface EventQueue {
  /** Resolves to true once the server has accepted the event, and to false if it is dropped. */
  push(event: ExptEvent): Promise<boolean>;
  /** Sends without waiting for a full batch, until the queue is empty. */
  hurry(): void;
  /** Drops what is left. */
  close(): void;
}

interface Entry {
  json: string;
  bytes: number;
  settle(accepted: boolean): void;
}

/** Delivers events at least once, in batches. An event stays in the queue until the server has answered for it. */
export function createEventQueue(address: string, batch: BatchOptions, send: Send, log: Log): EventQueue {
  const { size = 100, interval = 1000, maxQueue = 10_000 } = batch;
  const queue = new Set<Entry>();
  let timer: Timer | undefined;
  let dueAt = Infinity;
  let sending = false;
  let urgent = false;
  let closed = false;
  let failures = 0;
  /** Not even `hurry` sends before this. */
  let notBefore = 0;
  /** The entries in requests that outlive the page. */
  const keptAlive = new Set<Entry>();
  let triedAtExit = false;
  let dropped = 0;
  let unreportedCause: unknown;
  let stopWatching: (() => void) | undefined;

  function reportDrops(): void {
    if (unreportedCause) log("events-dropped", `${dropped} dropped so far`, unreportedCause);
    unreportedCause = undefined;
  }

  /** Without a cause, the entry was accepted. */
  function remove(entry: Entry, dropCause?: unknown): void {
    if (!queue.delete(entry)) return;
    if (dropCause) countDrop(dropCause);
    entry.settle(!dropCause);
    if (queue.size) return;
    stopWatching?.();
    stopWatching = undefined;
    urgent = false;
  }

  function countDrop(cause: unknown): void {
    dropped++;
    unreportedCause = cause;
  }

  /** The oldest entries that fit. */
  function take(maxEvents: number, maxBytes: number): Entry[] {
    return [...queue]
      .slice(0, Math.min(maxEvents, MAX_BATCH_EVENTS))
      .filter((entry) => (maxBytes -= entry.bytes) >= 0);
  }

  /** Resolves to false if the entries are worth another try. */
  async function post(entries: Entry[], keepalive?: boolean): Promise<boolean> {
    try {
      const body = `{"sentAt":${Date.now()},"events":[${entries.map((entry) => entry.json).join()}]}`;
      const [reply, text] = await send(address, {
        method: "POST",
        headers: { "content-type": "text/plain" },
        body,
        keepalive,
      });
      const { ok, status } = reply;
      // A web page in answer comes from a login portal or a wrong address, not from a collector.
      if (ok ? text[0] === "<" : status < 400 || status >= 500 || status === 408 || status === 429) {
        notBefore = Date.now() + retryAfter(reply);
        throw new Error(`HTTP ${status}`);
      }
      for (const { index, reason } of readRejections(text)) remove(entries[index]!, `rejected: ${reason}`);
      for (const entry of entries) remove(entry, !ok && `HTTP ${status}`);
      return true;
    } catch (error) {
      log("events-failed", "Sending again", error);
      return false;
    } finally {
      reportDrops();
    }
  }

  function sendIn(delay: number): void {
    const time = Math.max(Date.now() + delay, notBefore);
    if (sending || !queue.size || time >= dueAt) return;
    clearTimeout(timer);
    dueAt = time;
    timer = after(time - Date.now(), sendBatch);
  }

  async function sendBatch(): Promise<void> {
    clearTimeout(timer);
    dueAt = Infinity;
    if (sending || !queue.size) return;
    sending = true;
    const done = await post(take(size, MAX_BATCH_BYTES));
    sending = false;
    if (done) {
      failures = 0;
      if (urgent || queue.size >= size) void sendBatch();
      else sendIn(interval);
    } else {
      const jitter = 0.5 + Math.random() / 2;
      notBefore = Math.max(notBefore, Date.now() + FIRST_BACKOFF * jitter);
      sendIn(Math.min(FIRST_BACKOFF * 2 ** failures++, MAX_BACKOFF) * jitter);
    }
  }

  function hurry(): void {
    reportDrops();
    urgent = queue.size > 0;
    if (Date.now() < notBefore) sendIn(0);
    else void sendBatch();
  }

  /** Includes a batch that is under way, since closing the page cancels its request. */
  async function onHidden(): Promise<void> {
    const entries = take(MAX_BATCH_EVENTS, KEEPALIVE_BYTES).filter((entry) => !keptAlive.has(entry));
    if (!entries[0]) return;
    for (const entry of entries) keptAlive.add(entry);
    const done = await post(entries, true);
    for (const entry of entries) keptAlive.delete(entry);
    if (done) hurry();
  }

  function onExit(): void {
    if (triedAtExit) return;
    triedAtExit = urgent = true;
    void sendBatch();
  }

  return {
    push(event) {
      const json = JSON.stringify(event);
      const bytes = new TextEncoder().encode(json).length + 1;
      return new Promise((settle) => {
        const refusal = closed
          ? "closed"
          : bytes > KEEPALIVE_BYTES
            ? "too large"
            : queue.size >= maxQueue && "queue full";
        if (refusal) {
          countDrop(refusal);
          // The first drop is logged at once, later ones with the next request.
          if (dropped === 1 || !(queue.size || closed)) reportDrops();
          return settle(false);
        }
        queue.add({ json, bytes, settle });
        triedAtExit = false;
        stopWatching ??= watchLifecycle(onHidden, onExit);
        // The app's own handler for a closing page may run after ours.
        if (isPageHidden() && !failures) void Promise.resolve().then(onHidden);
        sendIn(failures ? MAX_BACKOFF : queue.size >= size ? 0 : interval);
      });
    },
    hurry,
    close() {
      closed = true;
      for (const entry of queue) remove(entry, "closed");
      reportDrops();
    },
  };
}

/** A collector may answer with no body at all. */
function readRejections(text: string): { index: number; reason: string }[] {
  try {
    return [...JSON.parse(text).rejected];
  } catch {
    return [];
  }
}
