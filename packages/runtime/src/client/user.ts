import { bucketOf } from "../decide/bucket.js";
import type { Decision } from "../decide/decision.js";
import type { Outcome } from "../model/decision.js";
import { cohortName, consult, getVariable, isFeatureEnabled, isOn, logUnknown, trackGoal } from "./calls.js";
import type { User } from "./user-types.js";
import type { Visit } from "./visit.js";

const outcomeOf = (decision: Decision): Outcome =>
  ({ cohort: cohortName(decision), reason: decision.reason }) as Outcome;

function inCohort(visit: Visit, name: string, cohort: string): boolean {
  const actual = consult(visit, name, "activate").cohort;
  if (actual && actual.name === cohort) return true;
  if (visit.catalog.prepared.get(name)?.cohorts.has(cohort) === false)
    logUnknown(visit, "cohort", cohort, name);
  return false;
}

function previewAll<T>(visit: Visit, describe: (decision: Decision, name: string) => T): Record<string, T> {
  const names = Object.keys(visit.catalog.built.experiments);
  return Object.fromEntries(names.map((name) => [name, describe(consult(visit, name, "preview"), name)]));
}

export function createUser(visit: Visit): User {
  const { catalog, id } = visit;
  return {
    inCohort: (name, cohort) => inCohort(visit, name, cohort),
    matches: (pair) => inCohort(visit, pair?.name, pair?.cohort),
    activate: (name) => cohortName(consult(visit, name, "activate")),
    isFeatureEnabled: (name) => isFeatureEnabled(visit, name),
    getVariation: (name) => cohortName(consult(visit, name, "read")),
    getVariable: (name, variable) => getVariable(visit, name, variable),
    trackGoal: (name, goal, options) => trackGoal(visit, name, goal, options),
    track(goal, options) {
      const { experiments } = catalog.built;
      const names = Object.keys(experiments).filter((name) => experiments[name]!.goals?.includes(goal));
      if (names.length === 0) logUnknown(visit, "goal", goal);
      for (const name of names) consult(visit, name, "goal", goal, options);
    },
    explain(name) {
      const outcome = outcomeOf(consult(visit, name, "explain"));
      const experiment = catalog.prepared.get(name);
      return {
        ...outcome,
        bucket:
          experiment && id ? (experiment.imported?.bucket(id) ?? bucketOf(experiment.saltHash, id)) : null,
      };
    },
    "~preview"(name, variable) {
      const decision = consult(visit, name, "preview");
      return {
        cohort: cohortName(decision),
        enabled: isOn(decision),
        value: variable && getVariable(visit, name, variable, "preview"),
      };
    },
    assignments: () => previewAll(visit, cohortName),
    snapshot: () =>
      previewAll(visit, (decision, name) => {
        const { salt, split } = visit.options.snapshot?.[name] ?? catalog.prepared.get(name)!;
        return { ...outcomeOf(decision), salt, split: { ...split } };
      }),
  };
}
