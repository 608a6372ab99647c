import type { Schema } from "../model/schema.js";
import { need } from "../support/check-options.js";
import { assemble, type Part, type UntypedClient } from "./assemble.js";
import type { Client, SyncMode } from "./client-types.js";
import type { CommonOptions } from "./options.js";

/** What `remember`, `sendEvents`, `followSettings` and `awaitConsent` give, to be handed to `createCore`. */
export interface CorePart<Job extends string, Async extends boolean = false> {
  /** Exists for the compiler only. */
  readonly "~part"?: { job: Job; async: Async };
  /** Only the core can start it. */
  (core: never, options: never): object;
}

export interface CoreOptions<
  S extends Schema = Schema,
  Async extends boolean = boolean,
> extends CommonOptions<S> {
  /** From `remember`. */
  memory?: CorePart<"memory", Async> | undefined;
  /** From `sendEvents`. */
  sender?: CorePart<"sender"> | undefined;
  /** From `followSettings`. */
  follower?: CorePart<"follower"> | undefined;
  /** From `awaitConsent`. */
  consent?: CorePart<"consent"> | undefined;
}

/** Flat, so that the core need not bundle the checker of nested options. Each part checks its own. */
const TYPES: Record<keyof CoreOptions, string> = {
  settings: "object",
  overrides: "object",
  logger: "object",
  timeout: "number",
  onEvent: "function",
  waitUntil: "function",
  memory: "function",
  sender: "function",
  follower: "function",
  consent: "function",
};

/**
 * Makes a client that decides and calls `onEvent`, and has only the parts that you hand it. It throws on an
 * option that cannot work; after that, nothing does.
 *
 * @example
 * const user = createCore({ settings, onEvent }).forUser("u-42");
 * createCore({ settings, sender: sendEvents({ url, sdkKey }) });
 */
export function createCore<S extends Schema, Async extends boolean = false>(
  options: CoreOptions<S, Async>,
): Client<S, { async: Async; promised: SyncMode["promised"] }>;
export function createCore(options: CoreOptions): UntypedClient {
  for (const [name, value] of Object.entries(options)) {
    need(
      name in TYPES && (value === undefined || typeof value === TYPES[name as keyof CoreOptions]),
      `options.${name} is not valid`,
    );
  }
  return assemble(options, [options.memory, options.sender, options.follower, options.consent] as (
    Part | undefined
  )[]);
}
