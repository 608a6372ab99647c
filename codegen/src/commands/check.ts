import { resolve } from "node:path";
import { isStale, staleProblem } from "../emit/stale.js";
import { type Output, type OutputOptions, planOutputs } from "../emit/outputs.js";
import { type Coverage, coverageOf, describeGaps } from "../project/gate/coverage.js";
import { faultsIn } from "../project/gate/gate.js";
import { usageWarnings } from "../project/gate/warnings.js";
import { loadProject } from "../project/programs.js";
import { findTemplateUses } from "../project/templates/template-uses.js";
import { findUses } from "../project/uses/uses.js";
import { omissions } from "../project/workspace/omissions.js";
import { loadModel } from "../settings/load.js";
import type { Model } from "../settings/model.js";
import { displayPath, errorIn, hasErrors, type Problem, type Report } from "../support/problems.js";
import { listOf, plural } from "../support/words.js";

export interface CheckOptions extends OutputOptions {
  project?: string[];
  strict?: boolean;
}

const NO_RUNTIME =
  "@expt/runtime is not installed here, so calls are known by their text alone and wrong names may pass. Install it first.";

const outdated = (version: string): string =>
  `This project has TypeScript ${version}, but expt supports TypeScript 5, 6 and 7. Its names were checked, and its types were not.`;

/** What `check` finds in the user's code, and what it can say for it if that is nothing. */
function checkCode(
  file: string,
  model: Model,
  outputs: [Output, ...Output[]],
  options: CheckOptions,
): { problems: Problem[]; claims: string[]; coverage: Coverage } {
  const project = loadProject({ settings: file, project: options.project, outputs });
  // The compiler keeps what it works out here, which makes finding the uses cheap.
  for (const program of project.checked.values()) program.getSemanticDiagnostics();
  const uses = findUses(project, model.compiled);
  const templates = findTemplateUses(project, uses, model.compiled);
  const problems = [
    ...faultsIn(project, uses, templates, model.compiled, model.settings.attributes),
    ...usageWarnings(project.ts, uses, templates, model),
    ...omissions(project.workspace, "warning"),
  ];
  const warn = (path: string, message: string): void =>
    void problems.push({ ...errorIn(path, message), severity: "warning" });
  if (!project.resolver.resolve("@expt/runtime", resolve(outputs[0].path)).resolvedModule)
    warn(outputs[0].path, NO_RUNTIME);

  const coverage = coverageOf(project, uses, templates);
  const { verified } = coverage;
  const claims = [
    verified > 0 ? `The names in ${plural(verified, "use")} exist.` : "No use could be verified.",
  ];
  const configs = [...project.checked.keys()].filter(({ fileNames }) => fileNames.length > 0);
  if (configs[0] && project.outdatedTypeScript) warn(configs[0].file, outdated(project.outdatedTypeScript));
  else if (configs[0])
    claims.push(
      `There is no type error in ${listOf(
        configs.map((one) => displayPath(one.file)),
        "or",
      )}.`,
    );
  return { problems, claims, coverage };
}

export async function check(file: string, options: CheckOptions): Promise<Report> {
  const model = loadModel(file);
  const outputs = await planOutputs(model, options);
  // The code is checked against today's settings, even where the generated file is behind them.
  const code = outputs[0].onDisk === undefined ? undefined : checkCode(file, model, outputs, options);
  let problems = [...model.warnings, ...outputs.filter(isStale).map(staleProblem), ...(code?.problems ?? [])];
  if (options.strict) problems = problems.map((problem) => ({ ...problem, severity: "error" }));

  const claims = hasErrors(problems)
    ? []
    : ["The settings are valid and the generated file is fresh.", ...(code?.claims ?? [])];
  const { verified = 0, gaps = [] } = code?.coverage ?? {};
  return {
    problems,
    text: [claims.join(" "), describeGaps(gaps)].filter(Boolean).join("\n"),
    data: { verified, notFollowed: gaps },
  };
}
