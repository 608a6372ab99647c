import type {
  AllNeeds,
  AttributesArg,
  FeatureArg,
  GoalArg,
  Needs,
  RequiredWithSharedGoals,
  Schema,
  Settings,
  SharedGoalOf,
  UserId,
  VariableName,
  VariableValue,
} from "../model/schema.js";
import type { AssignmentRecord } from "../model/storage.js";
import type { CallOptions, GoalOptions, ReturnPromiseFor, TrackOptions } from "./options.js";
import type { User } from "./user-types.js";

/** How a client was set up, as far as its types depend on it. */
export interface ClientMode {
  /** The store answers with promises. */
  async: boolean;
  promised: ReturnPromiseFor;
}

export interface SyncMode {
  async: false;
  promised: { all: false };
}

// Without `strictNullChecks`, `null` and `undefined` extend every type, a promise too.
export type IsAsync<Answer> = [Extract<Exclude<Answer, null | undefined>, PromiseLike<unknown>>] extends [
  never,
]
  ? false
  : // A `get` that returns the result of `JSON.parse` has no type to go by, and is taken as synchronous.
    unknown extends Answer
    ? false
    : true;

type IsPromised<M extends ClientMode, Method> =
  M["promised"] extends Record<Method & string, infer Flag>
    ? Flag
    : M["promised"] extends { all: infer Flag }
      ? Flag
      : false;

type Maybe<Promised, T> = Promised extends true ? Promise<T> : T;
type Result<M extends ClientMode, Method, T> = Maybe<IsPromised<M, Method>, T>;

/** Whether the method would have to read an asynchronous store without awaiting it. */
type IsBlocked<M extends ClientMode, Method> = M["async"] extends true
  ? [IsPromised<M, Method>] extends [true]
    ? false
    : true
  : false;

// Each method has one overload per argument count. Where a shorter call cannot work, the type of its
// `userId` is a sentence that says why, and the compiler's error quotes it.
type AsyncStoreHint =
  "the store is asynchronous: use await client.loadUser(), returnPromiseFor or userStorageData";
type IdUnlessBlocked<M extends ClientMode, Method> =
  IsBlocked<M, Method> extends true ? AsyncStoreHint : UserId;
type IdUnlessNeeding<Needed extends string, Otherwise> = [Needed] extends [never]
  ? Otherwise
  : `this call needs the attribute ${Needed}`;
type IdAlone<S extends Schema, M extends ClientMode, Method, E extends string> = IdUnlessNeeding<
  Needs<S, E>,
  IdUnlessBlocked<M, Method>
>;
type AttributesFor<S extends Schema, E extends string> = AttributesArg<S, Needs<S, E>>;
type OptionsArg<M extends ClientMode, Method, Options> =
  IsBlocked<M, Method> extends true
    ? Options &
        ({ userStorageData: readonly AssignmentRecord[] | AssignmentRecord } | Record<AsyncStoreHint, never>)
    : Options | undefined;

/** The type of `getVariationName` and `activateExperiment` of a client. */
export interface CohortCall<S extends Schema, M extends ClientMode, Method> {
  <E extends S["experiment"]>(
    experiment: E,
    userId: IdAlone<S, M, Method, E>,
  ): Result<M, Method, S["cohorts"][E] | null>;
  <E extends S["experiment"]>(
    experiment: E,
    userId: IdUnlessBlocked<M, Method>,
    attributes: AttributesFor<S, E>,
  ): Result<M, Method, S["cohorts"][E] | null>;
  <E extends S["experiment"]>(
    experiment: E,
    userId: UserId,
    attributes: AttributesFor<S, E>,
    options: OptionsArg<M, Method, CallOptions<S>>,
  ): Result<M, Method, S["cohorts"][E] | null>;
}

/** The type of `isFeatureEnabled` of a client. */
export interface FeatureCall<S extends Schema, M extends ClientMode, Method> {
  <E extends FeatureArg<S>>(feature: E, userId: IdAlone<S, M, Method, E>): Result<M, Method, boolean>;
  <E extends FeatureArg<S>>(
    feature: E,
    userId: IdUnlessBlocked<M, Method>,
    attributes: AttributesFor<S, E>,
  ): Result<M, Method, boolean>;
  <E extends FeatureArg<S>>(
    feature: E,
    userId: UserId,
    attributes: AttributesFor<S, E>,
    options: OptionsArg<M, Method, CallOptions<S>>,
  ): Result<M, Method, boolean>;
}

/** The type of `trackGoal` of a client. */
export interface GoalCall<S extends Schema, M extends ClientMode, Method> {
  <E extends S["experiment"]>(
    experiment: E,
    userId: IdAlone<S, M, Method, E>,
    goal: GoalArg<S, E>,
  ): Result<M, Method, S["cohorts"][E] | null>;
  <E extends S["experiment"]>(
    experiment: E,
    userId: IdUnlessBlocked<M, Method>,
    goal: GoalArg<S, E>,
    attributes: AttributesFor<S, E>,
  ): Result<M, Method, S["cohorts"][E] | null>;
  <E extends S["experiment"]>(
    experiment: E,
    userId: UserId,
    goal: GoalArg<S, E>,
    attributes: AttributesFor<S, E>,
    options: OptionsArg<M, Method, CallOptions<S> & GoalOptions>,
  ): Result<M, Method, S["cohorts"][E] | null>;
}

