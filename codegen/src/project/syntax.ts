import type { ts } from "ts-morph";
import type { Compiler } from "./compiler.js";

/** The nodes at and under `root` that pass the test, in the order of the text. `isWall` names those not to enter. */
export function descendants<T extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is T,
  isWall?: (node: ts.Node) => boolean,
): T[] {
  const found: T[] = [];
  // Without recursion, since a long chain of operators nests deeper than the stack.
  for (const waiting = [root]; waiting.length > 0;) {
    const node = waiting.pop()!;
    if (test(node)) found.push(node);
    if (!isWall?.(node)) for (const child of childrenOf(node).reverse()) waiting.push(child);
  }
  return found;
}

export function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

type Wrapper =
  ts.ParenthesizedExpression | ts.AssertionExpression | ts.SatisfiesExpression | ts.NonNullExpression;

/** Whether the node has the value of its `expression`. */
export const isWrapper = (ts: Compiler, node: ts.Node): node is Wrapper =>
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isNonNullExpression(node);

export const unwrap = (ts: Compiler, node: ts.Expression): ts.Expression =>
  isWrapper(ts, node) ? unwrap(ts, node.expression) : node;

/** The outermost wrapper around a node, or the node. */
export const wrapped = (ts: Compiler, node: ts.Node): ts.Node =>
  isWrapper(ts, node.parent) ? wrapped(ts, node.parent) : node;

/** The key of a property or attribute, where it is written out. */
export const keyOf = ({ name }: { name?: ts.Node | undefined }): string | undefined =>
  (name as ts.Identifier | undefined)?.text;

export const isAccess = (ts: Compiler, node: ts.Node): node is ts.AccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

/** The `b` of `a.b` or `a["b"]`. */
export function memberOf(ts: Compiler, node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  const key = ts.isElementAccessExpression(node) ? node.argumentExpression : undefined;
  return key && ts.isStringLiteralLike(key) ? key.text : undefined;
}

/** The `b` of `b()` or `a.b()`, or else empty. */
export const calledName = (ts: Compiler, { expression }: ts.CallExpression): string =>
  ts.isIdentifier(expression) ? expression.text : (memberOf(ts, expression) ?? "");

/** The property that an element of a pattern takes. */
export const takenBy = (element: ts.BindingElement): ts.Node => element.propertyName ?? element.name;

/** The expression that a JSX element gives an attribute. */
export function attributeOf(
  ts: Compiler,
  element: ts.JsxOpeningLikeElement,
  name: string,
): ts.Expression | undefined {
  const value = element.attributes.properties
    .filter(ts.isJsxAttribute)
    .find((attribute) => keyOf(attribute) === name)?.initializer;
  return value && ts.isJsxExpression(value) ? value.expression : value;
}

/** Whether the node is one of a list of statements, and not the sole body of an `if` or a loop. */
export const isInList = ({ parent }: ts.Node): boolean => "statements" in parent;

/** What an assignment, `++` or `--` writes to. */
export function targetOf(ts: Compiler, node: ts.Node): ts.Expression | undefined {
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    return kind >= FirstAssignment && kind <= LastAssignment ? node.left : undefined;
  }
  const isUnary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  return isUnary && [PlusPlusToken, MinusMinusToken].includes(node.operator) ? node.operand : undefined;
}
