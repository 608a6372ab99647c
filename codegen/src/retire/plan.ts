import type { Overlay, Project } from "../project/programs.js";
import { unreadableFiles } from "../project/programs.js";
import { realPath } from "../support/files.js";
import { hasErrors, type Problem } from "../support/problems.js";
import { showStep } from "../support/progress.js";
import type { Retirement } from "./analyse/answers.js";
import { rewriteUntilItCompiles } from "./attempts.js";
import { byHand, stageOf, textsOf } from "./code.js";
import { placesBefore } from "./print/lines.js";
import { leftovers } from "./verify/leftovers.js";
import { hiddenOverrides } from "./verify/overrides.js";
import { untidy } from "./verify/untidy.js";

export interface PlanOptions {
  /** The generated files after retiring. */
  generated: Overlay;
  settingsFile: string;
  /** The user has looked at what may still be a use, or the experiment stays in the settings to answer it. */
  allowsLeftovers: boolean;
}

export interface Plan {
  texts: Map<string, string>;
  /** With an error among them they are at their places on disk, since nothing is written. */
  problems: Problem[];
}

const STUCK = "it has a part that must still run, and that cannot move ahead of the code around it";

/** Rewrites the code, and holds the result to the guarantee: no use is left, none may be, and it compiles as it did. */
export function planRetirement(project: Project, retirement: Retirement, options: PlanOptions): Plan {
  const unreadable = unreadableFiles(project);
  if (unreadable.length > 0) return { texts: new Map(), problems: unreadable };
  showStep("Looking for uses");
  const start = stageOf(project, retirement);
  const originals = textsOf(project);

  const { texts, stage, obstacles, errors } = rewriteUntilItCompiles(start, retirement, options.generated);
  const remaining = [
    ...stage.answers.all.map((answer) =>
      byHand(answer.call.node, "obstacle" in answer ? answer.obstacle : STUCK),
    ),
    ...hiddenOverrides(stage, retirement.experiment).map((node) => byHand(node, "it overrides the winner")),
  ];
  const unsure = leftovers(stage, retirement, [options.settingsFile]).map((problem): Problem =>
    options.allowsLeftovers || problem.severity === "warning"
      ? { ...problem, severity: "warning" }
      : { ...problem, message: `${problem.message} Remove it, or add --allow-leftovers if it does no harm.` },
  );
  // Code that is left for the user cannot compile, and saying so again would add nothing.
  const refused = new Set(
    [...obstacles, ...remaining, ...unsure]
      .filter(({ severity }) => severity === "error")
      .map(({ file }) => realPath(file)),
  );
  const found = [...remaining, ...unsure, ...errors.filter(({ file }) => !refused.has(realPath(file)))];
  if (!hasErrors([...obstacles, ...found]))
    return { texts, problems: [...found, ...untidy(start.survey, stage.survey, texts)] };

  // One reason is enough for a line.
  const problems = [...obstacles, ...placesBefore(found, originals, texts)];
  const lineOf = ({ file, line, severity }: Problem): string => `${realPath(file)}:${line}:${severity}`;
  return {
    texts,
    problems: problems.filter(
      (one, at) => problems.findIndex((other) => lineOf(other) === lineOf(one)) === at,
    ),
  };
}
