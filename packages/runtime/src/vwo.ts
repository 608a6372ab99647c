import type { Engine } from "./client/engine.js";
import type { Schema, Settings } from "./model/schema.js";
import { own } from "./support/values.js";
import { prepareImported } from "./vwo/engine.js";

/** The types of campaign for which VWO's SDK answers each of these calls with `null`. */
const REFUSED_TYPES = [
  ["getVariationName", ["rollout"]],
  ["activateExperiment", ["rollout", "feature-test"]],
] as const;

const refuseWrongTypes: Engine["adapt"] = (methods, { settings, returnPromiseFor: promised }, log) => {
  for (const [method, types] of REFUSED_TYPES) {
    const call = methods[method];
    methods[method] = (name, ...rest) => {
      const experiment = own(settings.experiments, name);
      if (!experiment?.vwo || !types.some((type) => type === experiment.type)) return call(name, ...rest);
      log(
        "wrong-type",
        `As at VWO, ${method} gives null for the ${experiment.type} "${name}". Use isFeatureEnabled`,
      );
      return (promised?.[method] ?? promised?.all) ? Promise.resolve(null) : null;
    };
  }
};

/**
 * Gives settings the code that decides experiments imported from VWO. The generated file calls this where
 * it is needed; call it yourself only on compiled settings that you read from JSON.
 */
export function withVwo<S extends Schema = Schema>(settings: Settings<S>): Settings<S> {
  const engine: Engine = { prepare: prepareImported, adapt: refuseWrongTypes };
  return { ...settings, engine };
}
