import type { Explanation, Snapshot } from "../model/decision.js";
import type {
  Assignments,
  CohortArg,
  FeatureArg,
  GoalArg,
  Schema,
  VariableName,
  VariableValue,
} from "../model/schema.js";
import type { GoalOptions, SnapshotOptions, TrackOptions } from "./options.js";

/** The questions that can be asked about one user's cohorts. The functions can be destructured. */
export interface CohortReader<S extends Schema = Schema> {
  /**
   * Whether the user is in this cohort. Activates the experiment, whichever cohort the user is in.
   *
   * @example
   * if (inCohort("map_size", "hella_big")) drawHugeMap();
   */
  inCohort: <E extends S["experiment"]>(experiment: E, cohort: CohortArg<S["cohorts"], E>) => boolean;
  /** `inCohort` for a value of the generated `Experiment` union. */
  matches: (pair: S["pair"]) => boolean;
  /** The user's cohort, or `null`. Activates the experiment. */
  activate: <E extends S["experiment"]>(experiment: E) => S["cohorts"][E] | null;
  /** Whether the user has a cohort and it is `enabled`. Activates the feature. */
  isFeatureEnabled: (feature: FeatureArg<S>) => boolean;
  /** The user's cohort, or `null`, without activating. */
  getVariation: <E extends S["experiment"]>(experiment: E) => S["cohorts"][E] | null;
  /** The value that the user's cohort gives a variable, else its default. Does not activate. */
  getVariable: <E extends S["experiment"], V extends VariableName<S, E>>(
    experiment: E,
    name: V,
  ) => VariableValue<S, E, V>;
  /**
   * What the activating calls would answer, with nothing stored or sent. It is for a render that may never be
   * shown: call `activate` once it is.
   */
  preview: <E extends S["experiment"]>(
    experiment: E,
    variable?: VariableName<S, E>,
  ) => Preview<S["cohorts"][E]>;
  /** @deprecated The name under which the first `@expt/react` calls `preview`. */
  "~preview": (experiment: string, variable?: string) => Preview;
}

export interface Preview<Cohort = string> {
  cohort: Cohort | null;
  enabled: boolean;
  /** Of the variable, if one was named. */
  value: unknown;
}

/** One user under one revision of the settings. Its functions are synchronous and never throw. */
export interface User<S extends Schema = Schema> extends CohortReader<S> {
  /**
   * Credits a goal to the user's cohort and returns that cohort. Without one it sends nothing.
   *
   * @example
   * trackGoal("map_size", "purchase", { value: 49.9, eventId: order.id });
   */
  trackGoal: <E extends S["experiment"]>(
    experiment: E,
    goal: GoalArg<S, E>,
    options?: GoalOptions,
  ) => S["cohorts"][E] | null;
  /**
   * Sends a shared goal as one event, whatever the user's cohorts. For any other goal, it is `trackGoal` in every
   * experiment that has it.
   *
   * @example
   * track("purchase", { value: 49.9, eventId: order.id });
   */
  track: (goal: S["goal"], options?: TrackOptions<S>) => void;
  /** What `getVariation` would give, and why. Stores and sends nothing. */
  explain: <E extends S["experiment"]>(experiment: E) => Explanation<S["cohorts"][E]>;
  /** The cohort in every experiment, as JSON for `fromAssignments`. Stores and sends nothing. */
  assignments: () => Assignments<S>;
  /** Every decision, as JSON for the `snapshot` option. Sends nothing, and stores only with `{ store: true }`. */
  snapshot: (options?: SnapshotOptions) => Snapshot<S>;
}
