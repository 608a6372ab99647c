import { isStale, type OutputOptions, planOutputs, staleProblem } from "../emit/outputs.js";
import { loadProject } from "../project/programs.js";
import { typeErrors } from "../project/type-errors.js";
import { findCalls } from "../project/usages.js";
import { usageWarnings } from "../project/warnings.js";
import { loadModel } from "../settings/load.js";
import { hasErrors, type Report } from "../support/problems.js";

export interface CheckOptions extends OutputOptions {
  project?: string[];
  strict?: boolean;
}

export async function check(file: string, options: CheckOptions): Promise<Report> {
  const model = loadModel(file);
  const outputs = await planOutputs(model, options);
  let problems = [...model.warnings, ...outputs.filter(isStale).map(staleProblem)];

  // The code is checked against today's settings, even where the generated file is behind them.
  const [types] = outputs;
  if (types.onDisk !== undefined) {
    const project = await loadProject(
      options.project?.at(-1) ?? "tsconfig.json",
      new Map([[types.path, types.content]]),
    );
    problems.push(
      ...typeErrors(project, model.compiled),
      ...usageWarnings(findCalls(project, model.compiled), model),
    );
  }
  if (options.strict) problems = problems.map((problem) => ({ ...problem, severity: "error" }));
  return {
    problems,
    text: hasErrors(problems)
      ? undefined
      : "The settings are valid, the generated file is fresh and the code type-checks.",
  };
}
