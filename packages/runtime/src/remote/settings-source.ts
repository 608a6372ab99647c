import { fingerprint } from "../decide/digest.js";
import type { Catalog } from "../decide/types.js";
import type { Host } from "../host/host.js";
import { within } from "../host/timers.js";
import type { CachedSettings, Store } from "../model/storage.js";
import { DEFAULT_TTL, MIN_TTL } from "../support/limits.js";
import { isPromise } from "../support/values.js";
import { checkedCatalog } from "./check-settings.js";
import { type Endpoint, retryAfter } from "./http.js";

/** Where settings come from. It knows nothing of when to ask. */
export interface SettingsSource {
  /** Adopts cached settings if they are good, and gives their age. A synchronous cache answers at once. */
  readCache(): number | undefined | Promise<number | undefined>;
  /** Adopts what the server has. After a failure it gives the wait that the server asked for, which may be 0. */
  fetch(): Promise<{ retryAfter: number } | undefined>;
  close(): void;
}

interface SourceOptions {
  host: Host;
  core: { lacksConsent?: unknown };
  endpoint: Endpoint;
  cache: Store | undefined;
  sdkKey: string;
  /** Tells this address from others in the cache. */
  address: string;
  adopt(catalog: Catalog): void;
}

export function settingsSource(
  current: Catalog,
  { host, core, endpoint, cache, sdkKey, address, adopt }: SourceOptions,
): SettingsSource {
  const { built } = current;
  const { log, timeout } = host;
  const source = cache && fingerprint([address, built]);
  let etag: string | undefined;
  /** Requests may overlap, and the answer to an earlier one must not replace that to a later one. */
  let asked = 0;
  let answered = 0;

  const cacheFailed = (error: unknown): undefined =>
    void log("settings-cache-failed", "Not using the cache", error);

  function confirm(settings: unknown, time: number, isCached?: boolean): void {
    if (JSON.stringify(settings) !== JSON.stringify(current.live)) current = checkedCatalog(built, settings);
    // Where times do not tell, the page's snapshot is later than the cache, and earlier than a fetch.
    adopt({
      ...current,
      time,
      isOlderThan: (other) => (other && other !== time ? other > time : !!isCached),
    });
  }

  function adoptCached(cached: CachedSettings | null | undefined): number | undefined {
    if (!cached || cached.sdkKey !== sdkKey || cached.source !== source || answered) return undefined;
    const age = Date.now() - cached.timestamp;
    const isFresh = Math.abs(age) < Math.max(cache!.ttl ?? DEFAULT_TTL, MIN_TTL);
    if (!isFresh && !cache!.alwaysUseCachedSettings) return undefined;
    confirm(cached.settings, cached.timestamp, true);
    etag = cached.etag;
    return Math.max(age, 0);
  }

  async function writeCache(): Promise<void> {
    await within(
      timeout,
      cache?.setSettings?.({ sdkKey, settings: current.live, timestamp: Date.now(), source, etag }),
      true,
    );
  }

  return {
    readCache() {
      try {
        const found = cache?.getSettings?.(sdkKey);
        return isPromise(found)
          ? within(timeout, found).then(adoptCached).catch(cacheFailed)
          : adoptCached(found);
      } catch (error) {
        return cacheFailed(error);
      }
    },
    async fetch() {
      const turn = ++asked;
      const sentEtag = etag;
      let wait = 0;
      // After a failure, ask without the header: some hosts refuse the preflight that it causes.
      etag = undefined;
      try {
        const [reply, text] = await endpoint.request({
          method: "GET",
          headers: sentEtag ? { "if-none-match": sentEtag } : {},
        });
        if (turn < answered) return undefined;
        wait = retryAfter(reply);
        if (!reply.ok && !(reply.status === 304 && sentEtag)) throw new Error(`HTTP ${reply.status}`);
        answered = turn;
        confirm(reply.ok ? JSON.parse(text) : current.live, Date.now());
        etag = reply.headers.get("etag") ?? (reply.ok ? undefined : sentEtag);
        if (!core.lacksConsent) host.runInBackground(writeCache().catch(cacheFailed));
        return undefined;
      } catch (error) {
        if (turn >= answered) log("settings-failed", "Keeping the current settings", error);
        return { retryAfter: wait };
      }
    },
    close() {
      answered = Infinity;
      endpoint.close();
    },
  };
}
