import type { Core } from "../core/visit.js";
import { now } from "../host/clock.js";
import type { Host } from "../host/host.js";
import { waitWhileAlive } from "../host/liveness.js";
import { within } from "../host/timers.js";
import type { AssignmentRecord, Store } from "../model/storage.js";
import { ignore, isPromise } from "../support/values.js";

/** Writes to a store in order, and tells a visit of the writes that its own read may have missed. */
export interface Writer {
  /** Returns a promise, which never rejects, while an asynchronous store is at work. */
  write(record: AssignmentRecord): Promise<void> | undefined;
  /** Writes or drops the records that were held. */
  heedConsent(): void;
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

export function createWriter(
  { log, timeout, runInBackground }: Host,
  core: Core,
  store: Store | undefined,
): Writer {
  /** The latest asynchronous write to each record, oldest first. */
  const writes = new Map<string, Write>();
  /** The records that wait for consent. */
  const held = new Map<string, AssignmentRecord>();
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

  function write(record: AssignmentRecord): Promise<void> | undefined {
    const key = keyOf(record.userId, record.experiment);
    if (core.lacksConsent === "pending") held.set(key, record);
    if (core.lacksConsent) return undefined;
    const earlier = writes.get(key);
    const next = (): Promise<void> | undefined => attempt(record);
    // The earlier write may have died with its request, and then it never settles.
    const pending = earlier?.endedAt === Infinity ? waitWhileAlive([earlier.saved]).then(next) : next();
    writes.delete(key);
    if (!pending) return undefined;
    const saved = pending.then(() => void (latest.endedAt = marks));
    const latest: Write = { record, saved, startedAt: now(), endedAt: Infinity };
    writes.set(key, latest);
    runInBackground(saved);
    return saved;
  }

  return {
    write,
    heedConsent() {
      held.forEach(write);
      held.clear();
    },
    mark() {
      forgetOld();
      return marks++;
    },
    writtenSince(mark, userId, experiment) {
      const key = writes.size || held.size ? keyOf(userId, experiment) : "";
      const latest = writes.get(key);
      return latest && latest.endedAt > mark ? latest.record : held.get(key);
    },
  };
}
