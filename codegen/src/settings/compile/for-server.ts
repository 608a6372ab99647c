import {
  type CompiledExperiment,
  type CompiledSettings,
  NEWER_SERVER,
  SERVER_0_2,
} from "@expt/runtime/internal";
import { byCodePoint, mapTable } from "../../support/order.js";
import type { Variant } from "../model.js";
import { guarded, hasRules } from "../requirements.js";
import { type ExperimentSettings, type SettingsFile, sharedGoalsOf } from "../schema/schema.js";

type VerdictRules = Pick<ExperimentSettings, "decideBy" | "minimumLift" | "guardrails">;

/** Compiled settings with the parts of the settings file that a verdict goes by. */
export type PublishedSettings = Omit<CompiledSettings, "experiments"> &
  Pick<SettingsFile, "metrics"> & { experiments: Record<string, CompiledExperiment & VerdictRules> };

function rulesOf({ decideBy, minimumLift, guardrails }: ExperimentSettings): VerdictRules {
  return { decideBy, minimumLift, guardrails: mapTable(guardrails, (margin) => margin) };
}

function serverSettingsOf(settings: SettingsFile): object | undefined {
  const externalGoals = sharedGoalsOf(settings).flatMap(({ name, external }) => (external ? name : []));
  return externalGoals.length > 0 ? { externalGoals: externalGoals.sort(byCodePoint) } : undefined;
}

/**
 * The compiled settings as a server gets them: with the environment, metrics and rules for verdicts, which no app needs.
 * The server's `model/published.ts` declares these fields, and it refuses any that differ.
 */
export function forServer({ environment, settings, compiled: bare }: Variant): PublishedSettings {
  const compiled = guarded(bare);
  const metrics = mapTable(settings.metrics, ({ goal, measure, better, cap, windowDays }, name) => ({
    goal: goal === name ? undefined : goal,
    measure: measure === "conversion" ? undefined : measure,
    better: better === "higher" ? undefined : better,
    cap,
    windowDays,
  }));
  const ruled = Object.entries(settings.experiments)
    .map(([name, experiment]) => [name, rulesOf(experiment)] as const)
    .filter(([, rules]) => Object.values(rules).some((rule) => rule !== undefined));
  const needsNewerServer = !!metrics || ruled.length > 0 || environment !== undefined || hasRules(compiled);
  const needsVersion02 = !!compiled.goals;
  if (!needsNewerServer && !needsVersion02) return compiled;

  const experiments = {
    ...(needsVersion02 && { [SERVER_0_2]: { cohorts: [] } }),
    ...compiled.experiments,
    ...Object.fromEntries(ruled.map(([name, rules]) => [name, { ...compiled.experiments[name], ...rules }])),
    ...(needsNewerServer && { [NEWER_SERVER]: { cohorts: [] } }),
  };
  const server = serverSettingsOf(settings);
  // Drops the keys that were left undefined.
  return JSON.parse(
    JSON.stringify({ ...compiled, environment, metrics, server, experiments }),
  ) as PublishedSettings;
}
