import type { CompiledSettings } from "@expt/runtime";
import type { Place, Problem } from "../../support/problems.js";
import { slipFinder } from "../../support/slips.js";
import { noSuch } from "../../support/words.js";
import type { TemplateUses } from "../templates/template-uses.js";
import { cohortNames, wrongNameFinder } from "./wrong-names.js";

/** The names in templates that the settings do not have. */
export function wrongTemplateNames(
  { calls, comparisons }: TemplateUses,
  settings: CompiledSettings,
): Problem[] {
  const errorAt = (place: Place, message: string): Problem => ({ ...place, severity: "error", message });
  const find = wrongNameFinder(settings);
  return [
    ...calls.flatMap((call) => {
      const wrong = find(call);
      return wrong ? errorAt(wrong.name.place, wrong.message) : [];
    }),
    ...comparisons.flatMap(({ place, text, experiments, isDirect }) => {
      const valid = [...new Set(experiments.flatMap((name) => cohortNames(settings.experiments[name]!)))];
      if (valid.includes(text) || (!isDirect && slipFinder(valid)(text) === undefined)) return [];
      return errorAt(place, noSuch("cohort", text, valid, experiments[1] ? undefined : experiments[0]));
    }),
  ];
}
