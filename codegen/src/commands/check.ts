import { resolve } from "node:path";
import { isStale, staleProblem } from "../emit/stale.js";
import { type OutputOptions, planOutputs } from "../emit/outputs.js";
import { faultsIn } from "../project/gate/gate.js";
import { usageWarnings } from "../project/gate/warnings.js";
import { loadProject } from "../project/programs.js";
import { findUses } from "../project/uses/uses.js";
import { loadModel } from "../settings/load.js";
import { errorIn, hasErrors, type Report } from "../support/problems.js";

export interface CheckOptions extends OutputOptions {
  project?: string[];
  strict?: boolean;
}

const NO_RUNTIME =
  "@expt/runtime is not installed here, so calls are known by their text alone and wrong names may pass. Install it first.";

export async function check(file: string, options: CheckOptions): Promise<Report> {
  const model = loadModel(file);
  const outputs = await planOutputs(model, options);
  let problems = [...model.warnings, ...outputs.filter(isStale).map(staleProblem)];
  let types = "";

  // The code is checked against today's settings, even where the generated file is behind them.
  if (outputs[0].onDisk !== undefined) {
    const project = loadProject({ settings: file, project: options.project, outputs });
    // The compiler keeps what it works out here, which makes finding the uses cheap.
    for (const program of project.checked.values()) program.getSemanticDiagnostics();
    const uses = findUses(project, model.compiled);
    problems.push(
      ...faultsIn(project, uses, model.compiled, model.settings.attributes),
      ...usageWarnings(project.ts, uses, model),
    );
    if (!project.resolver.resolve("@expt/runtime", resolve(outputs[0].path)).resolvedModule)
      problems.push({ ...errorIn(outputs[0].path, NO_RUNTIME), severity: "warning" });
    if (project.checked.size > 0) types = " The project type-checks.";
  }
  if (options.strict) problems = problems.map((problem) => ({ ...problem, severity: "error" }));
  return {
    problems,
    text: hasErrors(problems)
      ? undefined
      : `The settings are valid, the generated file is fresh and every name in the code exists.${types}`,
  };
}
