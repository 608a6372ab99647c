import type { CompiledCohort, Json } from "../model/compiled.js";
import type { Schema, Settings } from "../model/schema.js";
import { copyJson, own } from "../support/values.js";
import type { CohortReader } from "./user-types.js";

/** An experiment and the cohort that a user has seen in it. */
export type Exposure<S extends Schema = Schema, E extends string = S["experiment"]> = E extends unknown
  ? { experiment: E; cohort: S["cohorts"][E] }
  : never;

export interface FromAssignmentsOptions<S extends Schema = Schema> {
  /** Called when an experiment in which the user has a cohort is first activated. */
  onExposure?: ((exposure: Exposure<S>) => unknown) | undefined;
}

const isOn = (cohort: CompiledCohort | undefined): boolean => !!cohort && cohort.enabled !== false;

/**
 * Typed calls over cohorts that a back end has decided already, with no hashing, storage or network in
 * the bundle. Whatever is missing or invalid in `assignments` is none.
 *
 * @example
 * const { inCohort } = fromAssignments(settings, JSON.parse(text));
 */
export function fromAssignments<S extends Schema>(
  settings: Settings<S>,
  assignments: unknown,
  options?: FromAssignmentsOptions<NoInfer<S>>,
): CohortReader<S>;
export function fromAssignments(
  { experiments }: Settings,
  assignments: unknown,
  options?: FromAssignmentsOptions,
): CohortReader {
  const given: Record<string, unknown> = { ...(assignments as object) };
  const exposed = new Set<string>();

  const cohortOf = (name: string): CompiledCohort | undefined =>
    own(experiments, name)?.cohorts.find((cohort) => cohort.name === given[name]);

  function expose(experiment: string): CompiledCohort | undefined {
    const cohort = cohortOf(experiment);
    if (exposed.has(experiment)) return cohort;
    exposed.add(experiment);
    // A holdout counts the users that it turns away too.
    Object.keys(own(experiments, experiment)?.requires ?? {}).forEach(expose);
    if (cohort) {
      // Inside a promise, neither a throw nor a rejection of the listener reaches the caller.
      new Promise((resolve) => resolve(options?.onExposure?.({ experiment, cohort: cohort.name }))).catch(
        (error: unknown) => console.warn("[expt] listener-failed: onExposure failed", error),
      );
    }
    return cohort;
  }

  const inCohort = (name: string, cohort: string): boolean => {
    const actual = expose(name);
    return !!actual && actual.name === cohort;
  };

  function getVariable(name: string, variable: string): Json {
    const value = own(cohortOf(name)?.variables, variable);
    return copyJson(
      value === undefined ? (own(own(experiments, name)?.variables, variable)?.default ?? null) : value,
    );
  }

  const preview: CohortReader["preview"] = (name, variable) => ({
    cohort: cohortOf(name)?.name ?? null,
    enabled: isOn(cohortOf(name)),
    value: variable && getVariable(name, variable),
  });

  return {
    inCohort,
    matches: (pair) => inCohort(pair?.name, pair?.cohort),
    activate: (name) => expose(name)?.name ?? null,
    getVariation: (name) => cohortOf(name)?.name ?? null,
    isFeatureEnabled: (name) => isOn(own(experiments, name)?.type && expose(name)),
    getVariable,
    preview,
    "~preview": preview,
  };
}
