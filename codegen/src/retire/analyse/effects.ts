import type { ts } from "ts-morph";
import type { Compiler } from "../../project/compiler.js";
import {
  childrenOf,
  isAccess,
  isWrapper,
  keyOf,
  memberOf,
  takenBy,
  targetOf,
  unwrap,
} from "../../project/syntax.js";
import { declarationOf, soleResultOf } from "./definitions.js";
import { harmlessnessOf } from "./libraries.js";
import type { Scope } from "./survey.js";
import { throwsIntoCatch } from "./throws.js";

export const isLogical = (ts: Compiler, node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && ["&&", "||", "??"].includes(node.operatorToken.getText());

/** The functions being looked into, so that one that calls itself ends the search. */
const entered = new Set<ts.Node>();

/** Whether the function that returns this does something in its parameters: in a default, or by reading a getter. */
export const parametersAct = (scope: Scope, result: ts.Node): boolean =>
  !!scope.ts
    .findAncestor(result.parent, scope.ts.isFunctionLike)
    ?.parameters.some((one) => effectsOf(scope, one).length > 0);

/** Whether calling this does nothing but work out a value. */
function onlyComputes(scope: Scope, callee: ts.Expression): boolean {
  const { ts, checker } = scope;
  const bare = unwrap(ts, callee);
  const declaration = ts.isFunctionLike(bare) ? bare : declarationOf(ts, checker, bare);
  const result = declaration && soleResultOf(ts, declaration);
  if (!result || entered.has(result)) return false;
  entered.add(result);
  const isPure = !parametersAct(scope, result) && effectsOf(scope, result).length === 0;
  entered.delete(result);
  return isPure;
}

function isHarmlessCall(scope: Scope, call: ts.CallExpression): boolean {
  const { ts, checker } = scope;
  const kind = harmlessnessOf(scope, call);
  if (kind !== "calls") return kind === "keeps" || onlyComputes(scope, call.expression);
  return call.arguments.every((given) => {
    const type = checker.getTypeAtLocation(given);
    const mayBeCalled =
      type.flags & ts.TypeFlags.Any || type.getNonNullableType().getCallSignatures().length > 0;
    return !mayBeCalled || onlyComputes(scope, given);
  });
}

/** Whether the node does nothing beyond evaluating its parts. */
function isInert(scope: Scope, node: ts.Node): boolean {
  const { ts, checker, getters } = scope;
  const kinds = ts.SyntaxKind;
  if (ts.isCallExpression(node)) {
    return isHarmlessCall(scope, node) && node.arguments.filter(ts.isSpreadElement).length === 0;
  }
  if (ts.isNewExpression(node)) return /^new (Map|Set|WeakMap|WeakSet|Date)(<.*>)?\(\)$/.test(node.getText());
  if ((isAccess(ts, node) || ts.isBindingElement(node)) && throwsIntoCatch(scope, node)) return false;
  if (isAccess(ts, node)) {
    const member = memberOf(ts, node);
    return member === undefined ? getters.size === 0 : !getters.has(member);
  }
  if (ts.isBindingElement(node)) return !getters.has(keyOf({ name: takenBy(node) }));
  // Spreading runs a generator, or every getter.
  if (ts.isArrayLiteralExpression(node)) {
    return node.elements
      .filter(ts.isSpreadElement)
      .every(({ expression }) => checker.isArrayLikeType(checker.getTypeAtLocation(expression)));
  }
  if (ts.isObjectLiteralExpression(node))
    return getters.size === 0 || !node.properties.some(ts.isSpreadAssignment);
  const effectful = [
    kinds.AwaitExpression,
    kinds.TaggedTemplateExpression,
    kinds.DeleteExpression,
    kinds.YieldExpression,
    kinds.ClassExpression,
  ];
  return !targetOf(ts, node) && !effectful.includes(node.kind);
}

/**
 * The parts of an expression that must still run, in order, if its value is not needed. An `await` is one, since
 * other code runs meanwhile. `known` may answer for a part.
 */
export function effectsOf(
  scope: Scope,
  node: ts.Node,
  known: (node: ts.Node) => ts.Node[] | undefined = () => undefined,
): ts.Node[] {
  const { ts } = scope;
  const inner = (part: ts.Node): ts.Node[] => effectsOf(scope, part, known);
  if (ts.canHaveDecorators(node) && ts.getDecorators(node)) return [node];
  if (ts.isFunctionLike(node))
    return node.name && ts.isComputedPropertyName(node.name) ? inner(node.name) : [];
  if (ts.isToken(node)) return [];
  if (isWrapper(ts, node)) return inner(node.expression);
  const answered = known(node);
  if (answered) return answered;
  if (!isInert(scope, node)) return [node];

  const [first = [], ...rest] = childrenOf(node).map(inner);
  const others = rest.flat();
  const isConditional = isLogical(ts, node) || ts.isConditionalExpression(node) || ts.isOptionalChain(node);
  return isConditional && others.length > 0 ? [node] : [...first, ...others];
}
