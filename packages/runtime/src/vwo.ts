import type { Engine } from "./decide/types.js";
import type { Schema, Settings } from "./model/schema.js";
import { prepareImported } from "./vwo/engine.js";
import { withRefusals } from "./vwo/refusals.js";

const engine: Engine = {
  prepare: (native, live) => (native.live.vwo ? prepareImported(native, live) : native),
  finish: withRefusals as Engine["finish"],
};

/**
 * Gives settings the code that decides experiments imported from VWO. The generated file calls this where
 * it is needed; call it yourself only on compiled settings that you read from JSON.
 */
export function withVwo<S extends Schema = Schema>(settings: Settings<S>): Settings<S> {
  return { ...settings, engine };
}
