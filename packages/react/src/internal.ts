// For the other expt packages only. Nothing here is public, and any release may change it.
export { createHooks, type Outline } from "./hooks.js";
export { type Source, useSource } from "./source.js";
