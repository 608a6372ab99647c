import type { Bindings, TrackBinding } from "@expt/react";
import { createHooks as bind } from "@expt/react/internal";
import type { Schema } from "@expt/runtime";
import { useProvided } from "./browser/provider.js";

/**
 * The hooks of `@expt/react` for client components. They take only the type of the settings, so that none of the
 * settings is in the bundle.
 *
 * @example
 * "use client";
 * export const { useFeature, useTrack } = createHooks<Schema>();
 */
export function createHooks<S extends Schema>(): Omit<Bindings<S>, "ExperimentsProvider"> & TrackBinding<S>;
export function createHooks(): Omit<Bindings, "ExperimentsProvider"> & TrackBinding {
  return bind(useProvided, (experiment, user) => user.outline(experiment));
}
