import { findExperiment } from "../decide/catalog.js";
import { decide } from "../decide/decide.js";
import { type Decision, type Experiment, none, type Purpose } from "../decide/types.js";
import type { Json } from "../model/compiled.js";
import { copyJson, isString, own } from "../support/values.js";
import { act } from "./effects.js";
import type { GoalOptions } from "./options.js";
import type { Visit } from "./visit.js";

// What user objects and one-call methods both do. Plain JavaScript can pass anything, and nothing here throws.

export const quote = (name: unknown): string => (isString(name) ? `"${name}"` : `(${typeof name})`);

/** Logs that the build has no such cohort, goal or variable. */
export function logUnknown(
  visit: Visit,
  kind: "cohort" | "goal" | "variable",
  name: unknown,
  experiment?: string,
): null {
  visit.core.log(
    `unknown-${kind}`,
    `No ${kind} ${quote(name)}${experiment ? ` in ${quote(experiment)}` : ""}`,
  );
  return null;
}

/** Decides, and does what the decision calls for. `goal` is the one to credit, for that purpose. */
export function consult(
  visit: Visit,
  name: string,
  purpose: Purpose,
  goal?: string,
  goalOptions?: GoalOptions,
): Decision {
  try {
    const experiment = findExperiment(visit.catalog, name);
    if (experiment?.consult) return experiment.consult(visit, purpose, goal, goalOptions);
    const decision = decide(experiment, visit, purpose);
    if (decision.cohort === null) logFault(visit, name, decision, experiment, goal);
    else if (visit.records || (purpose !== "read" && (visit.core.onEvent || visit.core.sender)))
      act(visit, experiment!, decision, purpose, goal, goalOptions);
    return decision;
  } catch (error) {
    visit.core.log("call-failed", `Giving no cohort in ${quote(name)}`, error);
    return none("invalid-user");
  }
}

/** Logs why there is no cohort, unless that is ordinary. `goal` is the one that the call would have credited. */
export function logFault(
  visit: Visit,
  name: string,
  { reason }: Decision,
  experiment?: Experiment,
  goal?: string,
): void {
  const { core } = visit;
  const isUnknown = reason === "unknown-experiment" || reason === "unknown-cohort";
  const code = isUnknown ? reason : experiment!.live.needs ? "unknown-rule" : experiment!.fault;
  if (reason === "invalid-user") core.log(reason, "An id must be text or an integer. Giving no cohort");
  else if (code) core.log(code, `Giving no cohort in ${quote(name)}`);
  else if (goal && reason === "audience") core.reportUnsentGoal?.(visit, experiment!, goal);
}

export const cohortName = ({ cohort }: Decision): string | null => cohort && cohort.name;

export const isOn = ({ cohort }: Decision): boolean => !!cohort && cohort.enabled !== false;

export function isFeatureEnabled(visit: Visit, name: string): boolean {
  const built = own(visit.catalog.built.experiments, name);
  if (built && !built.type) {
    visit.core.log("wrong-type", `${quote(name)} is not a feature. Giving false`);
    return false;
  }
  return isOn(consult(visit, name, "activate"));
}

export function getVariable(visit: Visit, name: string, variable: string, purpose: Purpose = "read"): Json {
  const { built, live, fitted } = visit.catalog;
  const declared = own(own(built.experiments, name)?.variables, variable);
  if (!declared) return logUnknown(visit, "variable", variable, name);
  const { cohort } = consult(visit, name, purpose);

  let value = own(cohort?.variables, variable);
  if (value === undefined)
    value = (own(own(live.experiments, name)?.variables, variable) ?? declared).default;
  return copyJson(fitted ? fitted(value, name, variable, visit.core.log) : value);
}

export function trackGoal(visit: Visit, name: string, goal: string, options?: GoalOptions): string | null {
  const built = own(visit.catalog.built.experiments, name);
  if (built && !built.goals?.includes(goal)) return logUnknown(visit, "goal", goal, name);
  return cohortName(consult(visit, name, "goal", goal, options));
}
