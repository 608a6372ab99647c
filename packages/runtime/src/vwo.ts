import type { Engine } from "./client/engine.js";
import type { Schema, Settings } from "./model/schema.js";
import { own } from "./support/values.js";
import { prepareImported } from "./vwo/engine.js";
import { isRefusedAtVwo } from "./vwo/refusals.js";

const refuseWrongTypes: Engine["adapt"] = (methods, { settings, returnPromiseFor: promised }, log) => {
  for (const method of ["getVariationName", "activateExperiment"] as const) {
    const call = methods[method];
    methods[method] = (name, ...rest) => {
      const experiment = own(settings.experiments, name);
      if (!experiment?.vwo || !isRefusedAtVwo(method, experiment.type)) return call(name, ...rest);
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
