import { resolve } from "node:path";
import type { Overlay } from "../project/programs.js";
import { pathOf } from "../project/texts.js";
import { realPath } from "../support/files.js";
import { hasErrors, type Problem } from "../support/problems.js";
import { showStep } from "../support/progress.js";
import type { Retirement } from "./analyse/answers.js";
import { retireInCode, type Rewrite, type Stage } from "./code.js";
import type { Caution } from "./fold/context.js";
import { dependantsOf, dependenciesOf } from "./verify/imports.js";
import { newErrors } from "./verify/new-errors.js";

export interface Attempt extends Rewrite {
  /** What the compiler finds in the result, and did not find before. */
  errors: Problem[];
}

const NEXT_CAUTION: Partial<Record<Caution, Caution>> = { none: "keep-types", "keep-types": "keep-branches" };

/**
 * Folding narrows types, which the compiler may object to. Each file that causes such an error is rewritten again
 * with more caution, until it has nothing but a function of the old type in the place of each call.
 */
export function rewriteUntilItCompiles(start: Stage, retirement: Retirement, generated: Overlay): Attempt {
  const { project } = start.survey;
  const cautions = new Map<string, Caution>();
  const nextCautionOf = (path: string): Caution | undefined => NEXT_CAUTION[cautions.get(path) ?? "none"];

  /** The changed files that may have caused the errors: each failing file, or else those that it imports. */
  function suspectsIn({ texts, stage, errors }: Attempt): Set<string> {
    // A file that still has a call cannot compile, however the rest of it is rewritten.
    const stuck = new Set(stage.answers.all.map(({ call }) => pathOf(call.node.getSourceFile())));
    const canChange = (path: string): boolean => texts.has(path) && !!nextCautionOf(path);
    const failing = new Set(errors.filter((error) => hasErrors([error])).map(({ file }) => realPath(file)));
    return new Set(
      [...failing]
        .filter((path) => !stuck.has(path))
        .flatMap((path) => (canChange(path) ? path : dependenciesOf(project, path).filter(canChange))),
    );
  }

  function attempt(): Attempt {
    showStep("Rewriting the code");
    const rewrite = retireInCode(start, retirement, cautions);
    const overlay = new Map([...rewrite.texts, ...generated]);
    const result = rewrite.stage.survey.project.withTexts(overlay);
    showStep("Type-checking the result");
    // Most errors are in the changed files, and then the others need not be checked for this attempt.
    const changed = new Set([...overlay.keys()].flatMap((path) => [resolve(path), realPath(path)]));
    const first = { ...rewrite, errors: newErrors(project, result, changed) };
    if (suspectsIn(first).size > 0) return first;
    return { ...rewrite, errors: newErrors(project, result, dependantsOf(project, result, changed)) };
  }

  for (;;) {
    const latest = attempt();
    const suspects = suspectsIn(latest);
    if (suspects.size === 0) return latest;
    for (const path of suspects) cautions.set(path, nextCautionOf(path)!);
  }
}
