import type { ts } from "ts-morph";
import { placeOf } from "../project/texts.js";
import type { Project } from "../project/programs.js";
import { descendants } from "../project/syntax.js";
import { findUses } from "../project/uses.js";
import { realPath } from "../support/files.js";
import type { Problem } from "../support/problems.js";
import { quote } from "../support/words.js";
import type { Retirement } from "./answers.js";

/** Text and properties that still name the experiment. Where a call takes names of no known type, such text may be what it gets. */
export function leftovers(
  project: Project,
  { settings, experiment }: Retirement,
  generated: string,
): Problem[] {
  const { ts } = project;
  const isName = (node: ts.Node): node is ts.StringLiteralLike | ts.Identifier =>
    ts.isStringLiteralLike(node) ||
    (ts.isIdentifier(node) &&
      (ts.isBindingElement(node.parent) ||
        (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node)));
  const found = project.files
    .filter(({ file }) => file.text.includes(experiment) && realPath(file.fileName) !== realPath(generated))
    // In TypeScript, reading a property that is gone is an error already.
    .flatMap(({ file }) =>
      descendants(file, isName).filter(
        (node) => !ts.isIdentifier(node) || /\.[cm]?jsx?$/.test(file.fileName),
      ),
    )
    .filter(({ text }) => text === experiment);
  const isRisky =
    found.length > 0 &&
    findUses(project, settings).calls.some((call) => call.experiment && !call.experiment.values);
  return found.map((node) => ({
    ...placeOf(node),
    severity: isRisky ? "error" : "warning",
    message: `${quote(experiment)} is still named here${isRisky ? ", and may reach a call that takes any text" : ""}.`,
  }));
}
