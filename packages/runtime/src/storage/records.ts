import type { AssignmentRecord, Store } from "../model/storage.js";
import type { Log } from "../support/log.js";
import { after, ignore, isPromise, within } from "../support/timers.js";
import { isString } from "../support/values.js";

/** One user's records, for the length of one call or user object. No fault of the store gets past this. */
export interface UserRecords {
  get(experiment: string): AssignmentRecord | undefined;
  /** Returns a promise, which never rejects, while an asynchronous store is at work. */
  set(record: AssignmentRecord): Promise<void> | undefined;
  /** Reads ahead, so that `get` can answer for an asynchronous store. */
  load(experiments: readonly string[]): Promise<void>;
}

/** `given` is the call's `userStorageData`, which stands in for reading the store. */
export type OpenRecords = (userId: string, given: unknown) => UserRecords;

interface Write {
  record: AssignmentRecord;
  saved: Promise<void>;
  /** How many visits had been opened when it ended. */
  endedAt: number;
}

export function recordKeeper(store: Store | undefined, timeout: number, log: Log): OpenRecords {
  /**
   * The latest writes to an asynchronous store. A later one to the same record waits its turn, and a visit
   * sees those that its own read may have missed.
   */
  const writes = new Map<string, Write>();
  let visits = 0;
  const keyOf = (userId: string, experiment: string): string => JSON.stringify([userId, experiment]);
  const writeFailed = (error: unknown): void => log("store-write-failed", "Not stored", error);

  function write(record: AssignmentRecord): Promise<void> | undefined {
    const attempt = (): Promise<void> | undefined => {
      try {
        const result = store?.set(record);
        return isPromise(result) ? within(timeout, result).then(ignore, writeFailed) : undefined;
      } catch (error) {
        return void writeFailed(error);
      }
    };
    const key = keyOf(record.userId, record.experiment);
    const pending = writes.get(key)?.saved.then(attempt) ?? attempt();
    if (!pending) return undefined;
    const saved = pending.then(() => {
      entry.endedAt = visits;
      after(timeout, () => writes.get(key) === entry && writes.delete(key));
    });
    const entry: Write = { record, saved, endedAt: Infinity };
    writes.set(key, entry);
    return saved;
  }

  return (userId, given) => {
    const visit = visits++;
    const known = new Map<string, AssignmentRecord>();
    let readsStore = !!store && !given;
    /** After a failed read the store may hold anything, so nothing is written over it. */
    let mayWrite = true;

    function readFailed(error: unknown): void {
      mayWrite = false;
      log("store-read-failed", "Not using the store", error);
    }

    /** `asked` is the experiment whose record this should be. */
    function accept(found: unknown, asked?: string): void {
      if (asked && found == null) return;
      const record = { userId, experiment: asked, ...(found as object) } as AssignmentRecord;
      const isRecord = isString(record.cohort) && record.experiment === (asked ?? record.experiment);
      if (isRecord && String(record.userId) === userId) known.set(record.experiment, record);
      else if (!isRecord || !given) readFailed("not the record asked for");
    }

    const acceptAll = (found: unknown): void => (found as unknown[]).forEach((record) => accept(record));

    if (given) acceptAll(given);

    return {
      get(experiment) {
        try {
          // A synchronous store is asked every time: another tab or process may have written.
          const found = readsStore ? store!.get(userId, experiment) : undefined;
          if (isPromise(found)) {
            found.then(ignore, ignore);
            readsStore = mayWrite = false;
            log("async-store", "Not using the store. Use loadUser, returnPromiseFor or userStorageData");
          } else accept(found, experiment);
        } catch (error) {
          readFailed(error);
        }
        const newer = writes.size && writes.get(keyOf(userId, experiment));
        if (newer && newer.endedAt > visit) known.set(experiment, newer.record);
        return known.get(experiment);
      },
      set(record) {
        known.set(record.experiment, record);
        return mayWrite ? write(record) : undefined;
      },
      async load(experiments) {
        if (!readsStore) return;
        // Only an asynchronous store is read this once.
        const note = <T>(answer: T): T => {
          readsStore = !isPromise(answer);
          return answer;
        };
        try {
          if (store!.getAll) return acceptAll(await within(timeout, note(store!.getAll(userId)), true));
          const reads = experiments.map(async (experiment) => note(store!.get(userId, experiment)));
          const found = await within(timeout, Promise.all(reads), true);
          experiments.forEach((experiment, index) => accept(found[index], experiment));
        } catch (error) {
          readFailed(error);
        }
      },
    };
  };
}
