import type { CompiledExperiment } from "../model/compiled.js";
import type { Split } from "../model/decision.js";
import type { Attributes } from "./attributes.js";
import { countBuckets, groupSalt, saltHash, saltOf } from "./bucket.js";
import type { ConditionCompiler } from "./condition.js";
import { digester } from "./digest.js";
import { type Experiment, none } from "./types.js";

export function prepareExperiment(
  name: string,
  built: CompiledExperiment,
  fetched: CompiledExperiment | undefined,
  compile: ConditionCompiler,
): Experiment {
  const live: CompiledExperiment = fetched ?? { cohorts: built.cohorts, status: "paused" };
  const salt = saltOf(name, live);
  const cohorts = new Map(built.cohorts.map((cohort) => [cohort.name, cohort]));
  const edges: number[] = [];
  const stretches = [none("traffic")];
  for (const cohort of live.cohorts) if (cohorts.has(cohort.name)) cohorts.set(cohort.name, cohort);

  const ranges = live.cohorts.flatMap((cohort) => cohort.buckets.map((range) => [...range, cohort] as const));
  if (ranges.every(([, , cohort]) => cohorts.has(cohort.name))) {
    for (const [first, last, cohort] of ranges.sort((a, b) => a[0] - b[0])) {
      edges.push(first, last + 1);
      stretches.push({ cohort, reason: "bucketed" }, stretches[0]!);
    }
  } else {
    // Old builds that fed only the cohorts they know would bias the comparison, so they sit it out.
    stretches[0] = none("unknown-cohort");
  }

  return {
    name,
    live,
    salt,
    saltHash: saltHash(salt),
    cohorts,
    edges,
    stretches,
    split: splitOf(live),
    status: live.status,
    isPlain: !(live.status || live.whitelist || live.group),
    audience: live.audience ? compile(live.audience, true) : undefined,
    whitelist: live.whitelist && prepareWhitelist(live.whitelist, salt, compile),
    group: live.group && { saltHash: saltHash(groupSalt(live.group.name)), buckets: live.group.buckets },
  };
}

export const splitOf = (experiment: CompiledExperiment): Split =>
  Object.fromEntries(experiment.cohorts.map((cohort) => [cohort.name, countBuckets(cohort.buckets)]));

function prepareWhitelist(
  whitelist: NonNullable<CompiledExperiment["whitelist"]>,
  salt: string,
  compile: ConditionCompiler,
): Experiment["whitelist"] {
  const digest = digester(salt);
  const tests = whitelist.map(({ users, when }): ((attributes: Attributes, userId: string) => boolean) => {
    if (when) return compile(when, true);
    const listed = new Set(users);
    return (_, userId) => listed.has(digest(userId));
  });
  return ({ attributes, options }, userId) => {
    const seen = { ...attributes, ...options.variationTargetingVariables };
    return whitelist.find((_, index) => tests[index]!(seen, userId))?.cohort;
  };
}
