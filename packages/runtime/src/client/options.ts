import type { BatchOptions } from "../events/queue.js";
import type { Snapshot } from "../model/decision.js";
import type { ExptEvent } from "../model/events.js";
import type { Logger } from "../model/log.js";
import type { Assignments, Schema, Settings, SomeAttributes } from "../model/schema.js";
import type { AssignmentRecord, ClientStorageOptions, Store, StoreAnswer } from "../model/storage.js";
import type { NetworkOptions } from "../remote/http.js";

export type OneCallMethod =
  "getVariationName" | "activateExperiment" | "isFeatureEnabled" | "trackGoal" | "getVariable";

/** Which one-call methods return promises. A method's own flag outranks `all`. */
export type ReturnPromiseFor = { readonly [Method in OneCallMethod | "all"]?: boolean };

export interface ClientOptions<
  S extends Schema = Schema,
  Answer extends StoreAnswer = StoreAnswer,
  Promised extends ReturnPromiseFor = ReturnPromiseFor,
> extends NetworkOptions {
  /** The `settings` export of the generated file. */
  settings: Settings<S>;
  /** Fixed cohorts, for tests and QA. They are neither stored nor tracked. */
  overrides?: NoInfer<Assignments<S>> | undefined;
  /** Where assignments are kept. Default: `localStorage` in browsers, nowhere on servers. */
  storage?: Store<Answer> | undefined;
  clientStorage?: ClientStorageOptions | undefined;
  /** Reads and goals give no cohort until the user is activated. Needs a store. Default false. */
  requireActivation?: boolean | undefined;
  /** Makes one-call methods await the store and the delivery of their event. */
  returnPromiseFor?: Promised | undefined;
  /** Gets each exposure and goal at once, for any analytics tool. */
  onEvent?: ((event: NoInfer<ExptEvent<S>>) => unknown) | undefined;
  /** Milliseconds between looks for new settings. Default 60,000; 0 is off. */
  pollInterval?: number | undefined;
  batch?: BatchOptions | undefined;
  /** The longest wait for a store, a request or a flush, in milliseconds. Default 10,000. */
  timeout?: number | undefined;
  logger?: Logger | undefined;
}

export interface CallOptions<S extends Schema = Schema> {
  /** Fixed cohorts for this user. They outrank the client's. */
  overrides?: Assignments<S> | undefined;
  /** The result of `snapshot()` on a server, whose decisions are then repeated. */
  snapshot?: Snapshot<S> | undefined;
  /** Attributes that only whitelists see, laid over the others. */
  variationTargetingVariables?: SomeAttributes<S> | undefined;
  /** The user's records, used instead of reading the store. */
  userStorageData?: readonly AssignmentRecord[] | undefined;
  /** Handed to the store with each record. */
  metaData?: object | undefined;
  /** Put on events. */
  userAgent?: string | undefined;
  /** Put on events. */
  userIpAddress?: string | undefined;
}

export interface GoalOptions {
  /** An amount to add up, such as revenue. */
  value?: number | undefined;
  /** An order number, say, so that a reloaded receipt counts once. */
  eventId?: string | number | undefined;
}
