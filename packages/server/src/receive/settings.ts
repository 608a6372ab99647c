import { withVwo } from "@expt/runtime/vwo";
import { checkedCatalog, isObject, metricsFor, own, statusOf } from "@expt/runtime/internal";
import { messageOf, Refusal } from "../model/errors.js";
import { declaredMetrics } from "../model/metrics.js";
import {
  experimentSchema,
  isMarker,
  type PublishedExperiment,
  type PublishedSettings,
  settingsSchema,
} from "../model/published.js";

export const MAX_SETTINGS_BYTES = 50 * 2 ** 20;

function canBeJudged(experiment: PublishedExperiment, settings: PublishedSettings): boolean {
  const { cohorts, winner } = experiment;
  const { goals = [], decideBy, guardrails = {} } = experimentSchema.parse(experiment);
  const named = [...(decideBy === undefined ? [] : [decideBy]), ...Object.keys(guardrails)];
  return (
    cohorts.some(({ name }) => statusOf(experiment) !== "finished" || name === winner) &&
    named.every((metric) => metricsFor(goals, declaredMetrics(settings, settings.server)).has(metric))
  );
}

/** Whether the fields of each metric go together. */
function hasCoherentMetrics(settings: PublishedSettings): boolean {
  const declared = declaredMetrics(settings, settings.server);
  return Object.keys(settings.server?.metrics ?? {}).every((name) => {
    if (!own(declared, name)) return false;
    const { measure = "conversion", per, afterDays, windowDays = 0, baselineDays } = declared[name]!;
    const isRatioValid = per === undefined || (measure !== "conversion" && baselineDays === undefined);
    return isRatioValid && (afterDays === undefined || afterDays < windowDays);
  });
}

/** Clients take what passes this check, since it is their own. */
function isUsable(candidate: object): boolean {
  const settings = candidate as PublishedSettings;
  try {
    checkedCatalog(withVwo(settings), settings);
    settingsSchema.parse(settings);
    if (!hasCoherentMetrics(settings)) return false;
    return Object.entries(settings.experiments).every(([name, experiment]) =>
      isMarker(name) && experiment.cohorts.length === 0 ? true : canBeJudged(experiment, settings),
    );
  } catch {
    return false;
  }
}

/** Reads compiled settings, or refuses them with the reason. */
export function readSettings(text: string): PublishedSettings {
  const refuse = (problem: string): Refusal =>
    new Refusal(400, `${problem}. Compiled settings come from "expt-codegen generate --json <file>".`);
  let settings: unknown;
  try {
    settings = JSON.parse(text);
  } catch (error) {
    throw refuse(`The settings are not JSON: ${messageOf(error)}`);
  }
  if (!isObject(settings) || !isObject(settings.experiments) || typeof settings.format !== "number") {
    throw refuse("These are not compiled settings");
  }
  if (settings.format !== 1) throw refuse(`This server reads format 1, not ${settings.format}`);
  if (!settingsSchema.shape.environment.safeParse(settings.environment).success)
    throw refuse("The environment is not a name");
  if (!settingsSchema.shape.server.safeParse(settings.server).success)
    throw new Refusal(
      400,
      "The settings have rules that this server does not know. They need a newer expt-server.",
    );
  if (isUsable(settings)) return settings as unknown as PublishedSettings;

  const withOnly = (experiments: object): object => ({ ...settings, experiments });
  if (!isUsable(withOnly({}))) throw refuse("The attributes, groups, goals or metrics are malformed");
  const broken = Object.entries(settings.experiments).find(
    ([name, one]) => !isUsable(withOnly({ [name]: one })),
  );
  throw refuse(`The experiment ${JSON.stringify(broken?.[0])} is malformed`);
}
