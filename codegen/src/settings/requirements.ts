import { type CompiledExperiment, type CompiledSettings, own, statusOf } from "@expt/runtime/internal";
import { mapTable } from "../support/order.js";

type Requiring = Readonly<Record<string, { requires?: object | undefined } | undefined>>;

/** The experiments that one requires, directly or through others. */
export function requiredBy(experiments: Requiring, name: string): string[] {
  const direct = (one: string): string[] => Object.keys(own(experiments, one)?.requires ?? {});
  const found = new Set(direct(name));
  for (const one of found) direct(one).forEach((next) => found.add(next));
  return [...found];
}

/** The fields that a runtime obeys only with `withRules`. */
const RULES = ["bucketBy", "requires"] as const;

const rulesOf = (experiment: CompiledExperiment): string[] => RULES.filter((rule) => rule in experiment);

export const hasRules = ({ experiments }: CompiledSettings): boolean =>
  Object.values(experiments).some((experiment) => rulesOf(experiment).length > 0);

/**
 * The settings as they may leave this program. A runtime that ignored a rule would serve the wrong users,
 * so an experiment that has one says "paused", and keeps its true status under `needs`.
 */
export function guarded(compiled: CompiledSettings): CompiledSettings {
  if (!hasRules(compiled)) return compiled;
  const experiments = mapTable(compiled.experiments, (experiment): CompiledExperiment => {
    const features = rulesOf(experiment);
    if (features.length === 0) return experiment;
    return { ...experiment, status: "paused", needs: { features, status: statusOf(experiment) } };
  })!;
  return { ...compiled, experiments };
}
