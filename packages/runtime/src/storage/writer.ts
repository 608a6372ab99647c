import type { Core } from "../core/visit.js";
import { now } from "../host/clock.js";
import type { Host } from "../host/host.js";
import { waitWhileAlive } from "../host/liveness.js";
import { within } from "../host/timers.js";
import type { AssignmentRecord, Store } from "../model/storage.js";
import { ignore, isPromise } from "../support/values.js";
import type { Change } from "./changes.js";

export interface Write {
  /** The result of the change, as far as this client knows. It is written as it is where the store has no record. */
  record: AssignmentRecord;
  change: Change;
  /** Whether the store may well have a newer record than the one that `record` was made from. */
  isStale: boolean;
}

/** Writes to a store in order, and tells a visit of the writes that its own read may have missed. */
export interface Writer {
  /** Returns a promise, which never rejects, while an asynchronous store is at work. */
  write(write: Write): Promise<void> | undefined;
  /** Writes or drops the records that were held. */
  heedConsent(): void;
  /** Marks this moment, for `writesSince`. */
  mark(): number;
  /** The writes to a record that had not ended at the mark, oldest first. */
  writesSince(mark: number, userId: string, experiment: string): Write[];
}

interface AsyncWrite extends Write {
  done: Promise<void>;
  startedAt: number;
  /** The first mark that was made after it ended. */
  endMark: number;
}

const keyOf = (userId: string, experiment: string): string => JSON.stringify([userId, experiment]);

export function createWriter(host: Host, core: Core, store: Store | undefined): Writer {
  const { log, timeout } = host;
  /** The recent asynchronous writes to each record. The record that was written longest ago comes first. */
  const recent = new Map<string, AsyncWrite[]>();
  const awaitingConsent = new Map<string, Write[]>();
  let marks = 0;
  /** The store has been seen to apply a change itself. The app may have wrapped `set` in a way that prevents that. */
  let isAtomic = false;
  const failed = (error: unknown): void => log("store-write-failed", "Not stored", error);

  /** Has the store apply the change in one step. For a store that cannot, a stale record is read again first. */
  function apply(store: Store, { record, change, isStale }: Write): unknown {
    const { userId, experiment } = record;
    function merge(held: AssignmentRecord): AssignmentRecord {
      isAtomic = true;
      return change(held);
    }
    function set(held?: AssignmentRecord | null): unknown {
      const next = held ? { ...change(held), userId, experiment } : record;
      return store.canMerge ? store.set(next, merge) : store.set(next);
    }
    if (isAtomic || !isStale) return set();
    const found = store.get(userId, experiment);
    return isPromise(found) ? within(timeout, found, true).then(set) : set(found);
  }

  function attempt(write: Write): Promise<void> | undefined {
    try {
      const result = store && apply(store, write);
      return isPromise(result) ? within(timeout, result, true).then(ignore, failed) : undefined;
    } catch (error) {
      return void failed(error);
    }
  }

  /** After its own timeout and that of a read beside it, a write is in the store or never will be. */
  const isRecent = ({ startedAt }: AsyncWrite): boolean => now() - startedAt < 2 * timeout;

  function hold(key: string, write: Write): void {
    const earlier = awaitingConsent.get(key);
    if (earlier || awaitingConsent.size < core.maxHeld!)
      awaitingConsent.set(key, [...(earlier ?? []), { ...write, isStale: true }]);
    else failed("no consent, and the queue is full");
  }

  function write(wanted: Write): Promise<void> | undefined {
    const key = keyOf(wanted.record.userId, wanted.record.experiment);
    if (core.lacksConsent === "pending") hold(key, wanted);
    if (core.lacksConsent) return undefined;
    const earlier = recent.get(key) ?? [];
    const previous = earlier.at(-1);
    const start = (): Promise<void> | undefined => attempt(wanted);
    // The previous write may have died with its request, and then it never settles.
    const pending = previous?.endMark === Infinity ? waitWhileAlive([previous.done]).then(start) : start();
    recent.delete(key);
    if (!pending) return undefined;
    const done = pending.then(() => void (latest.endMark = marks));
    const latest: AsyncWrite = { ...wanted, done, startedAt: now(), endMark: Infinity };
    recent.set(key, [...earlier.filter(isRecent), latest]);
    host.runInBackground(done);
    return done;
  }

  return {
    write,
    heedConsent() {
      for (const writes of awaitingConsent.values()) writes.forEach(write);
      awaitingConsent.clear();
    },
    mark() {
      for (const [key, writes] of recent) {
        if (writes.some(isRecent)) break;
        recent.delete(key);
      }
      return marks++;
    },
    writesSince(mark, userId, experiment) {
      if (recent.size + awaitingConsent.size === 0) return [];
      const key = keyOf(userId, experiment);
      return awaitingConsent.get(key) ?? recent.get(key)?.filter(({ endMark }) => endMark > mark) ?? [];
    },
  };
}
