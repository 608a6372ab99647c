import { findTemplateUses, type TemplateCall } from "../../project/templates/template-uses.js";
import { errorIn, type Problem } from "../../support/problems.js";
import { quote } from "../../support/words.js";
import type { Retirement } from "../analyse/answers.js";
import type { Stage } from "../code.js";

/** The calls in templates that need the experiment. No compiler reads them for us, so they are not rewritten. */
export function usesInTemplates({ survey, uses }: Stage, { settings, experiment }: Retirement): Problem[] {
  const name = quote(experiment);
  const { [experiment]: retired, ...others } = settings.experiments;
  const remainingGoals = [
    ...(settings.goals ?? []),
    ...Object.values(others).flatMap(({ goals = [] }) => goals),
  ];

  function reasonFor(call: TemplateCall): string | undefined {
    if (call.experiment) {
      const [named] = call.experiment.values ?? [];
      if (named === undefined) return `This may be about ${name}, which would then give no cohort.`;
      return named === experiment
        ? `This template uses ${name}, and templates are not rewritten.`
        : undefined;
    }
    const [goal = ""] = call.goal?.values ?? [];
    return retired!.goals?.includes(goal) && !remainingGoals.includes(goal)
      ? `This template tracks ${quote(goal)}, which only ${name} has.`
      : undefined;
  }

  const { calls, unread } = findTemplateUses(survey.project, uses, settings);
  return [
    ...calls.flatMap((call): Problem[] => {
      const message = reasonFor(call);
      return message ? [{ ...call.place, severity: "error", message }] : [];
    }),
    ...unread.map((file) =>
      errorIn(file, `This template is too large or cannot be read, and may use ${name}.`),
    ),
  ];
}
