import { withVwo } from "@expt/runtime/vwo";
import { z } from "zod";
import {
  checkedCatalog,
  isObject,
  metricsFor,
  NEWER_SERVER,
  type PublishedSettings,
  statusOf,
} from "@expt/runtime/internal";
import { messageOf, Refusal } from "../model/errors.js";

export const MAX_SETTINGS_BYTES = 50 * 2 ** 20;

const positive = z.number().positive().optional();
/** Strict, since a field that this server does not know could change who wins. */
const metricsSchema = z
  .record(
    z.string(),
    z.strictObject({
      goal: z.string().optional(),
      measure: z.enum(["conversion", "sum", "count"]).optional(),
      better: z.enum(["higher", "lower"]).optional(),
      cap: positive,
      windowDays: positive,
    }),
  )
  .optional();
const rulesSchema = z.object({
  goals: z.array(z.string()).default([]),
  decideBy: z.string().optional(),
  minimumLift: positive,
  guardrails: z.record(z.string(), z.number().min(0)).default({}),
  bucketBy: z.string().optional(),
  requires: z.record(z.string(), z.array(z.string())).optional(),
  // A feature that this server does not know could change who counts.
  needs: z
    .object({
      features: z.array(z.enum(["bucketBy", "requires"])),
      status: z.enum(["draft", "running", "paused", "finished"]),
    })
    .optional(),
});

function canBeJudged(
  experiment: PublishedSettings["experiments"][string],
  settings: PublishedSettings,
): boolean {
  const { cohorts, winner } = experiment;
  const { goals, decideBy, guardrails } = rulesSchema.parse(experiment);
  const named = [...(decideBy === undefined ? [] : [decideBy]), ...Object.keys(guardrails)];
  return (
    cohorts.some(({ name }) => statusOf(experiment) !== "finished" || name === winner) &&
    named.every((metric) => metricsFor(goals, settings.metrics).has(metric))
  );
}

/** Clients take what passes this check, since it is their own. */
function isUsable(candidate: object): boolean {
  const settings = candidate as PublishedSettings;
  try {
    checkedCatalog(withVwo(settings), settings);
    metricsSchema.parse(settings.metrics);
    return Object.entries(settings.experiments).every(([name, experiment]) =>
      name === NEWER_SERVER && experiment.cohorts.length === 0 ? true : canBeJudged(experiment, settings),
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
  if (!z.string().min(1).optional().safeParse(settings.environment).success)
    throw refuse("The environment is not a name");
  if (isUsable(settings)) return settings as unknown as PublishedSettings;

  const withOnly = (experiments: object): object => ({ ...settings, experiments });
  if (!isUsable(withOnly({}))) throw refuse("The attributes, groups or metrics are malformed");
  const broken = Object.entries(settings.experiments).find(
    ([name, one]) => !isUsable(withOnly({ [name]: one })),
  );
  throw refuse(`The experiment ${JSON.stringify(broken?.[0])} is malformed`);
}
