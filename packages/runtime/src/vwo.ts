import type { Engine } from "./decide/types.js";
import type { Schema, Settings } from "./model/schema.js";
import { own } from "./support/values.js";
import { prepareImported } from "./vwo/engine.js";
import { isRefusedAtVwo } from "./vwo/refusals.js";

const engine: Engine = {
  prepare: prepareImported,
  refusal(method, name, { experiments }) {
    const experiment = own(experiments, name);
    return experiment?.vwo && isRefusedAtVwo(method, experiment.type)
      ? `As at VWO, ${method} gives null for the ${experiment.type} "${name}". Use isFeatureEnabled`
      : undefined;
  },
};

/**
 * Gives settings the code that decides experiments imported from VWO. The generated file calls this where
 * it is needed; call it yourself only on compiled settings that you read from JSON.
 */
export function withVwo<S extends Schema = Schema>(settings: Settings<S>): Settings<S> {
  return { ...settings, engine };
}
