import type {
  AllNeeds,
  AttributesArg,
  CallOptions,
  Client,
  CohortArg,
  CohortReader,
  FeatureArg,
  RequiredWithSharedGoals,
  Schema,
  User,
  UserId,
  VariableName,
  VariableValue,
} from "@expt/runtime";
import type { ReactElement, ReactNode } from "react";

export interface ExperimentsProviderProps<S extends Schema> {
  /** From `forUser`, `loadUser` or `fromAssignments`. Keep the same object from render to render. */
  user: CohortReader<S>;
  children?: ReactNode;
}

/** The arguments of `forUser`. The provider makes the user object, and a new one whenever the settings change. */
export type LiveProviderProps<S extends Schema> = {
  client: Pick<Client<S>, "forUser" | "subscribe">;
  userId: UserId;
  options?: CallOptions<S> | undefined;
  user?: never;
  children?: ReactNode;
} & ([AllNeeds<S>] extends [never]
  ? { attributes?: AttributesArg<S, never> }
  : { attributes: AttributesArg<S, AllNeeds<S>> });

export interface VariationProps<S extends Schema, E extends S["experiment"]> {
  experiment: E;
  /** What to show for each cohort. */
  branches: NoInfer<Record<S["cohorts"][E], ReactNode>>;
  /** What to show a user without a cohort. Default: the control's branch. */
  fallback?: ReactNode;
}

/** `createBindings` always gives this. `Bindings` requires it only with shared goals, so that older fakes still fit. */
export interface TrackBinding<S extends Schema = Schema> {
  /**
   * The user's `track`.
   *
   * @example
   * const track = useTrack();
   * <button onClick={() => track("purchase", { value: 49.9 })} />;
   */
  useTrack: () => User<S>["track"];
}

/** Each hook that reads an experiment sends its exposure once the component has mounted. */
export interface Bindings<S extends Schema = Schema> extends RequiredWithSharedGoals<
  S,
  "useTrack",
  S extends { sharedGoal: string } ? TrackBinding<S>["useTrack"] : unknown
> {
  ExperimentsProvider: (props: LiveProviderProps<S> | ExperimentsProviderProps<S>) => ReactElement;
  /** The user's cohort, or `null`. */
  useVariation: <E extends S["experiment"]>(experiment: E) => S["cohorts"][E] | null;
  /** Whether the user is in this cohort. */
  useInCohort: <E extends S["experiment"]>(experiment: E, cohort: CohortArg<S["cohorts"], E>) => boolean;
  /** Whether the user has a cohort and it is `enabled`. */
  useFeature: (feature: FeatureArg<S>) => boolean;
  /** The value that the user's cohort gives a variable, else its default. */
  useVariable: <E extends S["experiment"], V extends VariableName<S, E>>(
    experiment: E,
    name: V,
  ) => VariableValue<S, E, V>;
  /**
   * The user's `trackGoal`.
   *
   * @example
   * const trackGoal = useTrackGoal();
   * <button onClick={() => trackGoal("map_size", "purchase", { value: 49.9 })} />;
   */
  useTrackGoal: () => User<S>["trackGoal"];
  /**
   * Shows the branch of the user's cohort.
   *
   * @example
   * <Variation experiment="word_art_mode" branches={{ status_quo: <Plain />, enabled: <Fancy /> }} />;
   */
  Variation: <E extends S["experiment"]>(props: VariationProps<S, E>) => ReactElement;
}
