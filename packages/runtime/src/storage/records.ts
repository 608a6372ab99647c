import type { AssignmentRecord, Store } from "../model/storage.js";
import type { Log } from "../support/log.js";
import { ignore, isPromise, within } from "../support/timers.js";
import { isList, isObject, isString } from "../support/values.js";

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

export function recordKeeper(store: Store | undefined, timeout: number, log: Log): OpenRecords {
  /** Writes under way. Reads see them, and a later write to the same record waits its turn. */
  const unsaved = new Map<string, { record: AssignmentRecord; saved: Promise<void> }>();
  const keyOf = (userId: string, experiment: string): string => JSON.stringify([userId, experiment]);
  const writeFailed = (error: unknown): void =>
    log("store-write-failed", "An assignment was not stored", error);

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
    const saved = (unsaved.get(key)?.saved.then(attempt) ?? attempt())?.then(() => {
      if (unsaved.get(key)?.saved === saved) unsaved.delete(key);
    });
    if (saved) unsaved.set(key, { record, saved });
    return saved;
  }

  return (userId, given) => {
    const known = new Map<string, AssignmentRecord>();
    let readsStore = !!store && given == null;
    /** After a failed read the store may hold anything, so nothing is written over it. */
    let mayWrite = true;

    function readFailed(error: unknown): void {
      readsStore = mayWrite = false;
      log("store-read-failed", "Deciding without stored assignments, and storing none", error);
    }

    function accept(found: unknown, experiment?: string): void {
      if (
        !isObject(found) ||
        !isString(found.cohort) ||
        !isString((experiment ??= found.experiment as string))
      ) {
        return readFailed("not a record");
      }
      if (String(found.userId ?? userId) === userId && (found.experiment ?? experiment) === experiment) {
        known.set(experiment, found as unknown as AssignmentRecord);
      } else if (given == null) readFailed("not the record asked for");
    }

    const acceptOne = (found: unknown, experiment: string): void =>
      void (found == null || accept(found, experiment));
    const acceptAll = (found: unknown): void =>
      isList(found) ? found.forEach((record) => accept(record)) : readFailed("not a list");

    if (given != null) acceptAll(given);

    return {
      get(experiment) {
        try {
          // A synchronous store is asked every time: another tab or process may have written.
          const found = readsStore ? store!.get(userId, experiment) : undefined;
          if (isPromise(found)) {
            found.then(ignore, ignore);
            readsStore = mayWrite = false;
            log("async-store", "The store was skipped. Use loadUser, returnPromiseFor or userStorageData");
          } else acceptOne(found, experiment);
        } catch (error) {
          readFailed(error);
        }
        const newer = unsaved.size > 0 && unsaved.get(keyOf(userId, experiment));
        if (newer) known.set(experiment, newer.record);
        return known.get(experiment);
      },
      set(record) {
        known.set(record.experiment, record);
        return mayWrite ? write(record) : undefined;
      },
      async load(experiments) {
        if (!readsStore) return;
        readsStore = false;
        try {
          if (store!.getAll) return acceptAll(await within(timeout, store!.getAll(userId), true));
          const reads = experiments.map(async (experiment) => store!.get(userId, experiment));
          const found = await within(timeout, Promise.all(reads), true);
          experiments.forEach((experiment, index) => acceptOne(found[index], experiment));
        } catch (error) {
          readFailed(error);
        }
      },
    };
  };
}
