import type { Catalog } from "../decide/catalog.js";
import { fingerprint } from "../decide/digest.js";
import type { CompiledSettings } from "../model/compiled.js";
import type { CachedSettings, Store } from "../model/storage.js";
import { DEFAULT_TTL, MIN_TTL } from "../support/limits.js";
import type { Log } from "../support/log.js";
import { after, isPromise, type Timer, within } from "../support/timers.js";
import { checkedCatalog } from "./check-settings.js";
import { retryAfter, type Send } from "./http.js";

interface LiveSettingsOptions {
  settings: CompiledSettings;
  sdkKey?: string | undefined;
  pollInterval?: number | undefined;
}

interface Surroundings {
  log: Log;
  timeout: number;
  /** Gets what `flush` must wait for. */
  onWork(work: Promise<unknown>): void;
}

/** The promises never reject. */
export interface LiveSettings {
  ready: Promise<void>;
  refresh(): Promise<void>;
  close(): void;
}

/**
 * Keeps the settings current: from the cache first, then from the network, one request at a time.
 * `onChange` gets each revision that differs from the one before.
 */
export function followSettings(
  address: string,
  { settings: built, sdkKey = "", pollInterval = 60_000 }: LiveSettingsOptions,
  cache: Store | undefined,
  send: Send,
  { log, timeout, onWork }: Surroundings,
  onChange: (catalog: Catalog) => void,
): LiveSettings {
  const always = cache?.alwaysUseCachedSettings;
  if (always) pollInterval = 0;
  const ttl = Math.max(cache?.ttl ?? DEFAULT_TTL, MIN_TTL);
  const source = cache && fingerprint([address, built]);

  let current = built;
  let etag: string | undefined;
  let timer: Timer | undefined;
  let underWay: Promise<void> | undefined;
  let request: AbortController | undefined;
  let closed = false;

  function adopt(settings: unknown): void {
    if (JSON.stringify(settings) === JSON.stringify(current)) return;
    const catalog = checkedCatalog(built, settings);
    current = catalog.live;
    onChange(catalog);
  }

  function pollIn(delay: number): void {
    if (pollInterval > 0 && !closed) timer = after(delay, refresh);
  }

  const cacheFailed = (error: unknown): void => log("settings-cache-failed", "Not using the cache", error);

  async function writeCache(): Promise<void> {
    await within(
      timeout,
      cache?.setSettings?.({ sdkKey, settings: current, timestamp: Date.now(), source, etag }),
    );
  }

  async function fetchSettings(): Promise<void> {
    if (closed) return;
    clearTimeout(timer);
    let delay = pollInterval;
    const sentEtag = etag;
    // After a failure, ask without the header: some hosts refuse the preflight that it causes.
    etag = undefined;
    try {
      const init: RequestInit = { method: "GET", headers: sentEtag ? { "if-none-match": sentEtag } : {} };
      if (globalThis.window) init.cache = "no-cache";
      const [reply, text] = await send(address, init, (request = new AbortController()));
      if (closed) return;
      if (reply.ok) adopt(JSON.parse(text));
      else if (reply.status !== 304 || !sentEtag) {
        delay = Math.max(delay, retryAfter(reply));
        throw new Error(`HTTP ${reply.status}`);
      }
      etag = reply.headers.get("etag") ?? (reply.ok ? undefined : sentEtag);
      onWork(writeCache().catch(cacheFailed));
    } catch (error) {
      if (!closed) log("settings-failed", "Keeping the current settings", error);
    }
    pollIn(delay);
  }

  function adoptCached(cached: CachedSettings | null | undefined): boolean {
    if (!cached || cached.sdkKey !== sdkKey || cached.source !== source) return false;
    const age = Date.now() - cached.timestamp;
    if (!always && !(Math.abs(age) < ttl)) return false;
    adopt(cached.settings);
    etag = cached.etag;
    // `flush` and `close` wait for an overdue poll, or short jobs would never hear of a pause.
    if (pollInterval && age >= pollInterval) onWork(Promise.resolve().then(refresh));
    else pollIn(pollInterval - Math.max(age, 0));
    return true;
  }

  async function firstLookUp(): Promise<void> {
    try {
      // A synchronous cache is in use before `createClient` returns.
      const found = cache?.getSettings?.(sdkKey);
      if (adoptCached(isPromise(found) ? await within(timeout, found, true) : found)) return;
    } catch (error) {
      cacheFailed(error);
    }
    await fetchSettings();
  }

  const begin = (lookUp: () => Promise<void>): Promise<void> =>
    (underWay = lookUp().then(() => (underWay = undefined)));

  /** A request under way may predate the change that the caller is after, so one more follows it. */
  function refresh(): Promise<void> {
    const joinOrBegin = (): Promise<void> => underWay ?? begin(fetchSettings);
    return underWay?.then(joinOrBegin) ?? joinOrBegin();
  }

  return {
    ready: begin(firstLookUp),
    refresh,
    close() {
      closed = true;
      clearTimeout(timer);
      request?.abort();
    },
  };
}
