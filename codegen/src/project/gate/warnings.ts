import { dependantFinder } from "@expt/runtime/internal";
import type { Path } from "../../settings/file/path.js";
import { type Model, variantsOf } from "../../settings/model.js";
import { sharedGoalsOf } from "../../settings/schema/schema.js";
import type { Place, Problem } from "../../support/problems.js";
import { quote } from "../../support/words.js";
import type { Compiler } from "../compiler.js";
import { placeOfCall, type TemplateCall, type TemplateUses } from "../templates/template-uses.js";
import { placeOf } from "../texts.js";
import { type Call, namesOf } from "../uses/calls.js";
import { callsByExperiment, type Uses } from "../uses/uses.js";
import { outermost } from "../uses/wrappers.js";

/** What compiles, but would leave an experiment without results or in the code for good. */
export function usageWarnings(ts: Compiler, uses: Uses, templates: TemplateUses, model: Model): Problem[] {
  const { compiled, document } = model;
  const problems: Problem[] = [];
  const warn = (place: Place, message: string): void =>
    void problems.push({ ...place, severity: "warning", message });
  const byExperiment = callsByExperiment<Call | TemplateCall>([...uses.calls, ...templates.calls], compiled);
  const sharedGoals = sharedGoalsOf(model.settings);
  const external = new Set(sharedGoals.flatMap(({ name, external }) => (external ? name : [])));
  const dependantsOf = dependantFinder(compiled.experiments);

  for (const [name, { goals = [], type, winner }] of Object.entries(compiled.experiments)) {
    const inSettings = (...path: Path): Place => document.placeOf(["experiments", name, ...path], "key");
    const about = byExperiment.get(name)!;
    // Deciding or activating an experiment does the same to what it requires.
    const reads = [name, ...dependantsOf(name)]
      .flatMap((one) => byExperiment.get(one)!)
      .filter(({ api }) => api.gives !== "goal");
    const tracks = about.filter(({ api }) => api.gives === "goal");
    const forms = variantsOf(model).map((variant) => variant.compiled.experiments[name]!);

    if (forms.every((form) => form.status === "finished" && form.winner === winner)) {
      const call = about.find(({ experiment }) => experiment?.values?.length === 1);
      const advice = `Run "expt-codegen retire" with --winner ${quote(winner)}.`;
      if (call) warn(placeOfCall(call), `${quote(name)} is finished, but still in the code. ${advice}`);
    }
    if (forms.every(({ status }) => status)) continue;
    if (reads.every((call) => "isIdle" in call && call.isIdle && call.experiment?.values?.length !== 1)) {
      warn(inSettings(), `${quote(name)} is running, but no code uses it.`);
      continue;
    }
    // A rollout without goals has no results to miss.
    if (!reads.some(({ api }) => api.activates) && (type !== "rollout" || goals.length > 0)) {
      const advice = "Call activate, inCohort or isFeatureEnabled where the user sees it.";
      warn(
        placeOfCall(reads[0]!),
        `${quote(name)} is read but never activated, so its results will stay empty. ${advice}`,
      );
    }
    goals.forEach((goal, index) => {
      if (external.has(goal) || tracks.some((call) => call.goal?.values?.includes(goal) ?? true)) return;
      const advice = compiled.goals?.includes(goal)
        ? ' If it is sent from outside this code, mark it "external" in the top-level "goals".'
        : "";
      warn(
        inSettings("goals", index),
        `The goal ${quote(goal)} of ${quote(name)} is never tracked.${advice}`,
      );
    });
  }

  const unchecked = new Set(
    outermost(ts, uses.calls, uses)
      .flatMap(namesOf)
      .filter((name) => name.unchecked && !name.isLoose)
      .map(({ node }) => node),
  );
  for (const node of unchecked) {
    warn(
      placeOf(node),
      'This name passes through "any" or a cast, so nothing checks it. Narrow it with isExperimentName or isCohort.',
    );
  }
  return problems;
}
