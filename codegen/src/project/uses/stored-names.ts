import type { ts } from "ts-morph";
import type { Compiler } from "../compiler.js";
import { calledName, isAccess, isWrapper, keyOf, memberOf, unwrap } from "../syntax.js";

/** The last name of an expression: `expt` of `req.expt`, and `user` of `user()`. */
export function lastName(ts: Compiler, node: ts.Expression): string | undefined {
  const bare = unwrap(ts, node);
  if (ts.isCallExpression(bare)) return lastName(ts, bare.expression);
  return ts.isIdentifier(bare) ? bare.text : memberOf(ts, bare);
}

/** The object whose method a call calls. */
export const receiverOf = (ts: Compiler, node: ts.Node): ts.Expression | undefined =>
  ts.isCallExpression(node) && isAccess(ts, node.expression)
    ? unwrap(ts, node.expression.expression)
    : undefined;

/** The name of the variable, property, signal or function that holds a value, by which a template would ask for it. */
export function storedName(ts: Compiler, node: ts.Node): string | undefined {
  const { parent } = node;
  if (ts.isReturnStatement(parent)) {
    const giver = ts.findAncestor(parent, ts.isFunctionLike);
    return giver && (keyOf(giver) ?? storedName(ts, giver));
  }
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    if (operator === "=") return lastName(ts, parent.left);
    return operator === "??" || operator === "||" ? storedName(ts, parent) : undefined;
  }
  if (ts.isCallExpression(parent)) {
    const name = calledName(ts, parent);
    if (name === "set") return lastName(ts, receiverOf(ts, parent) ?? parent);
    return /^(computed|signal|linkedSignal|ref)$/.test(name) ? storedName(ts, parent) : undefined;
  }
  if (isWrapper(ts, parent) || ts.isAwaitExpression(parent) || ts.isArrowFunction(parent))
    return storedName(ts, parent);
  return (parent as ts.VariableDeclaration).initializer === node
    ? keyOf(parent as ts.NamedDeclaration)
    : undefined;
}
