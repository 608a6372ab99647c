import {
  type CompiledExperiment,
  type CompiledSettings,
  type Condition as CompiledCondition,
  digester,
  isList,
  isObject,
  type Json,
  type Operator,
  own,
  saltOf,
  type Scalar,
} from "@expt/runtime/internal";
import { byCodePoint, mapTable, sortedEntries } from "../../support/order.js";
import { readSetting } from "../schema/attribute-values.js";
import {
  cohortsOf,
  type Condition,
  type ExperimentSettings,
  type SettingsFile,
  sharedGoalsOf,
} from "../schema/schema.js";
import { addVwo } from "./compile-vwo.js";
import { cohortRanges, shareRanges } from "./ranges.js";
import { shapeOf } from "./shapes.js";

const unless = <T, const Default>(value: T, standard: Default): Exclude<T, Default> | undefined =>
  (value as unknown) === standard ? undefined : (value as Exclude<T, Default>);

const unlessEmpty = <T>(items: T[] | undefined): T[] | undefined => (items?.length ? items : undefined);

/** Turns valid settings into what the runtime reads. The same settings in any order give the same result. */
export function compile(settings: SettingsFile): CompiledSettings {
  const shares = new Map<string, CompiledExperiment["group"]>();
  const groups = mapTable(settings.groups, (entries, name) => {
    const ranges = shareRanges(entries.map((entry) => entry.share));
    return entries.flatMap(({ experiment }, index) => {
      if (experiment === undefined) return [];
      shares.set(experiment, { name, buckets: ranges[index]! });
      return experiment;
    });
  });

  const compiled: CompiledSettings = {
    format: 1,
    attributes: mapTable(settings.attributes, ({ type, ignoreCase, report }) => ({
      type,
      ignoreCase: unless(ignoreCase, false),
      report: unless(report, false),
    })),
    audiences: mapTable(settings.audiences, (condition) => compileCondition(condition, settings)),
    groups,
    goals: unlessEmpty(sharedGoalsOf(settings).map(({ name }) => name))?.sort(byCodePoint),
    experiments:
      mapTable(settings.experiments, (experiment, name) => ({
        ...compileExperiment(name, experiment, settings),
        group: shares.get(name),
      })) ?? {},
  };
  // Drops the keys that were left undefined.
  return JSON.parse(JSON.stringify(addVwo(compiled, settings))) as CompiledSettings;
}

function compileExperiment(
  name: string,
  experiment: ExperimentSettings,
  settings: SettingsFile,
): CompiledExperiment {
  const { audience } = experiment;
  const salt = saltOf(name, experiment);
  const cohorts = cohortsOf(experiment);
  const ranges = cohortRanges(cohorts, experiment.traffic);
  return {
    type: unless(experiment.type, "ab"),
    salt: salt === name ? undefined : salt,
    status: unless(experiment.status, "running"),
    winner: experiment.winner,
    cohorts: cohorts.map((cohort, index) => ({
      name: cohort.name,
      buckets: ranges[index]!,
      enabled: unless(cohort.enabled, true),
      variables: mapTable(cohort.variables, (value) => value as Json),
    })),
    audience: audience === undefined ? undefined : compileCondition(audience, settings),
    bucketBy: experiment.bucketBy,
    requires: mapTable(experiment.requires, (cohorts) => [cohorts].flat()),
    recheckAudience: unless(experiment.recheckAudience, true),
    whitelist: unlessEmpty(experiment.whitelist)?.map(({ cohort, users, when }) => ({
      cohort,
      users: users && [...new Set(users.map(String).map(digester(salt)))].sort(),
      when: when === undefined ? undefined : compileCondition(when, settings),
    })),
    goals: unlessEmpty(experiment.goals),
    variables: mapTable(experiment.variables, (value, variable) => {
      const others = cohorts
        .map((cohort) => own(cohort.variables, variable))
        .filter((other) => other !== undefined);
      return { default: value as Json, shape: shapeOf([value, ...others]) };
    }),
  };
}

function compileCondition(condition: Condition, settings: SettingsFile): CompiledCondition {
  if (typeof condition === "string") return condition;
  const inner = (part: Condition): CompiledCondition => compileCondition(part, settings);

  const parts = sortedEntries(condition).flatMap(([key, entry]): CompiledCondition[] => {
    if (key === "$not") return [{ not: inner(entry as Condition) }];
    if (key === "$and") return (entry as Condition[]).map(inner);
    if (key === "$or") return [{ any: (entry as Condition[]).map(inner) }];

    const read = (value: unknown): Scalar => readSetting(settings.attributes![key]!.type, value)!;
    return sortedEntries<unknown>(isObject(entry) ? entry : { eq: entry }).map(([operator, value]) => ({
      attribute: key,
      operator: operator as Operator,
      value: operator === "exists" ? (value as boolean) : isList(value) ? value.map(read) : read(value),
    }));
  });
  return parts.length === 1 ? parts[0]! : { all: parts };
}
