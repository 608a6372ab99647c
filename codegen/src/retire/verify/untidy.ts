import type { ts } from "ts-morph";
import type { Project, UserFile } from "../../project/programs.js";
import { calledName, descendants, isAccess, unwrap, wrapped } from "../../project/syntax.js";
import { componentOf, pathOf, placeOf } from "../../project/texts.js";
import { errorIn, type Problem } from "../../support/problems.js";
import { quote } from "../../support/words.js";
import { isLogical } from "../analyse/effects.js";
import { isDependency } from "../analyse/libraries.js";
import type { Scope, Survey } from "../analyse/survey.js";
import { importedBy } from "./imports.js";

// What the rewrite leaves that works, but that nobody would have written. Each is a warning.

function isConstant({ ts }: Scope, node: ts.Node): boolean {
  const { TrueKeyword, FalseKeyword, NullKeyword } = ts.SyntaxKind;
  return [TrueKeyword, FalseKeyword, NullKeyword].includes(node.kind);
}

function decidesBranch({ ts }: Scope, node: ts.Node): boolean {
  const outer = wrapped(ts, node);
  const { parent } = outer;
  if (ts.isConditionalExpression(parent)) return parent.condition === outer;
  // Each expression of a component's markup stands as a statement in its code.
  const isMarkup = ts.isExpressionStatement(parent) && !!componentOf(node.getSourceFile());
  return isMarkup || ts.isIfStatement(parent) || (isLogical(ts, parent) && parent.left === outer);
}

function isOnlyDependency(scope: Scope, { name, parent }: ts.VariableDeclaration): boolean {
  const { ts } = scope;
  const region = ts.findAncestor(parent, ts.isFunctionLike);
  if (!region || !ts.isIdentifier(name)) return false;
  const reads = descendants(region, ts.isIdentifier).filter((one) => one !== name && one.text === name.text);
  return reads.length > 0 && reads.every((read) => isDependency(scope, read));
}

/** What to say about a node, if it is untidy. */
function remarkOn(scope: Scope, node: ts.Node): string | undefined {
  const { ts } = scope;
  const isChild = !!node.parent && (ts.isJsxElement(node.parent) || ts.isJsxFragment(node.parent));
  if (isChild && ts.isJsxFragment(node)) return "This fragment may no longer be needed.";
  if (isChild && ts.isJsxExpression(node) && node.expression) {
    const content = unwrap(ts, node.expression);
    if (isConstant(scope, content) || content.getText() === "undefined")
      return `${node.getText()} shows nothing. It stays because removing it could move its neighbours or change the spaces between them.`;
    if (ts.isStringLiteral(content) && content.text.trim() !== "")
      return `${node.getText()} can be written as text. Mind the spaces around it.`;
  }
  if (isConstant(scope, node) && decidesBranch(scope, node))
    return `This is now always ${node.getText()}, so what depends on it can be simplified.`;
  if (ts.isImportDeclaration(node) && !node.importClause)
    return `${node.moduleSpecifier.getText()} is imported only because loading it may do something. Remove the import if it does not.`;
  if (ts.isObjectBindingPattern(node) && node.elements.length === 0)
    return "This pattern no longer takes anything.";
  if (ts.isVariableDeclaration(node) && isOnlyDependency(scope, node))
    return `${quote(node.name.getText())} is used only in a list of dependencies.`;
  if (ts.isVariableDeclaration(node) && isStandIn(scope, node))
    return `${quote(node.name.getText())} always gives the same. Its branches stay because the code does not compile without them.`;
  if (!ts.isExpressionStatement(node) || ts.isParenthesizedExpression(node.expression)) return undefined;
  const { expression } = node;
  if (isAccess(ts, unwrap(ts, expression)))
    return `The read of ${expression.getText()} stays because it can throw or runs a getter. Write out what it is for.`;
  const isHook = ts.isCallExpression(expression) && /^use[A-Z]/.test(calledName(ts, expression));
  return isHook && !expression.arguments.some(ts.isFunctionLike)
    ? `Nothing uses the result of ${calledName(ts, expression)}(). Remove the call if it does nothing else.`
    : undefined;
}

/** A function such as `const MAP_COHORT = (): Cohort => "big"`, which took the place of a call. */
const isStandIn = ({ ts }: Scope, { name, initializer }: ts.VariableDeclaration): boolean =>
  /^[A-Z\d_]+$/.test(name.getText()) &&
  !!initializer &&
  ts.isArrowFunction(initializer) &&
  !!initializer.type;

function remarksIn(survey: Survey, { file, checker }: UserFile): { node: ts.Node; message: string }[] {
  const scope = { ...survey, checker };
  return descendants(file, (node): node is ts.Node => node !== file).flatMap((node) => {
    const message = remarkOn(scope, node);
    return message ? { node, message } : [];
  });
}

/** The user's files that the changed ones imported, and that nothing imports now. */
function orphans(before: Project, after: Project, changed: readonly UserFile[]): Problem[] {
  const imported = new Set(after.files.flatMap((source) => importedBy(after, source)));
  return [...new Set(changed.flatMap((source) => importedBy(before, source)))]
    .filter((path) => !imported.has(path) && before.files.some(({ file }) => pathOf(file) === path))
    .map((path) => errorIn(path, "Nothing imports this file any more."));
}

/** What is untidy in the changed files, and was not before. */
export function untidy(before: Survey, after: Survey, changed: ReadonlyMap<string, string>): Problem[] {
  const changedIn = ({ project }: Survey): UserFile[] =>
    project.files.filter(({ file }) => changed.has(pathOf(file)));
  const originals = new Map(changedIn(before).map((source) => [pathOf(source.file), source]));
  const inCode = changedIn(after).flatMap((source) => {
    const old = remarksIn(before, originals.get(pathOf(source.file))!).map(({ message }) => message);
    const now = remarksIn(after, source);
    const countOf = (message: string): number => now.filter((one) => one.message === message).length;
    return now
      .filter(({ message }) => countOf(message) > old.filter((one) => one === message).length)
      .map(({ node, message }) => ({ ...placeOf(node), message }));
  });
  return [...inCode, ...orphans(before.project, after.project, [...originals.values()])].map((found) => ({
    ...found,
    severity: "warning",
    message: `Left to tidy: ${found.message}`,
  }));
}
