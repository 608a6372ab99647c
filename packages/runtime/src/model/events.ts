import type { Split } from "./decision.js";
import type { GoalOf, Schema, SharedGoalOf, SomeAttributes } from "./schema.js";

interface EventBase<S extends Schema, E extends string> {
  /** Stays the same through retries. */
  id: string;
  /** Milliseconds since 1970. */
  time: number;
  experiment: E;
  cohort: S["cohorts"][E];
  salt: string;
  userId: string;
  /** A whitelist chose the cohort. */
  forced?: true;
  /** Only the attributes that are marked `report`. */
  attributes?: SomeAttributes<S>;
  userAgent?: string;
  userIpAddress?: string;
}

/** A user has seen an experiment. */
export interface ExposureEvent<S extends Schema = Schema, E extends string = string> extends EventBase<S, E> {
  type: "exposure";
  split: Split;
  goal?: undefined;
  value?: undefined;
}

/** A user has reached a goal. */
export interface GoalEvent<S extends Schema = Schema, E extends string = string> extends EventBase<S, E> {
  type: "goal";
  goal: GoalOf<S, E>;
  value?: number;
  split?: undefined;
}

/** A user has reached a shared goal. It names no experiment: the server joins it to that user's exposures. */
export interface SharedGoalEvent<Goal extends string = string> {
  type: "goal";
  goal: Goal;
  userId: string;
  /** Stays the same through retries. */
  id: string;
  /** The caller's `eventId`, as text. */
  eventId?: string;
  value?: number;
  /** Milliseconds since 1970. */
  time: number;
  /** The ids of the user's accounts, by attribute. */
  bucketBy?: Record<string, string>;
  experiment?: undefined;
  cohort?: undefined;
  salt?: undefined;
  split?: undefined;
  forced?: undefined;
  attributes?: undefined;
  userAgent?: undefined;
  userIpAddress?: undefined;
}

/** A visitor has signed in. Only the server gets this. */
export interface LinkEvent {
  type: "link";
  userId: string;
  previousId: string;
  time: number;
}

type ExperimentEvent<S extends Schema, E extends string> = E extends unknown
  ? ExposureEvent<S, E> | GoalEvent<S, E>
  : never;

/**
 * Any event: a union that narrows by `type` and by `experiment`, which a shared goal lacks. Where `E` names only some
 * experiments, it has only their events.
 */
export type ExptEvent<S extends Schema = Schema, E extends string = S["experiment"]> = S extends {
  sharedGoal: string;
}
  ? ExperimentEvent<S, E> | ([S["experiment"]] extends [E] ? SharedGoalEvent<SharedGoalOf<S>> : never)
  : ExperimentEvent<S, E>;

/** Whatever a client sends to the server. */
export type SentEvent = ExptEvent | SharedGoalEvent | LinkEvent;
