import { cohortName, consult, getVariable, isFeatureEnabled, trackGoal } from "./calls.js";
import type { CallOptions, GoalOptions, OneCallMethod } from "./options.js";
import type { Visit } from "./visit.js";

type Open = (userId: unknown, attributes: unknown, options: unknown) => Visit;
type Options = (CallOptions & GoalOptions) | undefined;
export type OneCallMethods = Record<
  OneCallMethod,
  (name: string, userId: unknown, ...rest: never[]) => unknown
>;

/** The client's methods for one question at a time. */
export function oneCallMethods(open: Open): OneCallMethods {
  return {
    getVariationName: (name, userId, attributes, options) =>
      cohortName(consult(open(userId, attributes, options), name, "read")),
    activateExperiment: (name, userId, attributes, options) =>
      cohortName(consult(open(userId, attributes, options), name, "activate")),
    isFeatureEnabled: (name, userId, attributes, options) =>
      isFeatureEnabled(open(userId, attributes, options), name),
    getVariable: (name, userId, variable, attributes, options) =>
      getVariable(open(userId, attributes, options), name, variable),
    trackGoal: (name, userId, goal, attributes, options: Options) =>
      trackGoal(open(userId, attributes, options), name, goal, options),
  };
}
