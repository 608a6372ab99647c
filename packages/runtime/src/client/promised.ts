import type { Part } from "../core/assemble.js";
import { type OneCallMethods, oneCallMethods } from "../core/one-call.js";
import type { OneCallMethod, ReturnPromiseFor, TrackOptions } from "../core/options.js";
import { trackShared } from "../core/shared-goal.js";
import { openVisit } from "../core/visit.js";
import { rivalsOf } from "../decide/records.js";
import { now } from "../host/clock.js";
import { hostOf } from "../host/host.js";
import { until } from "../host/timers.js";

/** Where each method has its attributes, after the experiment and the user. Its options follow them. */
export const ATTRIBUTES_AT: Record<OneCallMethod, number> = {
  getVariationName: 0,
  activateExperiment: 0,
  isFeatureEnabled: 0,
  getVariable: 1,
  trackGoal: 1,
};

/** The one-call methods that `returnPromiseFor` names. They await the store, and the delivery of their event. */
export const promising =
  (promised: ReturnPromiseFor): Part =>
  (core, options) => {
    const { timeout } = hostOf(core, options);
    const methods: Partial<OneCallMethods> = {};
    for (const [method, at] of Object.entries(ATTRIBUTES_AT) as [OneCallMethod, number][]) {
      if (!(promised[method] ?? promised.all)) continue;
      methods[method] = async (name, userId, ...rest) => {
        const visit = openVisit(core, userId, rest[at], rest[at + 1], "loaded");
        const { records } = visit;
        const deadline = records || core.sender ? now() + timeout : 0;
        await records?.load([name, ...rivalsOf(visit.catalog, name)]);
        const result = oneCallMethods(() => visit)[method](name, userId, ...rest);
        if (visit.hasSent && core.sender) await core.sender.settle(deadline);
        if (records?.writes[0]) await until(deadline, Promise.all(records.writes));
        return result;
      };
    }
    if (!(promised.track ?? promised.all)) return methods;
    return {
      ...methods,
      async track(userId: unknown, goal: string, callOptions?: TrackOptions) {
        trackShared(openVisit(core, userId, undefined, callOptions), goal, callOptions);
        await core.sender?.settle(now() + timeout);
      },
    };
  };
