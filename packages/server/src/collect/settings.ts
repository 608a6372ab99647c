import { checkedCatalog, type CompiledSettings, isList, isObject } from "@expt/runtime/internal";
import { withVwo } from "@expt/runtime/vwo";
import { messageOf, Refusal } from "../errors.js";

export const MAX_SETTINGS_BYTES = 50 * 2 ** 20;

/** Clients take what passes this check, since it is their own. */
function isUsable(settings: object): boolean {
  try {
    const { live } = checkedCatalog(withVwo(settings as CompiledSettings), settings);
    return Object.values(live.experiments).every(
      ({ cohorts, goals = [], status, winner }) =>
        cohorts.some(({ name }) => status !== "finished" || name === winner) &&
        isList(goals) &&
        goals.every((goal) => typeof goal === "string"),
    );
  } catch {
    return false;
  }
}

/** Reads compiled settings, or refuses them with the reason. */
export function readSettings(text: string): CompiledSettings {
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
  if (isUsable(settings)) return settings as unknown as CompiledSettings;

  const withOnly = (experiments: object): object => ({ ...settings, experiments });
  if (!isUsable(withOnly({}))) throw refuse("The attributes or groups are malformed");
  const broken = Object.entries(settings.experiments).find(
    ([name, one]) => !isUsable(withOnly({ [name]: one })),
  );
  throw refuse(`The experiment ${JSON.stringify(broken?.[0])} is malformed`);
}
