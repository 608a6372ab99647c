import type { CohortReader, Json, Preview, Schema, Settings, User } from "@expt/runtime";
import {
  createContext,
  createElement,
  Fragment,
  useContext,
  useEffect,
  useInsertionEffect,
  useLayoutEffect,
  useMemo,
} from "react";
import type { Bindings } from "./types.js";

/** All layout effects run before any other. On a server neither kind runs, and React 18 warns of this one. */
const useShownEffect = "window" in globalThis ? useLayoutEffect : useEffect;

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
    if (!user?.activate)
      throw new Error(
        "[expt] This component needs the ExperimentsProvider of its createBindings above it, with a user from forUser, loadUser or fromAssignments",
      );
    return user;
  }

  /** The activations of the commit under way. A child's effects run before its parent's, and may track a goal. */
  const committing = new Set<() => unknown>();

  /** React may render without showing, so only an effect activates. The user object sends one exposure however often it runs. */
  function useShown(experiment: string, variable?: string): Preview {
    const user = useUser();
    useInsertionEffect(() => {
      committing.add(() => user.activate(experiment));
      void Promise.resolve().then(() => committing.clear());
    }, [user, experiment]);
    useShownEffect(() => void user.activate(experiment), [user, experiment]);
    return useMemo(
      () => (user.preview ?? user["~preview"])(experiment, variable),
      [user, experiment, variable],
    );
  }

  const trackers = new WeakMap<object, User["trackGoal"]>();
  function useTrackGoal(): User["trackGoal"] {
    const user = useUser();
    const { trackGoal } = user;
    if (!trackGoal) return cannotTrack;
    if (!trackers.has(user)) {
      trackers.set(user, (...args) => {
        committing.forEach((activate) => activate());
        return trackGoal(...args);
      });
    }
    return trackers.get(user)!;
  }

  return {
    ExperimentsProvider: ({ user, children }) => createElement(Context.Provider, { value: user }, children),
    useVariation: (experiment) => useShown(experiment).cohort,
    useInCohort: (experiment, cohort) => useShown(experiment).cohort === cohort,
    useFeature: (feature) => useShown(feature).enabled && !!experiments[feature]?.type,
    useVariable: (experiment, name) => useShown(experiment, name).value as Json,
    useTrackGoal,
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
