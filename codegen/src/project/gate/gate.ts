import type { CompiledSettings } from "@expt/runtime";
import type { SettingsFile } from "../../settings/schema/schema.js";
import { byCodePoint } from "../../support/order.js";
import { byPlace, type Problem } from "../../support/problems.js";
import { type Project, unreadableFiles } from "../programs.js";
import type { TemplateUses } from "../templates/template-uses.js";
import type { Uses } from "../uses/uses.js";
import { wrongComparisons } from "./comparisons.js";
import { distantNames } from "./distant-names.js";
import { problemsOf } from "./mistake.js";
import { wrongTemplateNames } from "./template-names.js";
import { typeErrors } from "./type-errors.js";
import { wrongKeys } from "./wrong-keys.js";
import { wrongNames } from "./wrong-names.js";

/** What is wrong with the code under these settings, each thing once and in order. `attributes` adds their allowed values. */
export function faultsIn(
  project: Project,
  uses: Uses,
  templates: TemplateUses,
  settings: CompiledSettings,
  attributes?: SettingsFile["attributes"],
): Problem[] {
  const mistakes = [
    ...wrongNames(project.ts, uses, settings),
    ...distantNames(project.ts, uses, settings),
    ...wrongComparisons(project, uses, settings),
    ...wrongKeys(project.ts, uses, settings, attributes),
  ];
  const problems = [
    ...unreadableFiles(project),
    ...problemsOf(mistakes),
    ...wrongTemplateNames(templates, settings),
    ...(project.outdatedTypeScript ? [] : typeErrors(project, mistakes)),
  ];
  return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()].sort(
    (a, b) => byCodePoint(a.file, b.file) || byPlace(a, b),
  );
}
