import type { Part } from "../core/assemble.js";
import type { IsAsync } from "../core/client-types.js";
import type { CorePart } from "../core/create-core.js";
import type { UserMemory } from "../core/parts.js";
import { createUser } from "../core/user.js";
import { openVisit } from "../core/visit.js";
import { readUserId } from "../decide/bucket.js";
import { recordsUnder } from "../decide/records.js";
import { hostOf } from "../host/host.js";
import { within } from "../host/timers.js";
import type { UserId } from "../model/schema.js";
import type { ClientStorageOptions, Store, StoreAnswer } from "../model/storage.js";
import { checkOptions, need, type Rules } from "../support/check-options.js";
import { isFunction } from "../support/values.js";
import { createClientStorage } from "./client-storage.js";
import { progressOf } from "./progress.js";
import { openRecords, type UserRecords } from "./records.js";
import { carryOver, linkedIdsIn } from "./sign-in.js";
import { createWriter } from "./writer.js";

export interface RememberOptions<Answer extends StoreAnswer = StoreAnswer> {
  /** Where assignments are kept. Default: `localStorage` in browsers, nowhere on servers. */
  storage?: Store<Answer> | undefined;
  clientStorage?: ClientStorageOptions | undefined;
  /** Reads and goals give no cohort until the user is activated. Needs a store. Default false. */
  requireActivation?: boolean | undefined;
}

export const REMEMBER_RULES: Rules<RememberOptions> = {
  storage: "object",
  clientStorage: {
    key: "string",
    provider: "object",
    isDisabled: "boolean",
    ttl: 0,
    alwaysUseCachedSettings: "boolean",
  },
  requireActivation: "boolean",
};

export const remembering =
  ({ storage, clientStorage = {}, requireActivation }: RememberOptions): Part =>
  (core, options) => {
    const host = hostOf(core, options);
    const hasBrowserStorage = !clientStorage.isDisabled && (clientStorage.provider ?? globalThis.window);
    need(!storage || (isFunction(storage.get) && isFunction(storage.set)), "storage needs get and set");
    need(!requireActivation || storage || hasBrowserStorage, "requireActivation needs storage");
    const browserStorage = hasBrowserStorage ? createClientStorage(clientStorage, core) : undefined;
    const store = storage ?? browserStorage;
    const writer = createWriter(host, core, store);
    const unacknowledged = new Set<string>();

    core.requireActivation = requireActivation;
    core.memory = {
      store,
      heedConsent() {
        writer.heedConsent();
        browserStorage?.heedConsent();
      },
      open({ id, catalog, options }, mode) {
        if (!id || !(store || options.userStorageData)) return undefined;
        const recordsOf = (userId: string): UserMemory & UserRecords => {
          const records = openRecords(host, store, writer, userId, options);
          const progress = progressOf(records, options.metaData, core.sender && unacknowledged);
          return { ...records, ...recordsUnder(catalog, records.get), ...progress };
        };
        const mine = recordsOf(id);
        const previousId = readUserId(options.previousId);
        if (options.previousId && !previousId) core.log("invalid-value", "Not using previousId");
        if (!store || !previousId || previousId === id) return mine;

        const earlier = recordsOf(previousId);
        if (mode !== "loaded") carryOver(catalog, earlier, mine, id);
        return {
          ...mine,
          async load() {
            const names = Object.keys(catalog.live.experiments);
            await Promise.all([earlier.load(names), mine.load(names)]);
            carryOver(catalog, earlier, mine, id);
          },
        };
      },
    };
    return {
      ...host.register({ close: () => browserStorage?.close() }),
      ...(browserStorage && { anonymousId: browserStorage.anonymousId }),
      ...(store && {
        linkedIds: (userId: UserId) => within(host.timeout, linkedIdsIn(store, core.catalog, String(userId))),
      }),
      async loadUser(userId: unknown, attributes: unknown, callOptions: unknown) {
        const visit = openVisit(core, userId, attributes, callOptions, "loaded");
        await visit.records?.load(Object.keys(visit.catalog.live.experiments));
        return createUser(visit);
      },
    };
  };

/**
 * The part that keeps users in their cohorts: in a store, or else in a browser's `localStorage`.
 *
 * @example
 * createCore({ settings, memory: remember() });
 */
export function remember<Answer extends StoreAnswer = undefined>(
  options: RememberOptions<Answer> = {},
): CorePart<"memory", IsAsync<Answer>> {
  checkOptions(options, REMEMBER_RULES);
  return remembering(options);
}
