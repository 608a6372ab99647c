import type { CompiledSettings, Settings } from "@expt/runtime";
import { withVwo } from "@expt/runtime/vwo";
import { guarded } from "./requirements.js";

/** The settings as the generated file would hand them to a client. */
export const runnable = (compiled: CompiledSettings): Settings => withVwo(guarded(compiled));
