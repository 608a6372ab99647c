import { now } from "../host/clock.js";
import type { Host } from "../host/host.js";
import { within } from "../host/timers.js";
import type { AssignmentRecord, Store } from "../model/storage.js";
import { ignore, isPromise } from "../support/values.js";

/** Writes to a store in order, and tells a visit of the writes that its own read may have missed. */
export interface Writer {
  /** Returns a promise, which never rejects, while an asynchronous store is at work. */
  write(record: AssignmentRecord): Promise<void> | undefined;
  /** Marks this moment, for `writtenSince`. */
  mark(): number;
  writtenSince(mark: number, userId: string, experiment: string): AssignmentRecord | undefined;
}

interface Write {
  record: AssignmentRecord;
  saved: Promise<void>;
  startedAt: number;
  /** The first mark that was made after it ended. */
  endedAt: number;
}

const keyOf = (userId: string, experiment: string): string => JSON.stringify([userId, experiment]);

export function createWriter({ log, timeout, keep }: Host, store: Store | undefined): Writer {
  /** The latest asynchronous write to each record, oldest first. */
  const writes = new Map<string, Write>();
  let marks = 0;
  const failed = (error: unknown): void => log("store-write-failed", "Not stored", error);

  function attempt(record: AssignmentRecord): Promise<void> | undefined {
    try {
      const result = store?.set(record);
      return isPromise(result) ? within(timeout, result, true).then(ignore, failed) : undefined;
    } catch (error) {
      return void failed(error);
    }
  }

  /** After its own timeout and that of a read beside it, a write is in the store or never will be. */
  function forgetOld(): void {
    for (const [key, { startedAt }] of writes) {
      if (now() - startedAt < 2 * timeout) break;
      writes.delete(key);
    }
  }

  return {
    write(record) {
      const key = keyOf(record.userId, record.experiment);
      const earlier = writes.get(key);
      const next = (): Promise<void> | undefined => attempt(record);
      // The earlier write may have died with its request, so it is waited for by this one's own timer.
      const pending =
        earlier?.endedAt === Infinity
          ? within(earlier.startedAt + timeout - now(), earlier.saved, true).then(next, next)
          : next();
      writes.delete(key);
      if (!pending) return undefined;
      const saved = pending.then(() => void (write.endedAt = marks));
      const write: Write = { record, saved, startedAt: now(), endedAt: Infinity };
      writes.set(key, write);
      keep(saved);
      return saved;
    },
    mark() {
      forgetOld();
      return marks++;
    },
    writtenSince(mark, userId, experiment) {
      const write = writes.size > 0 ? writes.get(keyOf(userId, experiment)) : undefined;
      return write && write.endedAt > mark ? write.record : undefined;
    },
  };
}
