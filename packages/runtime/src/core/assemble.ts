import { createCatalog } from "../decide/catalog.js";
import type { Engine } from "../decide/types.js";
import type { ExptEvent } from "../model/events.js";
import { need } from "../support/check-options.js";
import { createLog, guarded } from "../support/log.js";
import { ignore, randomId } from "../support/values.js";
import type { Client } from "./client-types.js";
import { oneCallMethods } from "./one-call.js";
import type { CommonOptions, TrackOptions } from "./options.js";
import { trackShared } from "./shared-goal.js";
import { createUser } from "./user.js";
import type { User } from "./user-types.js";
import { type Core, openVisit } from "./visit.js";

/** A client before it is given the types of its settings. */
export type UntypedClient = Record<keyof Client, unknown>;

/** Starts a part: puts it into the core, and gives the client's methods that it has a better answer to. */
export type Part = (core: Core, options: CommonOptions) => Partial<UntypedClient>;

const nothingToDo = async (): Promise<void> => {};

/** A client with these parts, which start in this order. */
export function assemble(
  options: CommonOptions,
  parts: readonly (Part | false | undefined)[],
): UntypedClient {
  const { settings, overrides, onEvent, logger } = options;
  need(settings?.format === 1, "settings need to be compiled, in format 1");
  need(!settings.vwo || settings.engine, "settings need withVwo");
  const core: Core = {
    catalog: createCatalog(settings),
    overrides,
    onEvent,
    log: createLog(logger),
    giveOut(event, onSettled) {
      // The sender comes first, so that nothing the listener does to the event reaches the server.
      core.sender?.send(event, onSettled);
      if (event.type !== "link") guarded(core.log, "onEvent", () => onEvent?.(event as ExptEvent));
    },
  };
  const forUser = (userId: unknown, attributes: unknown, callOptions: unknown): User =>
    createUser(openVisit(core, userId, attributes, callOptions, "kept"));
  let anonymousId: string | undefined;

  const client: UntypedClient & { "~core": Core } = {
    // For previews and the panel, which attach to a finished client so that the core need not know them.
    "~core": core,
    ...oneCallMethods((userId, attributes, callOptions) => openVisit(core, userId, attributes, callOptions)),
    track: (userId: unknown, goal: string, callOptions?: TrackOptions) =>
      trackShared(openVisit(core, userId, undefined, callOptions), goal, callOptions),
    settings,
    forUser,
    loadUser: async (userId: unknown, attributes: unknown, callOptions: unknown) =>
      forUser(userId, attributes, callOptions),
    anonymousId: () => (anonymousId ??= randomId()),
    linkedIds: async () => [],
    setConsent: () => need(false, "setConsent needs awaitConsent"),
    subscribe: () => ignore,
    ready: nothingToDo,
    refresh: nothingToDo,
    flush: nothingToDo,
    close: nothingToDo,
  };
  Object.assign(client, ...parts.map((start) => start && start(core, options)));
  return (settings.engine as Engine | undefined)?.finish(client, core, options) ?? client;
}
