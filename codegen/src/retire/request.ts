import { own } from "@expt/runtime/internal";
import { type Model, variantsOf } from "../settings/model.js";
import { requireExperiment } from "../settings/load.js";
import { cohortsOf } from "../settings/schema/schema.js";
import type { Problem } from "../support/problems.js";
import { listOf, noSuch, quote } from "../support/words.js";
import { mustStay } from "./settings.js";

interface Request {
  winner: string;
  everyone?: boolean;
}

/** The code is the same in every environment, so the winner must be too. */
function checkWinners(model: Model, name: string, winner: string): void {
  for (const { environment, settings } of variantsOf(model)) {
    const named = settings.experiments[name]!.winner ?? winner;
    if (named === winner) continue;
    const place = environment === undefined ? "" : ` in ${quote(environment)}`;
    throw new Error(
      `The settings name ${quote(named)} as the winner${place}, not ${quote(winner)}. Change one or the other.`,
    );
  }
}

function checkDependants({ compiled }: Model, name: string, winner: string): void {
  const unmet = Object.keys(compiled.experiments).filter(
    (other) => own(compiled.experiments[other]!.requires, name)?.includes(winner) === false,
  );
  if (unmet.length === 0) return;
  throw new Error(
    `With ${quote(winner)} as the winner of ${quote(name)}, nobody would meet the requirement of ${listOf(unmet)}. Retire what requires it first, or change "requires".`,
  );
}

function checkReach(model: Model, name: string, winner: string): void {
  const advice = "Add --everyone if you mean that.";
  const forms = variantsOf(model).map(({ settings }) => settings.experiments[name]!);
  if (forms.some(({ audience, vwo }) => audience ?? vwo?.audience)) {
    throw new Error(
      `${quote(name)} has an audience, and retiring gives ${quote(winner)} to users outside it too. ${advice}`,
    );
  }
  const { bucketBy } = forms[0]!;
  if (bucketBy !== undefined && own(model.settings.attributes, bucketBy)?.optional) {
    throw new Error(
      `${quote(name)} goes by the optional attribute ${quote(bucketBy)}, and retiring gives ${quote(winner)} to users without it too. ${advice}`,
    );
  }
  const required = Object.keys(forms[0]!.requires ?? {});
  if (required.length > 0) {
    throw new Error(
      `${quote(name)} requires ${listOf(required)}, and retiring gives ${quote(winner)} to the users who are held out too. ${advice}`,
    );
  }
}

/** Throws on a request that is probably a mistake, and gives warnings for the rest. */
export function checkRequest(model: Model, name: string, { winner, everyone }: Request): Problem[] {
  const cohorts = cohortsOf(requireExperiment(model, name)).map((cohort) => cohort.name);
  if (!cohorts.includes(winner)) throw new Error(noSuch("cohort", winner, cohorts, name));
  if (!everyone) checkReach(model, name, winner);
  checkWinners(model, name, winner);
  checkDependants(model, name, winner);
  const message = `${quote(name)} stays in the settings, as finished: without it, its VWO group would move users.`;
  return mustStay(model, name)
    ? [{ ...model.document.placeOf(["experiments", name], "key"), severity: "warning", message }]
    : [];
}
