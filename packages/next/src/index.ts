export { createExperiments } from "./server/create-experiments.js";
export type { Experiments, ExperimentsOptions, Visitor } from "./server/types.js";
