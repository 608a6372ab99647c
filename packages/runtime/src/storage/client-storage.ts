import type { Core } from "../core/visit.js";
import { later } from "../host/timers.js";
import type {
  AssignmentRecord,
  CachedSettings,
  ClientStorageOptions,
  SyncStore,
  WebStorage,
} from "../model/storage.js";
import { MAX_CACHE_LENGTH, MAX_RECORDS_LENGTH, RACE_WINDOW } from "../support/limits.js";
import { isList, isObject, isString, randomId } from "../support/values.js";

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
  let isNewerFormat = false;
  const recent = new Set<AssignmentRecord>();

  /** Always asks the provider, since another tab may have written. */
  function read(): Data {
    try {
      const text = provider().getItem(key);
      if (text !== lastText) {
        lastText = text;
        const found = JSON.parse(text ?? "{}");
        isNewerFormat = found.version > 1;
        const records = isList(found.records) ? found.records.filter(isObject) : [];
        if (!isNewerFormat) data = { ...found, version: 1, records };
      }
    } catch (error) {
      failed(error);
    }
    return data;
  }

  function save(): void {
    if (core.lacksConsent) return;
    try {
      if (isNewerFormat) return failed("newer format");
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
    data.records = [record, ...data.records.filter((other) => other !== older)].filter(
      (kept) => (length += kept === record ? 0 : JSON.stringify(kept).length) <= MAX_RECORDS_LENGTH,
    );
    save();
  }

  /** Web Storage has no locks: of two tabs that write at once, one wins. The other puts its records back. */
  function repair(event: StorageEvent): void {
    if (event.key !== key || !event.newValue) return;
    for (const record of [...recent].reverse()) if (!get(record.userId, record.experiment)) put(record);
  }
  page?.addEventListener?.("storage", repair);

  return {
    ttl,
    alwaysUseCachedSettings,
    get,
    set(record) {
      recent.add(record);
      later(RACE_WINDOW, () => recent.delete(record));
      put(record);
    },
    getSettings: () => read().cache,
    setSettings(cached) {
      read().cache = JSON.stringify(cached).length > MAX_CACHE_LENGTH ? undefined : cached;
      save();
    },
    anonymousId() {
      if (!isString(read().anonymousId)) {
        data.anonymousId = randomId();
        save();
      }
      return data.anonymousId!;
    },
    heedConsent() {
      read();
      if (!core.lacksConsent) return save();
      // An id that was never stored lasts for the page, so that saying no changes nobody's cohort.
      data = { version: 1, records: [], anonymousId: lastText ? undefined : data.anonymousId };
      recent.clear();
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
