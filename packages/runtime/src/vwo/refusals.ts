import type { CompiledExperiment } from "../model/compiled.js";

/** Whether VWO's SDK answers this one-call method with `null` for a campaign of this type. */
export const isRefusedAtVwo = (method: string, type: CompiledExperiment["type"]): boolean =>
  method === "activateExperiment" ? type !== undefined : method === "getVariationName" && type === "rollout";
