import type { CohortReader, Json, Schema, Settings, User } from "@expt/runtime";
import { createContext, createElement, Fragment, useContext, useEffect, useMemo } from "react";
import type { Bindings } from "./types.js";

function cannotTrack(): null {
  console.warn("[expt] A user from fromAssignments cannot track goals. Sending none");
  return null;
}

/**
 * Hooks and components with the types of your settings. Call it once, in a module of its own.
 *
 * @example
 * export const { ExperimentsProvider, useInCohort, Variation } = createBindings(settings);
 */
export function createBindings<S extends Schema>(settings: Settings<S>): Bindings<S>;
export function createBindings({ experiments }: Settings): Bindings {
  const Context = createContext<CohortReader | undefined>(undefined);

  function useUser(): CohortReader & Partial<User> {
    const user = useContext(Context);
    if (!user?.["~preview"])
      throw new Error(
        "[expt] This component needs the ExperimentsProvider of its createBindings above it, with a user from forUser, loadUser or fromAssignments",
      );
    return user;
  }

  /** React may render without showing, so only the effect activates. The user object sends one exposure however often it runs. */
  function useShown(experiment: string, variable?: string): ReturnType<CohortReader["~preview"]> {
    const user = useUser();
    useEffect(() => void user.activate(experiment), [user, experiment]);
    return useMemo(() => user["~preview"](experiment, variable), [user, experiment, variable]);
  }

  return {
    ExperimentsProvider: ({ user, children }) => createElement(Context.Provider, { value: user }, children),
    useVariation: (experiment) => useShown(experiment).cohort,
    useInCohort: (experiment, cohort) => useShown(experiment).cohort === cohort,
    useFeature: (feature) => useShown(feature).enabled && !!experiments[feature]?.type,
    useVariable: (experiment, name) => useShown(experiment, name).value as Json,
    useTrackGoal: () => useUser().trackGoal ?? cannotTrack,
    Variation({ experiment, branches, fallback }) {
      const shown =
        useShown(experiment).cohort ??
        (fallback === undefined ? experiments[experiment]?.cohorts[0]?.name : undefined);
      return createElement(
        Fragment,
        null,
        shown === undefined ? fallback : branches[shown as keyof typeof branches],
      );
    },
  };
}
