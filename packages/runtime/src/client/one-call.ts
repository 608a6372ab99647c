import { rivalsOf } from "../decide/catalog.js";
import { cohortName, consult, getVariable, isFeatureEnabled, trackGoal } from "./calls.js";
import type { CallOptions, GoalOptions, OneCallMethod, ReturnPromiseFor } from "./options.js";
import type { Visit } from "./visit.js";

/** `keep` is for a visit that outlasts the call. */
export type OpenVisit = (userId: unknown, attributes: unknown, options: unknown, keep?: boolean) => Visit;
type Options = (CallOptions & GoalOptions) | undefined;
type Method = (name: string, userId: unknown, ...rest: never[]) => unknown;
export type OneCallMethods = Record<OneCallMethod, Method>;

function syncMethods(open: OpenVisit): OneCallMethods {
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

/** The client's methods for one question at a time. `finish` waits for work, up to `timeout` after `since`. */
export function oneCallMethods(
  open: OpenVisit,
  promised: ReturnPromiseFor,
  finish: (work: Promise<unknown>[], since: number) => Promise<void>,
): OneCallMethods {
  const methods = syncMethods(open);
  for (const method of Object.keys(methods) as OneCallMethod[]) {
    if (!(promised[method] ?? promised.all)) continue;
    const attributesAt = method === "getVariable" || method === "trackGoal" ? 1 : 0;
    methods[method] = async (name, userId, ...rest) => {
      const since = Date.now();
      const visit = open(userId, rest[attributesAt], rest[attributesAt + 1], true);
      const awaited = (visit.awaited = []);
      await visit.records?.load([name, ...rivalsOf(visit.catalog, name)]);
      const result = syncMethods(() => visit)[method](name, userId, ...rest);
      if (awaited.length > 0) await finish(awaited, since);
      return result;
    };
  }
  return methods;
}
