import type { ByName, CompiledExperiment, CompiledSettings } from "./compiled.js";

/** Compiled settings as JSON for a server, with what only it reads. Defaults are left out. */
export interface PublishedSettings extends CompiledSettings {
  readonly metrics?: ByName<CompiledMetric>;
  readonly experiments: ByName<CompiledExperiment & VerdictRules>;
}

export interface CompiledMetric {
  /** Left out where it is the metric's name. */
  readonly goal?: string;
  /** Left out for `conversion`. */
  readonly measure?: "sum" | "count";
  /** Left out for `higher`. */
  readonly better?: "lower";
  readonly cap?: number;
  readonly windowDays?: number;
}

export interface VerdictRules {
  readonly decideBy?: string;
  /** In percent. */
  readonly minimumLift?: number;
  /** For each metric, how many percent worse is tolerable. */
  readonly guardrails?: ByName<number>;
}

/**
 * The name of an experiment without cohorts. The first server would ignore a metric and crown the wrong winner,
 * but it refuses settings that hold this, and says so by this name. Every runtime passes over it.
 */
export const NEWER_SERVER = "(needs a newer expt-server)";

/** The metrics of an experiment with these goals: one for each goal, and each declared one that measures one. */
export function metricsFor(
  goals: readonly string[],
  declared: ByName<CompiledMetric> = {},
): Map<string, CompiledMetric> {
  const applying = Object.entries(declared).filter(([name, { goal = name }]) => goals.includes(goal));
  return new Map([...goals.map((goal): [string, CompiledMetric] => [goal, {}]), ...applying]);
}
