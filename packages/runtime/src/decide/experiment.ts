import type { BucketRange, CompiledCohort, CompiledExperiment } from "../model/compiled.js";
import type { Split } from "../model/decision.js";
import type { AssignmentRecord } from "../model/storage.js";
import { countBuckets, saltHash } from "./bucket.js";
import type { ConditionCompiler, Predicate } from "./condition.js";
import type { Visitor } from "./decide.js";
import { digestMatcher } from "./digest.js";
import type { PrefixHash } from "./hash.js";

/** An experiment made ready for deciding: hashes begun, conditions compiled, every field present. */
export interface Experiment {
  readonly name: string;
  /** As the app was built with it. The generated types come from this. */
  readonly built: CompiledExperiment;
  /** As it runs now: the fetched version, else the built one. */
  readonly live: CompiledExperiment;
  readonly status: "draft" | "running" | "paused" | "finished";
  readonly salt: string;
  readonly saltHash: PrefixHash;
  /** Only the cohorts that the build knows. */
  readonly cohorts: ReadonlyMap<string, CompiledCohort>;
  /** Missing while a cohort that the build does not know owns buckets. */
  readonly ranges: readonly CohortRange[] | undefined;
  readonly split: Split;
  readonly audience: Predicate | undefined;
  /** Names the cohort that the visitor is forced into, if any. */
  readonly whitelist: ((visitor: Visitor, userId: string) => string | undefined) | undefined;
  readonly group: Group | undefined;
}

interface CohortRange {
  readonly first: number;
  readonly last: number;
  readonly cohort: CompiledCohort;
}

interface Group {
  readonly saltHash: PrefixHash;
  readonly buckets: readonly BucketRange[];
}

export function prepareExperiment(
  name: string,
  built: CompiledExperiment,
  fetched: CompiledExperiment | undefined,
  compile: ConditionCompiler,
): Experiment {
  const live: CompiledExperiment = fetched ?? { cohorts: built.cohorts, status: "paused" };
  const salt = live.salt ?? name;
  const cohorts = new Map(built.cohorts.map((cohort) => [cohort.name, cohort]));
  const strangers = live.cohorts.filter((cohort) => !cohorts.has(cohort.name));
  for (const cohort of live.cohorts) if (cohorts.has(cohort.name)) cohorts.set(cohort.name, cohort);

  return {
    name,
    built,
    live,
    status: live.status ?? "running",
    salt,
    saltHash: saltHash(salt),
    cohorts,
    ranges: strangers.some((cohort) => cohort.buckets.length)
      ? undefined
      : live.cohorts.flatMap((cohort) => cohort.buckets.map(([first, last]) => ({ first, last, cohort }))),
    split: splitOf(live),
    audience: live.audience === undefined ? undefined : compile(live.audience, true),
    whitelist: live.whitelist && prepareWhitelist(live.whitelist, salt, compile),
    group: live.group && { saltHash: saltHash(`group:${live.group.name}`), buckets: live.group.buckets },
  };
}

export const splitOf = (experiment: CompiledExperiment): Split =>
  Object.fromEntries(experiment.cohorts.map((cohort) => [cohort.name, countBuckets(cohort.buckets)]));

function prepareWhitelist(
  whitelist: NonNullable<CompiledExperiment["whitelist"]>,
  salt: string,
  compile: ConditionCompiler,
): Experiment["whitelist"] {
  const entries = whitelist.map(({ cohort, users, when }) => ({
    cohort,
    lists: users && digestMatcher(salt, users),
    holds: when === undefined ? undefined : compile(when, true),
  }));
  return ({ attributes, options }, userId) => {
    const targeting = options.variationTargetingVariables;
    const seen = targeting ? { ...attributes, ...targeting } : attributes;
    return entries.find(({ lists, holds }) => lists?.(userId) || holds?.(seen))?.cohort;
  };
}

/** Whether a stored record still counts. A rollout without buckets honours none, so that it can be rolled back. */
export const isUsable = (
  record: AssignmentRecord | undefined,
  name: string,
  live: CompiledExperiment,
): record is AssignmentRecord =>
  record !== undefined &&
  (record.salt == null || record.salt === (live.salt ?? name)) &&
  live.cohorts.some(
    (cohort) => cohort.name === record.cohort && (live.type !== "rollout" || cohort.buckets.length > 0),
  );
