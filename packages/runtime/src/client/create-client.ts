import type { Attributes } from "../decide/attributes.js";
import { readUserId } from "../decide/bucket.js";
import { createCatalog } from "../decide/catalog.js";
import { createEventQueue } from "../events/queue.js";
import type { Schema } from "../model/schema.js";
import type { StoreAnswer } from "../model/storage.js";
import { addressesOf, createSend } from "../remote/http.js";
import { followSettings } from "../remote/live-settings.js";
import { createClientStorage } from "../storage/client-storage.js";
import { recordKeeper } from "../storage/records.js";
import { createLog, guarded } from "../support/log.js";
import { ignore, within } from "../support/timers.js";
import { randomId } from "../support/values.js";
import { checkOptions } from "./check-options.js";
import type { Client, SyncMode } from "./client-types.js";
import type { Engine } from "./engine.js";
import { oneCallMethods, type OpenVisit } from "./one-call.js";
import type { ClientOptions, ReturnPromiseFor } from "./options.js";
import { createUser } from "./user.js";
import type { Services, Visit } from "./visit.js";

// Without `strictNullChecks`, `null` and `undefined` extend every type, a promise too.
type IsAsync<Answer> = [Extract<Exclude<Answer, null | undefined>, PromiseLike<unknown>>] extends [never]
  ? false
  : // A `get` that returns the result of `JSON.parse` has no type to go by, and is taken as synchronous.
    unknown extends Answer
    ? false
    : true;

const NOTHING = {};

/**
 * Makes a client, which decides, remembers and tracks. It throws on an option that cannot work; after
 * that, nothing does.
 *
 * @example
 * const client = createClient({ settings });
 * if (client.forUser("u-42").inCohort("map_size", "hella_big")) drawHugeMap();
 */
export function createClient<
  S extends Schema,
  Answer extends StoreAnswer = undefined,
  const Promised extends ReturnPromiseFor = SyncMode["promised"],
>(options: ClientOptions<S, Answer, Promised>): Client<S, { async: IsAsync<Answer>; promised: Promised }>;
export function createClient(options: ClientOptions): Record<keyof Client, unknown> {
  const hasClientStorage =
    !options.clientStorage?.isDisabled && !!(options.clientStorage?.provider ?? globalThis.window);
  checkOptions(options, hasClientStorage);
  const { settings, timeout = 10_000 } = options;
  const log = createLog(options.logger);
  const send = createSend(options, timeout, log);
  const addresses = addressesOf(options);
  const clientStorage = hasClientStorage ? createClientStorage(options.clientStorage ?? {}, log) : undefined;
  const store = options.storage ?? clientStorage;
  const openRecords = recordKeeper(store, timeout, log);
  const queue = addresses.events
    ? createEventQueue(addresses.events, options.batch ?? {}, send, log)
    : undefined;
  const policy = { ...options };
  const isPlain = !store && !options.overrides;
  const listeners = new Set<() => unknown>();
  const unfinished = new Set<Promise<unknown>>();
  let catalog = createCatalog(settings);
  let unstoredId: string | undefined;

  const services: Services = {
    log,
    timeout,
    queue,
    onEvent: options.onEvent,
    queuedExposures: store && queue && new Set(),
    onWork(work) {
      unfinished.add(work);
      void work.then(() => unfinished.delete(work));
    },
  };

  const liveSettings = addresses.settings
    ? followSettings(addresses.settings, options, store, send, services, (next) => {
        catalog = next;
        for (const listener of [...listeners]) guarded(log, "a subscriber", listener);
      })
    : undefined;

  const open: OpenVisit = (userId, attributes, callOptions, keep) => {
    const visit: Visit = {
      services,
      catalog,
      policy,
      id: readUserId(userId),
      isPlain: isPlain && callOptions === undefined,
      attributes: (attributes ?? NOTHING) as Attributes,
      options: NOTHING,
      records: undefined,
    };
    if (keep || !visit.isPlain) settleIn(visit, callOptions);
    return visit;
  };

  /** Copies the attributes and the top level of the options, since callers reuse such objects. */
  function settleIn(visit: Visit, callOptions: unknown): void {
    try {
      visit.attributes = { ...visit.attributes };
      const given = (visit.options = { ...(callOptions as Visit["options"]) }).userStorageData;
      if (visit.id && (store || given)) visit.records = openRecords(visit.id, given);
    } catch (error) {
      log("call-failed", "Not using the store", error);
    }
  }

  function finish(work: Iterable<Promise<unknown>>, since: number): Promise<void> {
    queue?.hurry();
    return within(since + timeout - Date.now(), Promise.all(work), true).then(ignore, ignore);
  }

  const flush = (): Promise<void> => finish(unfinished, Date.now());

  const methods = oneCallMethods(open, options.returnPromiseFor ?? {}, finish);
  (settings.engine as Engine | undefined)?.adapt(methods, options, log);

  return {
    ...methods,
    settings,
    forUser: (userId: unknown, attributes: unknown, callOptions: unknown) =>
      createUser(open(userId, attributes, callOptions, true)),
    async loadUser(userId: unknown, attributes: unknown, callOptions: unknown) {
      const visit = open(userId, attributes, callOptions, true);
      await visit.records?.load(Object.keys(visit.catalog.live.experiments));
      return createUser(visit);
    },
    ready: async () => liveSettings?.ready,
    refresh: async () => liveSettings?.refresh(),
    subscribe(listener: () => unknown) {
      // Wrapped, so that subscribing one function twice gives two subscriptions.
      const subscription = (): unknown => listener();
      listeners.add(subscription);
      return () => void listeners.delete(subscription);
    },
    anonymousId: () => clientStorage?.anonymousId() ?? (unstoredId ??= randomId()),
    flush,
    async close() {
      await flush();
      liveSettings?.close();
      queue?.close();
      clientStorage?.close();
    },
  };
}
