import { findExperiment } from "../decide/catalog.js";
import { decide, type Decision, none, type Purpose } from "../decide/decide.js";
import { fitsShape } from "../decide/shape.js";
import type { Json } from "../model/compiled.js";
import type { LogCode } from "../model/log.js";
import { copyJson, isString, own } from "../support/values.js";
import { assignmentOf, recordAssignment, recordGoal } from "./effects.js";
import type { GoalOptions } from "./options.js";
import type { Visit } from "./visit.js";

// What user objects and one-call methods both do. Plain JavaScript can pass anything, and nothing here throws.

const quote = (name: unknown): string => (isString(name) ? `"${name}"` : `(${typeof name})`);

/** Logs that `experiment` has no such cohort, goal or variable. */
export function logUnknown(
  visit: Visit,
  kind: "cohort" | "goal" | "variable",
  name: unknown,
  experiment?: string,
): void {
  const code: LogCode = `unknown-${kind}`;
  visit.services.log(
    code,
    `No ${kind} ${quote(name)} in ${experiment === undefined ? "any experiment" : quote(experiment)}`,
  );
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
    const decision = decide(experiment, visit, purpose);
    if (decision.cohort === null) logFault(visit, name, decision);
    else if (
      purpose === "read" ? visit.records !== undefined : purpose === "activate" || purpose === "goal"
    ) {
      const assignment = assignmentOf(visit, experiment!, decision);
      if (assignment && purpose === "goal") recordGoal(assignment, goal!, goalOptions);
      else if (assignment) recordAssignment(assignment, purpose);
    }
    return decision;
  } catch (error) {
    visit.services.log("call-failed", `Giving no cohort in ${quote(name)}`, error);
    return none("invalid-user");
  }
}

function logFault({ services }: Visit, name: string, { reason }: Decision): void {
  if (reason === "invalid-user") {
    services.log(reason, "A user id must be non-empty text, a safe integer or a bigint. Giving no cohort");
  } else if (reason === "unknown-experiment" || reason === "unknown-cohort") {
    const what = reason === "unknown-cohort" ? "a cohort of " : "";
    services.log(reason, `This build does not know ${what}${quote(name)}. Giving no cohort`);
  }
}

export function cohortName({ cohort }: Decision): string | null {
  return cohort === null ? null : cohort.name;
}

export function isFeatureEnabled(visit: Visit, name: string): boolean {
  const built = own(visit.catalog.built.experiments, name);
  if (built && !built.type) {
    visit.services.log("wrong-type", `${quote(name)} is not a feature. Giving false`);
    return false;
  }
  const { cohort } = consult(visit, name, "activate");
  return cohort !== null && cohort.enabled !== false;
}

export function getVariable(visit: Visit, name: string, variable: string): Json {
  const { built, live } = visit.catalog;
  const declared = own(own(built.experiments, name)?.variables, variable);
  if (!declared && own(built.experiments, name)) {
    logUnknown(visit, "variable", variable, name);
    return null;
  }
  const { cohort } = consult(visit, name, "read");
  if (!declared) return null;

  let value = own(cohort?.variables, variable);
  if (value === undefined)
    value = (own(own(live.experiments, name)?.variables, variable) ?? declared).default;
  if (live !== built && !fitsShape(value, declared.shape)) {
    visit.services.log(
      "variable-type",
      `${quote(variable)} in ${quote(name)} changed type. Giving the built-in default`,
    );
    value = declared.default;
  }
  return copyJson(value);
}

export function trackGoal(visit: Visit, name: string, goal: string, options?: GoalOptions): string | null {
  const built = own(visit.catalog.built.experiments, name);
  if (built && !built.goals?.includes(goal)) {
    logUnknown(visit, "goal", goal, name);
    return null;
  }
  return cohortName(consult(visit, name, "goal", goal, options));
}
