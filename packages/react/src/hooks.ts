import type { CohortReader, Json, Preview, User } from "@expt/runtime";
import { createElement, Fragment, useInsertionEffect, useMemo } from "react";
import { type Source, useCurrent, useShownEffect } from "./source.js";
import type { Bindings, TrackBinding } from "./types.js";

/** All that the hooks ask of a user object. */
type Reader = Pick<CohortReader, "activate" | "preview"> & Partial<Pick<User, "~preview" | TrackingMethod>>;

type TrackingMethod = "track" | "trackGoal";

/** All that the hooks need to know of an experiment. */
export interface Outline {
  isFeature: boolean;
  control: string | undefined;
}

function cannotTrack(): null {
  console.warn("[expt] A user from fromAssignments cannot track goals. Sending none");
  return null;
}

/** The bindings that read. `useProvided` throws where no provider is above. */
export function createHooks<R extends Reader>(
  useProvided: () => Source<R>,
  outlineOf: (experiment: string, user: R) => Outline | undefined,
): Omit<Bindings & TrackBinding, "ExperimentsProvider"> {
  /** The activations of the commit under way. A child's effects run before its parent's, and may track a goal. */
  const committing = new Set<() => unknown>();

  /** React may render without showing, so only an effect activates. The user object sends one exposure however often it runs. */
  function useShown(experiment: string, variable?: string): Preview & Partial<Outline> {
    const source = useProvided();
    const user = useCurrent(source);
    // A render with a user who has been replaced is followed at once by one with the new user.
    const activate = (): void => void (user === source.current && user.activate(experiment));
    useInsertionEffect(() => {
      committing.add(() => source.current.activate(experiment));
      void Promise.resolve().then(() => committing.clear());
    }, [user, experiment]);
    useShownEffect(activate, [user, experiment]);
    return useMemo(
      () => ({ ...(user.preview ?? user["~preview"])(experiment, variable), ...outlineOf(experiment, user) }),
      [user, experiment, variable],
    );
  }

  /** A hook that gives this method of the current user, as one function for as long as the provider has one source. */
  function trackingHook<Method extends TrackingMethod>(method: Method): () => User[Method] {
    const trackers = new WeakMap<object, (...args: never[]) => unknown>();
    return function useTracker() {
      const source = useProvided();
      if (!trackers.has(source)) {
        trackers.set(source, (...args) => {
          committing.forEach((activate) => activate());
          const track: (...args: never[]) => unknown = source.current[method] ?? cannotTrack;
          return track(...args);
        });
      }
      return trackers.get(source) as User[Method];
    };
  }

  return {
    useVariation: (experiment) => useShown(experiment).cohort,
    useInCohort: (experiment, cohort) => useShown(experiment).cohort === cohort,
    useFeature(feature) {
      const { enabled, isFeature = false } = useShown(feature);
      return enabled && isFeature;
    },
    useVariable: (experiment, name) => useShown(experiment, name).value as Json,
    useTrack: trackingHook("track"),
    useTrackGoal: trackingHook("trackGoal"),
    Variation({ experiment, branches, fallback }) {
      const { cohort, control } = useShown(experiment);
      const shown = cohort ?? (fallback === undefined ? control : undefined);
      return createElement(
        Fragment,
        null,
        shown === undefined ? fallback : branches[shown as keyof typeof branches],
      );
    },
  };
}
