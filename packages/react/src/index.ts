export { createBindings } from "./bindings.js";
export type { Bindings, ExperimentsProviderProps, VariationProps } from "./types.js";
