import type { Split } from "./decision.js";
import type { GoalOf, Schema, SomeAttributes } from "./schema.js";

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

/** Any event: a union that narrows by `type` and by `experiment`. */
export type ExptEvent<S extends Schema = Schema, E extends string = S["experiment"]> = E extends unknown
  ? ExposureEvent<S, E> | GoalEvent<S, E>
  : never;
