import type { ByName, CompiledExperiment, Needed } from "./compiled.js";

/**
 * The name of an experiment without cohorts. The first server would ignore a metric and crown the wrong winner,
 * but it refuses settings that hold this, and says so by this name. Every runtime passes over it.
 */
export const NEWER_SERVER = "(needs a newer expt-server)";

/**
 * The name of a second experiment without cohorts, for settings that need version 0.2 of the server. Every earlier
 * server refuses it. Their message names the first experiment that they refuse, so this one is listed first.
 */
export const SERVER_0_2 = "(needs expt-server 0.2 or later)";

/** The metrics of an experiment with these goals: one for each goal, and each declared one that needs no other goal. */
export function metricsFor<Metric extends { goal?: string | undefined; per?: string | undefined }>(
  goals: readonly string[],
  declared: ByName<Metric> = {},
): Map<string, Partial<Metric>> {
  const applying = Object.entries(declared).filter(
    ([name, { goal = name, per = goal }]) => goals.includes(goal) && goals.includes(per),
  );
  return new Map([...goals.map((goal): [string, Partial<Metric>] => [goal, {}]), ...applying]);
}

/** The status that a runtime with every feature goes by. */
export const statusOf = ({ needs, status }: CompiledExperiment): Needed["status"] =>
  needs?.status ?? status ?? "running";

/** Gives the experiments that require one, directly or through others. */
export function dependantFinder(experiments: ByName<CompiledExperiment>): (name: string) => string[] {
  const direct = new Map<string, string[]>();
  for (const [name, { requires = {} }] of Object.entries(experiments)) {
    for (const required of Object.keys(requires)) {
      if (!direct.get(required)?.push(name)) direct.set(required, [name]);
    }
  }
  return (name) => {
    const found = new Set(direct.get(name));
    for (const one of found) direct.get(one)?.forEach((next) => found.add(next));
    return [...found];
  };
}
