import type { Core } from "../core/visit.js";
import { now } from "../host/clock.js";
import type {
  AssignmentRecord,
  CachedSettings,
  ClientStorageOptions,
  SyncStore,
  WebStorage,
} from "../model/storage.js";
import { MAX_CACHE_LENGTH, MAX_RECORDS_LENGTH, RACE_WINDOW } from "../support/limits.js";
import { ignore, isList, isObject, isPromise, isString, randomId } from "../support/values.js";
import { agreeOnId } from "./anonymous-id.js";

/** What stands under the storage key, format 1. */
interface Data {
  version: 1;
  anonymousId?: string | undefined;
  /** Newest first. */
  records: AssignmentRecord[];
  cache?: CachedSettings | undefined;
}

export interface ClientStorage extends SyncStore {
  anonymousId(): string;
  heedConsent(): void;
  close(): void;
}

/** Records, cached settings and the anonymous id under one Web Storage key, or in memory where that fails. */
export function createClientStorage(options: ClientStorageOptions, core: Core): ClientStorage {
  const { key = "expt_data", ttl, alwaysUseCachedSettings } = options;
  const page = globalThis.window as Window | undefined;
  // Even reading `localStorage` throws where the user has blocked it.
  const provider = (): WebStorage => options.provider ?? page!.localStorage;
  const failed = (error: unknown): void => core.log("client-storage-failed", "Using memory", error);

  let data: Data = { version: 1, records: [] };
  let lastText: string | null = null;
  /** Why the stored text must be left alone, if it must. */
  let readOnlyCause: string | undefined;
  /** This tab's latest writes, oldest first, which another tab may have been unaware of. */
  let recent: { record: AssignmentRecord; time: number }[] = [];
  /** An id that was offered to other tabs must not come back after it was erased. */
  let mayShareNewId = !options.provider;
  const recentWrites = (): typeof recent => recent.filter(({ time }) => now() - time < RACE_WINDOW);

  function adopt(text: string | null): void {
    lastText = text;
    const found = JSON.parse(text ?? "{}");
    readOnlyCause = found.version > 1 ? "newer format" : undefined;
    if (readOnlyCause) return;
    const records = isList(found.records) ? found.records.filter(isObject) : [];
    // Another tab that has no id yet does not take this tab's away. One that erases the storage does.
    const anonymousId = found.version && data.anonymousId;
    data = { anonymousId, ...found, version: 1, records };
  }

  /** Always asks the provider, since another tab may have written. */
  function read(): Data {
    try {
      const text = provider().getItem(key);
      if (isPromise(text)) {
        text.then(ignore, ignore);
        readOnlyCause = "the provider is asynchronous, like AsyncStorage: see docs/storage.md";
        failed(readOnlyCause);
      } else if (text !== lastText) adopt(text);
    } catch (error) {
      failed(error);
    }
    return data;
  }

  function save(): void {
    if (core.lacksConsent) return;
    try {
      if (readOnlyCause) return failed(readOnlyCause);
      const text = JSON.stringify(data);
      provider().setItem(key, text);
      lastText = text;
    } catch (error) {
      // Where room is short, the records matter more than the cache.
      if (!data.cache) return failed(error);
      data.cache = undefined;
      save();
    }
  }

  const get: SyncStore["get"] = (userId, experiment) =>
    read().records.find((record) => record.userId === userId && record.experiment === experiment);

  function put(record: AssignmentRecord): void {
    const older = get(record.userId, record.experiment);
    let length = 0;
    const others = data.records.filter((other) => {
      if (other === older) return false;
      length += JSON.stringify(other).length;
      return length <= MAX_RECORDS_LENGTH;
    });
    data.records = [record, ...others];
    save();
  }

  /** Web Storage has no locks: of two tabs that write at once, one wins. The other puts its records and its id back. */
  function repair(event: StorageEvent): void {
    // An event without a key says that the whole storage was cleared.
    if ((event.key ?? key) !== key) return;
    if (!event.newValue) {
      // What another tab has erased must not be put back.
      recent = [];
      adopt(null);
      return;
    }
    for (const { record } of recentWrites().reverse())
      if (!get(record.userId, record.experiment)) put(record);
    if (read().anonymousId && !lastText?.includes('"anonymousId"')) save();
  }

  function newId(): string {
    const id = randomId();
    const isShared = mayShareNewId && !core.lacksConsent;
    mayShareNewId = false;
    try {
      return isShared ? agreeOnId(key, id) : id;
    } catch {
      // A sandboxed frame may not touch cookies, and React Native has none.
      return id;
    }
  }

  page?.addEventListener?.("storage", repair);

  return {
    ttl,
    alwaysUseCachedSettings,
    get,
    set(record) {
      if (page) recent = [...recentWrites(), { record, time: now() }];
      put(record);
    },
    getSettings: () => read().cache,
    setSettings(cached) {
      read().cache = JSON.stringify(cached).length > MAX_CACHE_LENGTH ? undefined : cached;
      save();
    },
    anonymousId() {
      if (!isString(read().anonymousId)) {
        data.anonymousId = newId();
        save();
      }
      return data.anonymousId!;
    },
    heedConsent() {
      read();
      if (!core.lacksConsent) return save();
      // An id that was never stored lasts for the page, so that saying no changes nobody's cohort.
      data = { version: 1, records: [], anonymousId: lastText ? undefined : data.anonymousId };
      recent = [];
      mayShareNewId = false;
      try {
        if (provider().removeItem) provider().removeItem!(key);
        else provider().setItem(key, "{}");
      } catch (error) {
        failed(error);
      }
    },
    close: () => page?.removeEventListener?.("storage", repair),
  };
}
