import type { ClientOptions } from "../client/options.js";
import type { OneCallMethods } from "../core/one-call.js";
import type { Core } from "../core/visit.js";
import type { CompiledExperiment } from "../model/compiled.js";
import { own } from "../support/values.js";

/** Whether VWO's SDK answers this one-call method with `null` for a campaign of this type. */
export const isRefusedAtVwo = (method: string, type: CompiledExperiment["type"]): boolean =>
  method === "activateExperiment" ? type !== undefined : method === "getVariationName" && type === "rollout";

/** Puts those refusals before the client's one-call methods. */
export function withRefusals(client: OneCallMethods, { log }: Core, options: ClientOptions): OneCallMethods {
  const { returnPromiseFor: promised } = options;
  const methods: Partial<OneCallMethods> = {};
  for (const method of ["getVariationName", "activateExperiment"] as const) {
    const answer = client[method];
    methods[method] = (name, ...rest) => {
      const experiment = own(options.settings.experiments, name);
      if (!experiment?.vwo || !isRefusedAtVwo(method, experiment.type)) return answer(name, ...rest);
      log(
        "wrong-type",
        `As at VWO, ${method} gives null for the ${experiment.type} "${name}". Use isFeatureEnabled`,
      );
      return (promised?.[method] ?? promised?.all) ? Promise.resolve(null) : null;
    };
  }
  return { ...client, ...methods };
}
