import type { CallOptions } from "../core/options.js";
import { READERS } from "../decide/attributes.js";
import type { Host } from "../host/host.js";
import { within } from "../host/timers.js";
import type { AssignmentRecord, Store } from "../model/storage.js";
import { ignore, isPromise, isString } from "../support/values.js";
import type { Writer } from "./writer.js";

/** One user's records, for the length of one call or user object. No fault of the store gets past this. */
export interface UserRecords {
  get(experiment: string): AssignmentRecord | undefined;
  /** The record becomes this user's, whatever id it names. */
  set(record: Omit<AssignmentRecord, "metaData"> & { metaData?: object | undefined }): void;
  /** Reads ahead, so that `get` can answer for an asynchronous store. */
  load(experiments: readonly string[]): Promise<void>;
  readonly writes: Promise<void>[];
}

/** The call's `userStorageData`, one record or a list, stands in for reading the store. */
export function openRecords(
  { log, timeout, runInBackground }: Host,
  store: Store | undefined,
  writer: Writer,
  userId: string,
  { userStorageData: given, consent }: CallOptions,
): UserRecords {
  const opened = writer.mark();
  const known = new Map<string, AssignmentRecord>();
  const writes: Promise<void>[] = [];
  /** A synchronous store is asked every time, since another tab or process may have written. Any other, once. */
  let asksStore = !given;
  /** After a failed read the store may hold anything, so nothing is written over it. */
  let mayWrite = READERS.boolean(consent) !== false;

  function readFailed(error: unknown): void {
    mayWrite = false;
    log("store-read-failed", "Not using the store", error);
  }

  /** `asked` is the experiment whose record this should be. Among given records, other users' are passed over. */
  function accept(found: unknown, asked?: string): void {
    if (asked && found == null) return;
    const record = { userId, experiment: asked, ...(found as object) } as AssignmentRecord;
    const isRecord =
      isString(record.cohort) && (asked ? record.experiment === asked : isString(record.experiment));
    if (isRecord && String(record.userId) === userId) known.set(record.experiment, record);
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

  return {
    writes,
    get(experiment) {
      try {
        const found = asksStore ? noted(store!.get(userId, experiment)) : undefined;
        if (isPromise(found)) {
          found.then(ignore, ignore);
          mayWrite = false;
          log("async-store", "Not using the store. Use loadUser, returnPromiseFor or userStorageData");
        } else accept(found, experiment);
      } catch (error) {
        readFailed(error);
      }
      const newer = writer.writtenSince(opened, userId, experiment);
      if (newer) known.set(experiment, newer);
      return known.get(experiment);
    },
    set(fields) {
      const record = { ...fields, userId } as AssignmentRecord;
      known.set(record.experiment, record);
      const work = mayWrite && writer.write(record);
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
