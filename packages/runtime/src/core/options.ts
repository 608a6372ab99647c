import type { Snapshot } from "../model/decision.js";
import type { ExptEvent } from "../model/events.js";
import type { Logger } from "../model/log.js";
import type { AccountIds, Assignments, Schema, Settings, SomeAttributes, UserId } from "../model/schema.js";
import type { AssignmentRecord } from "../model/storage.js";

export type OneCallMethod =
  "getVariationName" | "activateExperiment" | "isFeatureEnabled" | "trackGoal" | "getVariable";

/** Which one-call methods return promises. A method's own flag outranks `all`. */
export type ReturnPromiseFor = { readonly [Method in OneCallMethod | "track" | "all"]?: boolean };

/** The options that `createCore` and `createClient` share. */
export interface CommonOptions<S extends Schema = Schema> {
  /** The `settings` export of the generated file. */
  settings: Settings<S>;
  /** Fixed cohorts, for tests and QA. They are neither stored nor tracked. */
  overrides?: NoInfer<Assignments<S>> | undefined;
  /** Gets each exposure and goal at once, for any analytics tool. */
  onEvent?: ((event: NoInfer<ExptEvent<S>>) => unknown) | undefined;
  /** The longest wait for a store, a request or a flush, in milliseconds. Default 10,000. */
  timeout?: number | undefined;
  /**
   * For platforms where work dies with its request. The client then starts nothing when it is made, and hands
   * each send, write and look-up to this function, so that no `flush()` is needed.
   *
   * @example
   * import { waitUntil } from "cloudflare:workers";
   * const client = createClient({ settings, url, sdkKey, waitUntil });
   */
  waitUntil?: ((work: Promise<unknown>) => unknown) | undefined;
  logger?: Logger | undefined;
}

export interface CallOptions<S extends Schema = Schema> {
  /** Fixed cohorts for this user. They outrank the client's. */
  overrides?: Assignments<S> | undefined;
  /** The result of `snapshot()` on a server, whose decisions are then repeated. */
  snapshot?: Snapshot<S> | undefined;
  /** Attributes that only whitelists see, laid over the others. */
  variationTargetingVariables?: SomeAttributes<S> | undefined;
  /** The user's records, or the only one, used instead of reading the store. */
  userStorageData?: readonly AssignmentRecord[] | AssignmentRecord | undefined;
  /** Handed to the store with each record. The key `expt` is reserved. */
  metaData?: object | undefined;
  /**
   * The id that the visitor had before signing in. The user's shared goals count for that id too, and with a store the
   * user keeps its cohorts.
   */
  previousId?: UserId | undefined;
  /** With `false`, nothing is stored or sent for this user. In JavaScript, `null`, `0`, `"no"` and the like count too. */
  consent?: boolean | undefined;
  /** Put on events. */
  userAgent?: string | undefined;
  /** Put on events. */
  userIpAddress?: string | undefined;
}

export interface SnapshotOptions {
  /** Keeps the decisions in the store, as reads do, so that they last through a sign-in or a change of weights. Default false. */
  store?: boolean | undefined;
}

export interface GoalOptions {
  /** An amount to add up, such as revenue. */
  value?: number | undefined;
  /** An order number, say, so that a reloaded receipt counts once. */
  eventId?: string | number | undefined;
  /** When it happened: a `Date`, or milliseconds since 1970. Default: now. */
  time?: Date | number | undefined;
}

export interface TrackOptions<S extends Schema = Schema> extends GoalOptions {
  /**
   * For a shared goal, the accounts to credit in experiments with `bucketBy`, as in `{ accountId: "acme" }`. A user
   * object fills it in from its attributes.
   */
  bucketBy?: AccountIds<S> | undefined;
}