/** The type of `track` of a client. */
export interface SharedGoalCall<S extends Schema, M extends ClientMode = SyncMode> {
  /**
   * Sends a shared goal. It needs no attributes and no store, so a webhook can call it.
   *
   * @example
   * client.track("u-42", "purchase", { value: 49.9, eventId: order.id, time: order.paidAt });
   */
  (
    userId: UserId,
    goal: SharedGoalOf<S>,
    options?: TrackOptions<S> & Pick<CallOptions, "consent">,
  ): Result<M, "track", void>;
}

/** The member `track`, which can be called only where the settings have shared goals. */
export type SharedGoalTracker<S extends Schema, M extends ClientMode = SyncMode> = RequiredWithSharedGoals<
  S,
  "track",
  S extends { sharedGoal: string } ? SharedGoalCall<S, M> : unknown
>;

/** The type of `getVariable` of a client. */
export interface VariableCall<S extends Schema, M extends ClientMode, Method> {
  <E extends S["experiment"], V extends VariableName<S, E>>(
    experiment: E,
    userId: IdAlone<S, M, Method, E>,
    name: V,
  ): Result<M, Method, VariableValue<S, E, V>>;
  <E extends S["experiment"], V extends VariableName<S, E>>(
    experiment: E,
    userId: IdUnlessBlocked<M, Method>,
    name: V,
    attributes: AttributesFor<S, E>,
  ): Result<M, Method, VariableValue<S, E, V>>;
  <E extends S["experiment"], V extends VariableName<S, E>>(
    experiment: E,
    userId: UserId,
    name: V,
    attributes: AttributesFor<S, E>,
    options: OptionsArg<M, Method, CallOptions<S>>,
  ): Result<M, Method, VariableValue<S, E, V>>;
}

/** The type of `forUser` and `loadUser`. */
export interface UserCall<S extends Schema, M extends ClientMode, Returned> {
  (userId: IdUnlessNeeding<AllNeeds<S>, IdUnlessBlocked<M, "forUser">>): Returned;
  (userId: IdUnlessBlocked<M, "forUser">, attributes: AttributesArg<S, AllNeeds<S>>): Returned;
  (
    userId: UserId,
    attributes: AttributesArg<S, AllNeeds<S>>,
    options: OptionsArg<M, "forUser", CallOptions<S>>,
  ): Returned;
}

/**
 * What `createClient` and `createCore` return. Its functions neither throw nor reject, except where going on would
 * hide a broken promise to a person: `linkedIds` when the store fails, and `setConsent` in a core without that part.
 */
export interface Client<S extends Schema = Schema, M extends ClientMode = SyncMode> extends SharedGoalTracker<
  S,
  M
> {
  /**
   * A user object, which keeps the settings that it was made with.
   *
   * @example
   * const { inCohort } = client.forUser("u-42", { country: "US" });
   */
  forUser: UserCall<S, { async: M["async"]; promised: SyncMode["promised"] }, User<S>>;
  /** `forUser` after reading an asynchronous store, in one round trip where the store has `getAll`. */
  loadUser: UserCall<S, SyncMode, Promise<User<S>>>;
  /** The user's cohort, or `null`, without activating. */
  getVariationName: CohortCall<S, M, "getVariationName">;
  /** The user's cohort, or `null`. Activates the experiment. */
  activateExperiment: CohortCall<S, M, "activateExperiment">;
  /** Whether the user has a cohort and it is `enabled`. Activates the feature. */
  isFeatureEnabled: FeatureCall<S, M, "isFeatureEnabled">;
  /** Credits a goal to the user's cohort and returns that cohort. Without one it sends nothing. */
  trackGoal: GoalCall<S, M, "trackGoal">;
  /** The value that the user's cohort gives a variable, else its default. Does not activate. */
  getVariable: VariableCall<S, M, "getVariable">;
  /** The built-in settings, as they were given. */
  readonly settings: Settings<S>;
  /** Settles once the first look-up of the settings has ended, well or badly. */
  ready: () => Promise<void>;
  /** Fetches the settings now. */
  refresh: () => Promise<void>;
  /** Calls `listener` whenever the settings change. Returns the way to stop. */
  subscribe: (listener: () => unknown) => () => void;
  /** A random id for a visitor who is not signed in, kept in `clientStorage`. */
  anonymousId: () => string;
  /** The ids whose cohorts `previousId` has carried over to this user, for erasing a person. */
  linkedIds: (userId: UserId) => Promise<string[]>;
  /** `true` writes and sends what was held. `false` drops it, holds no more, and erases the browser's storage. */
  setConsent: (isGiven: boolean) => void;
  /** Waits, for at most `timeout`, until all events and writes so far have arrived. */
  flush: () => Promise<void>;
  /** Flushes, and stops all timers and requests. Decisions go on working; later events are not sent. */
  close: () => Promise<void>;
}
