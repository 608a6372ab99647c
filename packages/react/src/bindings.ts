import type { CohortReader, Schema, Settings } from "@expt/runtime";
import { createContext, createElement, useContext } from "react";
import { createHooks } from "./hooks.js";
import { useProvidedUser } from "./live-user.js";
import { type Source, useSource } from "./source.js";
import type { Bindings, TrackBinding } from "./types.js";

/**
 * Hooks and components with the types of your settings. Call it once, in a module of its own.
 *
 * @example
 * export const { ExperimentsProvider, useInCohort, Variation } = createBindings(settings);
 */
export function createBindings<S extends Schema>(settings: Settings<S>): Bindings<S> & TrackBinding<S>;
export function createBindings({ experiments }: Settings): Bindings & TrackBinding {
  const Context = createContext<Source<CohortReader | undefined> | undefined>(undefined);

  function useProvided(): Source<CohortReader> {
    const source = useContext(Context);
    if (!source?.current?.activate)
      throw new Error(
        "[expt] This component needs the ExperimentsProvider of its createBindings above it, with a user from forUser, loadUser or fromAssignments, or with a client",
      );
    return source as Source<CohortReader>;
  }

  return {
    ExperimentsProvider: (props) =>
      createElement(Context.Provider, { value: useSource(...useProvidedUser(props)) }, props.children),
    ...createHooks(useProvided, (name) => ({
      isFeature: !!experiments[name]?.type,
      control: experiments[name]?.cohorts[0]?.name,
    })),
  };
}
