import type { AssignmentRecord, CachedSettings, CacheOptions, SyncStore } from "../model/storage.js";
import { isFunction } from "../support/values.js";

export interface MemoryStorageOptions extends CacheOptions {
  /** Past this many users, the one who was seen longest ago is forgotten. Default 10,000. */
  maxUsers?: number;
}

export type MemoryStorage = SyncStore &
  Required<Pick<SyncStore, "getAll" | "getSettings" | "setSettings">> & {
    /** Erases a user's records. */
    deleteUser(userId: string): void;
  };

const ITERATOR_LIFE = 1000;

/**
 * A bounded store for tests and single processes.
 *
 * @example
 * createClient({ settings, storage: memoryStorage() });
 */
export function memoryStorage({
  maxUsers = 10_000,
  ...cacheOptions
}: MemoryStorageOptions = {}): MemoryStorage {
  if (!(maxUsers >= 1)) throw new TypeError("expt: maxUsers must be at least 1");
  const users = new Map<string, Map<string, AssignmentRecord>>();
  const cache = new Map<string, CachedSettings>();
  // A new iterator steps over every entry deleted so far, and an old one keeps them in memory. So each serves a while.
  let oldestFirst = users.keys();
  let touches = 0;

  /** A Map keeps insertion order, so inserting again marks the user as seen last. */
  function touch(userId: string, records = users.get(userId)): Map<string, AssignmentRecord> | undefined {
    if (++touches % ITERATOR_LIFE === 0) oldestFirst = users.keys();
    users.delete(userId);
    if (records) users.set(userId, records);
    return records;
  }

  return {
    ...cacheOptions,
    canMerge: true,
    get: (userId, experiment) => touch(userId)?.get(experiment),
    getAll: (userId) => [...(touch(userId)?.values() ?? [])],
    set(record, merge) {
      const records = touch(record.userId, users.get(record.userId) ?? new Map())!;
      const held = records.get(record.experiment);
      records.set(record.experiment, { ...(held && isFunction(merge) ? merge(held) : record) });
      if (users.size > maxUsers) users.delete(oldestFirst.next().value!);
    },
    deleteUser: (userId) => void users.delete(userId),
    getSettings: (sdkKey) => cache.get(sdkKey),
    setSettings: (cached) => void cache.set(cached.sdkKey, cached),
  };
}
