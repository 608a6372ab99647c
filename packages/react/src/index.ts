export { createBindings } from "./bindings.js";
export type { Bindings, ExperimentsProviderProps, LiveProviderProps, VariationProps } from "./types.js";
