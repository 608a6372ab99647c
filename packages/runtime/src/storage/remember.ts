import type { Part } from "../core/assemble.js";
import type { IsAsync } from "../core/client-types.js";
import type { CorePart } from "../core/create-core.js";
import type { UserMemory } from "../core/parts.js";
import { createUser } from "../core/user.js";
import { isOptedOut, openVisit, type Visit } from "../core/visit.js";
import { readUserId } from "../decide/bucket.js";
import { recordsUnder } from "../decide/records.js";
import { now } from "../host/clock.js";
import { hostOf } from "../host/host.js";
import { within } from "../host/timers.js";
import type { UserId } from "../model/schema.js";
import type { ClientStorageOptions, Store, StoreAnswer } from "../model/storage.js";
import { checkOptions, need, type Rules } from "../support/check-options.js";
import { REMEMBERED_LINKS } from "../support/limits.js";
import { isFunction } from "../support/values.js";
import { createClientStorage } from "./client-storage.js";
import { progressOf } from "./progress.js";
import { type Access, openRecords, type UserRecords } from "./records.js";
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
    /** The earlier ids of users whose sign-in met a failed read. Their next call carries over, even without `previousId`. */
    const unfinishedSignIns = new Map<string, string>();

    function recordsOf(
      userId: string,
      { catalog, options }: Visit,
      access: Access,
    ): UserMemory & UserRecords {
      const records = openRecords(host, store, writer, userId, options.userStorageData, access);
      const progress = progressOf(records, options.metaData, core.sender && unacknowledged);
      return Object.assign(records, recordsUnder(catalog, records.get), progress);
    }

    function open(visit: Visit, mode?: "kept" | "loaded"): UserMemory | undefined {
      const { id, catalog, options } = visit;
      if (!id || !(store || options.userStorageData)) return undefined;
      const access: Access = {
        isOptedOut: isOptedOut(visit),
        hasFailed: false,
        hasRunEnded: (name) =>
          catalog.live.experiments[name]?.salt !== core.catalog.live.experiments[name]?.salt,
      };
      const user = recordsOf(id, visit, access);
      const givenId = readUserId(options.previousId);
      if (options.previousId && !givenId) core.log("invalid-value", "Not using previousId");
      const previousId = givenId ?? unfinishedSignIns.get(id);
      if (!store || !previousId || previousId === id || visit.isAccount) return user;

      const visitor = recordsOf(previousId, visit, access);
      const signIn = (): void => {
        carryOver(catalog, visitor, user);
        if (access.isOptedOut) return;
        if (!access.hasFailed) unfinishedSignIns.delete(id);
        else if (unfinishedSignIns.size < REMEMBERED_LINKS) unfinishedSignIns.set(id, previousId);
      };
      if (mode !== "loaded") signIn();
      return {
        ...user,
        async load() {
          const names = Object.keys(catalog.live.experiments);
          await Promise.all([visitor.load(names), user.load(names)]);
          signIn();
        },
      };
    }

    core.requireActivation = requireActivation;
    core.memory = {
      store,
      heedConsent() {
        writer.heedConsent();
        browserStorage?.heedConsent();
      },
      open,
    };
    return {
      ...host.register({ close: () => browserStorage?.close() }),
      ...(browserStorage && { anonymousId: browserStorage.anonymousId }),
      ...(store && {
        async linkedIds(userId: UserId) {
          // A sign-in may still be on its way to the store.
          await host.finishTasks(now() + host.timeout);
          return within(host.timeout, linkedIdsIn(store, core.catalog, String(userId)));
        },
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
