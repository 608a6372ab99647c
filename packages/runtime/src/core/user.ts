import { bucketOf } from "../decide/bucket.js";
import type { Decision, Purpose } from "../decide/types.js";
import type { CompiledExperiment } from "../model/compiled.js";
import type { Explanation, Outcome, Snapshot } from "../model/decision.js";
import { cohortName, consult, getVariable, isFeatureEnabled, isOn, logUnknown, trackGoal } from "./calls.js";
import { placementOf } from "./effects.js";
import type { SnapshotOptions, TrackOptions } from "./options.js";
import { trackShared } from "./shared-goal.js";
import type { Preview, User } from "./user-types.js";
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

const namesWhere = ({ catalog }: Visit, holds: (experiment: CompiledExperiment) => unknown): string[] =>
  Object.keys(catalog.built.experiments).filter((name) => holds(catalog.built.experiments[name]!));

function decideAll<T>(
  visit: Visit,
  purpose: Purpose,
  describe: (decision: Decision, name: string) => T,
): Record<string, T> {
  // The entry without cohorts is a message to old servers.
  const names = namesWhere(visit, (experiment) => experiment.cohorts[0]);
  return Object.fromEntries(names.map((name) => [name, describe(consult(visit, name, purpose), name)]));
}

function track(visit: Visit, goal: string, options: TrackOptions | undefined): void {
  if (visit.catalog.built.goals?.includes(goal)) return trackShared(visit, goal, options);
  const names = namesWhere(visit, (experiment) => experiment.goals?.includes(goal));
  if (!names[0]) logUnknown(visit, "goal", goal);
  for (const name of names) consult(visit, name, "goal", goal, options);
}

function explain(visit: Visit, name: string): Explanation {
  const outcome = outcomeOf(consult(visit, name, "explain"));
  const experiment = visit.catalog.prepared.get(name);
  const bucket =
    experiment && visit.id
      ? experiment.bucket
        ? experiment.bucket(visit)
        : bucketOf(experiment.saltHash, visit.id)
      : null;
  return { ...outcome, bucket };
}

function previewOf(visit: Visit, name: string, variable: string | undefined): Preview {
  const decision = consult(visit, name, "preview");
  return {
    cohort: cohortName(decision),
    enabled: isOn(decision),
    value: variable && getVariable(visit, name, variable, "preview"),
  };
}

function snapshotOf(visit: Visit, options: SnapshotOptions | undefined): Snapshot {
  const { prepared, time } = visit.catalog;
  return decideAll(visit, options?.store ? "keep" : "preview", (decision, name) => {
    const { assignment, split } = placementOf(visit, prepared.get(name)!, decision);
    return {
      ...outcomeOf(decision),
      salt: assignment.salt,
      split,
      ...(assignment.userId !== visit.id && { exposedAs: assignment.userId }),
      ...(time && { time }),
    };
  });
}

export function createUser(visit: Visit): User {
  const preview: User["preview"] = (name, variable) => previewOf(visit, name, variable);
  return {
    inCohort: (name, cohort) => inCohort(visit, name, cohort),
    matches: (pair) => inCohort(visit, pair?.name, pair?.cohort),
    activate: (name) => cohortName(consult(visit, name, "activate")),
    isFeatureEnabled: (name) => isFeatureEnabled(visit, name),
    getVariation: (name) => cohortName(consult(visit, name, "read")),
    getVariable: (name, variable) => getVariable(visit, name, variable),
    trackGoal: (name, goal, options) => trackGoal(visit, name, goal, options),
    track: (goal, options) => track(visit, goal, options),
    explain: (name) => explain(visit, name),
    assignments: () => decideAll(visit, "preview", cohortName),
    snapshot: (options) => snapshotOf(visit, options),
    preview,
    "~preview": preview,
  };
}
