import type { ts } from "ts-morph";
import { METHOD_NAMES } from "../../project/api.js";
import type { Project } from "../../project/programs.js";
import { calledName } from "../../project/syntax.js";
import { foreignCallFinder } from "../../project/uses/foreign-calls.js";
import type { Uses } from "../../project/uses/uses.js";

// To ask the compiler about every call takes as long as a type check. These tests go by syntax, and err toward yes.

type Test = (call: ts.Node) => boolean;

/** The functions that make a client, and the methods of OpenFeature's. */
const OTHER_FUNCTIONS = /^(create\w+|fromAssignments|get(String|Boolean|Number|Object)(Value|Details))$/;

const nameOf = ({ ts }: Project, node: ts.Node): string =>
  ts.isCallExpression(node) ? calledName(ts, node) : (node as ts.JsxOpeningLikeElement).tagName.getText();

function looksLikeOurs(project: Project, node: ts.Node, experiment: string): boolean {
  const { ts } = project;
  const name = nameOf(project, node);
  const given = ts.isCallExpression(node) ? node.arguments : [];
  return (
    METHOD_NAMES.includes(name) ||
    OTHER_FUNCTIONS.test(name) ||
    given.some((one) => ts.isStringLiteralLike(one) && one.text === experiment)
  );
}

/** Tells the calls that can be expt's in the code as it is on disk. */
export function candidatesIn(project: Project, experiment: string): Test {
  const isForeign = foreignCallFinder(project.ts, project.files);
  return (node) => !isForeign(node) || looksLikeOurs(project, node, experiment);
}

/** Tells the calls that can be expt's after a rewrite: those that were before, and their like in a changed file. */
export function candidatesSince(before: Project, uses: Uses, experiment: string): Test {
  const { ts } = before;
  const known = new Set([...uses.written.values(), ...uses.unsure].map(({ node }) => node));
  const names = new Set([...known].filter(ts.isCallLikeExpression).map((node) => nameOf(before, node)));
  const unchanged = new Set(before.files.map(({ file }) => file));
  return (node) =>
    unchanged.has(node.getSourceFile())
      ? known.has(node)
      : names.has(nameOf(before, node)) || looksLikeOurs(before, node, experiment);
}
