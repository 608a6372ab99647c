import type { CallOptions } from "../core/options.js";
import type { Host } from "../host/host.js";
import { within } from "../host/timers.js";
import type { AssignmentRecord, Store } from "../model/storage.js";
import { ignore, isPromise, isString } from "../support/values.js";
import type { Change } from "./changes.js";
import type { Writer } from "./writer.js";

/** One user's records, for the length of one call or user object. No fault of the store gets past this. */
export interface UserRecords {
  readonly userId: string;
  get(experiment: string): AssignmentRecord | undefined;
  /** The record, unless the visit's own run has ended. Then the record may be a later run's, and must stay. */
  replaceable(experiment: string): AssignmentRecord | undefined;
  /**
   * Changes the record of an experiment, or writes `ifAbsent` where there is none.
   * A late write is one that is made long after the call that read the record.
   */
  update(ifAbsent: AssignmentRecord, change: Change, isLate?: boolean): void;
  /** Reads ahead, so that `get` can answer for an asynchronous store. */
  load(experiments: readonly string[]): Promise<void>;
  readonly writes: Promise<void>[];
}

/** What a user's records share with those of the earlier id in a sign-in, since a write to either rests on both. */
export interface Access {
  readonly isOptedOut: boolean;
  /** After a failed read the store may hold anything, so nothing is written over it. */
  hasFailed: boolean;
  /** Whether a new salt has arrived since the visit began. */
  hasRunEnded(experiment: string): boolean;
}

/** The call's `userStorageData`, one record or a list, stands in for reading the store. */
export function openRecords(
  { log, timeout, runInBackground }: Host,
  store: Store | undefined,
  writer: Writer,
  userId: string,
  given: CallOptions["userStorageData"],
  access: Access,
): UserRecords {
  const opened = writer.mark();
  const known = new Map<string, AssignmentRecord>();
  const writes: Promise<void>[] = [];
  /** A synchronous store is asked every time, since another tab or process may have written. Any other, once. */
  let asksStore = !given;

  function readFailed(error: unknown): void {
    access.hasFailed = true;
    log("store-read-failed", "Not using the store", error);
  }

  /** `asked` is the experiment whose record this should be. Among given records, other users' are passed over. */
  function accept(found: unknown, asked?: string): void {
    if (asked && found == null) return;
    const record = { userId, experiment: asked, ...(found as object) } as AssignmentRecord;
    const isRecord =
      isString(record.cohort) && (asked ? record.experiment === asked : isString(record.experiment));
    if (isRecord && String(record.userId) === userId)
      known.set(record.experiment, Object.assign(record, { userId }));
    else if (!isRecord || !given) readFailed("not the record asked for");
  }
  const acceptAll = (found: readonly unknown[]): void => found.forEach((record) => accept(record));
  if (given) acceptAll([given].flat());

  function noted<T>(answer: T): T {
    asksStore = !isPromise(answer);
    return answer;
  }

  async function readAhead(experiments: readonly string[]): Promise<void> {
    if (store!.getAll) return acceptAll(await within(timeout, noted(store!.getAll(userId))));
    const reads = experiments.map(async (experiment) => noted(store!.get(userId, experiment)));
    (await within(timeout, Promise.all(reads))).forEach((found, index) => accept(found, experiments[index]));
  }

  function readNow(experiment: string): void {
    try {
      const found = noted(store!.get(userId, experiment));
      if (!isPromise(found)) return accept(found, experiment);
      found.then(ignore, ignore);
      access.hasFailed = true;
      log("async-store", "Not using the store. Use loadUser, returnPromiseFor or userStorageData");
    } catch (error) {
      readFailed(error);
    }
  }

  function get(experiment: string): AssignmentRecord | undefined {
    if (asksStore) readNow(experiment);
    for (const { record, change } of writer.writesSince(opened, userId, experiment)) {
      const held = known.get(experiment);
      known.set(experiment, held ? change(held) : record);
    }
    return known.get(experiment);
  }

  return {
    userId,
    writes,
    get,
    replaceable: (experiment) => (access.hasRunEnded(experiment) ? undefined : get(experiment)),
    update(ifAbsent, change, isLate) {
      const held = known.get(ifAbsent.experiment);
      const record = held ? change(held) : ifAbsent;
      if (record === held) return;
      known.set(record.experiment, record);
      if (access.isOptedOut || access.hasFailed) return;
      // A synchronous store has just been read. A new record is not worth a second read, nor is one that the app gave.
      const isStale = !asksStore && (isLate || (!!held && !given));
      const work = writer.write({ record, change, isStale });
      if (work) writes.push(work);
    },
    async load(experiments) {
      if (!asksStore) return;
      // Kept, so that what the caller then does with the user comes before the end of a flush or of the request.
      const work = readAhead(experiments).catch(readFailed);
      runInBackground(work);
      await work;
    },
  };
}
