export { createBindings } from "./bindings.js";
export type {
  Bindings,
  ExperimentsProviderProps,
  LiveProviderProps,
  TrackBinding,
  VariationProps,
} from "./types.js";
