import type { ts } from "ts-morph";
import type { Problem } from "../../support/problems.js";
import { componentOf, placeOf } from "../texts.js";

/** A name in the user's code that the settings do not have. */
export interface Mistake {
  /** The name. */
  node: ts.Node;
  /** The code in which the compiler would complain of it. */
  span: ts.Node;
  message: string;
  severity?: Problem["severity"];
}

/** Whether the line above says that an error is meant, as a test of a wrong name does. */
function isExpected(node: ts.Node): boolean {
  const file = node.getSourceFile();
  const { text } = componentOf(file) ?? file;
  if (!text.includes("-expect-error")) return false;
  const above = text.split(/\r\n?|\n/, placeOf(node).line - 1).filter((line) => line.trim());
  const comments = above.slice(above.findLastIndex((line) => !/^\s*\/\//.test(line)) + 1);
  return [above.at(-1) ?? "", ...comments].some((line) =>
    /(\/\/|\/\*+|<!--)\s*@(ts|vue)-expect-error/.test(line),
  );
}

export const problemsOf = (mistakes: readonly Mistake[]): Problem[] =>
  mistakes
    .filter(({ node, span }) => !isExpected(node) && !isExpected(span))
    .map(({ node, message, severity = "error" }) => ({ ...placeOf(node), severity, message }));
