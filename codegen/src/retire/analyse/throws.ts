import type { ts } from "ts-morph";
import { holderOf, METHOD_NAMES } from "../../project/api.js";
import { isAccess, isWrapper, keyOf, memberOf, unwrap, wrapped } from "../../project/syntax.js";
import type { Scope } from "./survey.js";

// Code may rely on a read that throws: `try { use(order.totals!.gross) } catch { return 400 }` rejects a bad order.

/** Whether no type vouches for a value, or for the parts of it: it is `any`, was cast, or was picked from a list. */
function isUnchecked(scope: Scope, node: ts.Node, seen = new Set<ts.Node>()): boolean {
  const { ts, checker } = scope;
  if (seen.has(node)) return false;
  seen.add(node);
  const inner = (part: ts.Node | undefined): boolean => !!part && isUnchecked(scope, part, seen);
  if (ts.isVariableDeclaration(node) || ts.isParameter(node)) return inner(node.initializer);
  if (ts.isBindingElement(node)) return inner(node.parent.parent);
  const type = checker.getTypeAtLocation(node);
  if (holderOf(type) && !ts.isNonNullExpression(node)) return false;
  if (type.flags & ts.TypeFlags.Any || ts.isNonNullExpression(node)) return true;
  if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type))
    return !ts.isLiteralExpression(unwrap(ts, node));
  if (isWrapper(ts, node) || ts.isAwaitExpression(node)) return inner(node.expression);
  // A key that the type does not declare is read through an index signature, and may be missing.
  if (isAccess(ts, node)) {
    const owner = checker.getApparentType(checker.getTypeAtLocation(node.expression).getNonNullableType());
    return !checker.getPropertyOfType(owner, memberOf(ts, node) ?? "") || inner(node.expression);
  }
  return ts.isIdentifier(node) && inner(checker.getSymbolAtLocation(node)?.valueDeclaration);
}

/** Whether the node is on the way to a method of expt, as `req.expt` is. For a user who had the winner, it was there. */
function leadsToMethod({ ts }: Scope, node: ts.Node): boolean {
  for (let step = node; isAccess(ts, step); step = wrapped(ts, step).parent) {
    if (ts.isNonNullExpression(step.expression)) return false;
    if (METHOD_NAMES.includes(memberOf(ts, step) ?? "")) return true;
  }
  return false;
}

/** Whether a `catch` may get what this node throws, in its own function or in one that calls that. */
function isCaught(scope: Scope, node: ts.Node, seen = new Set<ts.Node>()): boolean {
  const { ts } = scope;
  for (let inner = node; inner.parent && !seen.has(inner); inner = inner.parent) {
    seen.add(inner);
    const { parent } = inner;
    if (ts.isTryStatement(parent) && parent.tryBlock === inner && parent.catchClause) return true;
    const handlers = ts.isCallExpression(parent) && parent.expression === inner ? parent.arguments.length : 0;
    if (handlers >= ({ catch: 1, then: 2 }[memberOf(ts, inner) ?? ""] ?? Infinity)) return true;
    if (!ts.isFunctionLike(inner)) continue;
    const named = (keyOf(inner) === undefined ? wrapped(ts, inner).parent : inner) as ts.NamedDeclaration;
    if (keyOf(named) === undefined || ts.isPropertyAccessExpression(named)) continue;
    const callers = scope.usesOf(named);
    if (callers?.some((caller) => isCaught(scope, caller.node, seen)) ?? scope.mentions(/\bcatch\b/))
      return true;
  }
  return false;
}

/** Whether reading a property, or taking one in a pattern, can throw an error that the program catches. */
export function throwsIntoCatch(scope: Scope, node: ts.AccessExpression | ts.BindingElement): boolean {
  const { ts } = scope;
  if (!ts.isBindingElement(node) && (node.questionDotToken || leadsToMethod(scope, node))) return false;
  if (
    ts.isBindingElement(node) &&
    METHOD_NAMES.includes(keyOf({ name: node.propertyName ?? node.name }) ?? "")
  )
    return false;
  const object = ts.isBindingElement(node) ? node.parent.parent : node.expression;
  return isUnchecked(scope, object) && isCaught(scope, node);
}
