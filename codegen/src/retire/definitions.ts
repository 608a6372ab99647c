import type { ts } from "ts-morph";
import type { Compiler } from "../project/compiler.js";
import { descendants, isWrapper, unwrap } from "../project/syntax.js";

// What a name stands for, where that cannot change while the program runs.

export function declarationOf(
  ts: Compiler,
  checker: ts.TypeChecker,
  name: ts.Node,
): ts.Declaration | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  return (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
    ?.valueDeclaration;
}

/** Whether this expression is written to, alone or as part of a pattern. */
function isTarget(ts: Compiler, node: ts.Node): boolean {
  const { parent } = node;
  const kinds = ts.SyntaxKind;
  if (ts.isBinaryExpression(parent)) {
    return (
      parent.left === node &&
      parent.operatorToken.kind >= kinds.FirstAssignment &&
      parent.operatorToken.kind <= kinds.LastAssignment
    );
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return [kinds.PlusPlusToken, kinds.MinusMinusToken].includes(parent.operator);
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  const isPart =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isSpreadElement(parent);
  return (isPart || isWrapper(ts, parent)) && isTarget(ts, parent);
}

/** The expression that a `const`, a `let` that is never assigned to, or a default export holds for good. */
export function fixedValueOf(ts: Compiler, declaration: ts.Declaration): ts.Expression | undefined {
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (!ts.isVariableDeclaration(declaration) || !declaration.initializer) return undefined;
  const { flags } = declaration.parent;
  if (flags & ts.NodeFlags.Const) return declaration.initializer;
  // In a script, another file could assign to it.
  if (!(flags & ts.NodeFlags.Let) || !ts.isExternalModule(declaration.getSourceFile())) return undefined;
  const name = declaration.name.getText();
  const scope = ts.isVariableStatement(declaration.parent.parent)
    ? declaration.parent.parent.parent
    : declaration.parent.parent;
  const isAssigned = descendants(
    ts.isCaseClause(scope) || ts.isDefaultClause(scope) ? scope.parent : scope,
    ts.isIdentifier,
  ).some((one) => one.text === name && isTarget(ts, one));
  return isAssigned ? undefined : declaration.initializer;
}

/** What a plain function returns, if returning that is all it does. */
export function soleResultOf(ts: Compiler, declaration: ts.Declaration): ts.Expression | undefined {
  const held = fixedValueOf(ts, declaration);
  const node = held ? unwrap(ts, held) : declaration;
  if (!ts.isFunctionDeclaration(node) && !ts.isFunctionExpression(node) && !ts.isArrowFunction(node))
    return undefined;
  const isPlain = !node.asteriskToken && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async);
  if (
    !isPlain ||
    !node.body ||
    node.parameters.some((parameter) => descendants(parameter, ts.isCallExpression)[0])
  )
    return undefined;
  if (!ts.isBlock(node.body)) return node.body;
  const [only, second] = node.body.statements;
  return only && !second && ts.isReturnStatement(only) ? only.expression : undefined;
}
