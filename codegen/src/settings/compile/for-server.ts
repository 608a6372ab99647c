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
  Pick<SettingsFile, "metrics"> & {
    experiments: Record<string, CompiledExperiment & VerdictRules>;
    server?: ServerSettings;
  };

function rulesOf({ decideBy, minimumLift, guardrails }: ExperimentSettings): VerdictRules {
  return { decideBy, minimumLift, guardrails: mapTable(guardrails, (margin) => margin) };
}

/** What only a server of version 0.2 or later reads. An earlier one would call it malformed if it stood with the rest. */
interface ServerSettings {
  externalGoals?: string[];
  metrics?: SettingsFile["metrics"];
  /** In milliseconds since 1970. */
  decideAt?: Record<string, number>;
}

const hasValues = (object: object): boolean => Object.values(object).some((value) => value !== undefined);

/** The entries of a table for which `pick` gives something, or nothing if there are none. */
function pickFrom<Entry, Picked>(
  table: Record<string, Entry> | undefined,
  pick: (entry: Entry) => Picked | undefined,
): Record<string, Picked> | undefined {
  const picked = Object.entries(mapTable(table, pick) ?? {}).filter(
    (entry): entry is [string, Picked] => entry[1] !== undefined,
  );
  return picked.length > 0 ? Object.fromEntries(picked) : undefined;
}

function serverSettingsOf(settings: SettingsFile): ServerSettings | undefined {
  const externalGoals = sharedGoalsOf(settings).flatMap(({ name, external }) => (external ? name : []));
  const server = {
    externalGoals: externalGoals.length > 0 ? externalGoals.sort(byCodePoint) : undefined,
    metrics: pickFrom(settings.metrics, ({ per, afterDays, minValue, baselineDays }) =>
      [{ per, afterDays, minValue, baselineDays }].find(hasValues),
    ),
    decideAt: pickFrom(settings.experiments, ({ decideAt }) =>
      decideAt === undefined ? undefined : Date.parse(decideAt),
    ),
  };
  return hasValues(server) ? server : undefined;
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
    .filter(([, rules]) => hasValues(rules));
  const needsNewerServer = !!metrics || ruled.length > 0 || environment !== undefined || hasRules(compiled);
  const server = serverSettingsOf(settings);
  const needsVersion02 = !!compiled.goals || !!server;
  if (!needsNewerServer && !needsVersion02) return compiled;

  const experiments = {
    ...(needsVersion02 && { [SERVER_0_2]: { cohorts: [] } }),
    ...compiled.experiments,
    ...Object.fromEntries(ruled.map(([name, rules]) => [name, { ...compiled.experiments[name], ...rules }])),
    ...(needsNewerServer && { [NEWER_SERVER]: { cohorts: [] } }),
  };
  // Drops the keys that were left undefined.
  return JSON.parse(
    JSON.stringify({ ...compiled, environment, metrics, server, experiments }),
  ) as PublishedSettings;
}
