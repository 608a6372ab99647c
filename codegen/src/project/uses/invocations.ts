import type { ts } from "ts-morph";
import type { Compiler } from "../compiler.js";
import { calledName, isAccess, unwrap } from "../syntax.js";
import type { Site } from "./sites.js";

/** The function that a call gives its arguments to, and those arguments. */
export interface Invocation {
  callee: ts.Expression;
  /** A list for `apply` that is not written out stands as the only one. */
  given: readonly ts.Expression[];
  through?: "call" | "apply" | "bind";
}

function elementsOf(ts: Compiler, list: ts.Expression | undefined): readonly ts.Expression[] {
  const bare = list && unwrap(ts, list);
  return !bare ? [] : ts.isArrayLiteralExpression(bare) ? bare.elements : [list];
}

/** The list that an argument stands for, if it is spread or given to `apply`. */
export function listBehind(ts: Compiler, argument: ts.Node): ts.Node | undefined {
  if (ts.isSpreadElement(argument)) return argument.expression;
  const { parent } = argument;
  return ts.isCallExpression(parent) && calledName(ts, parent) === "apply" ? argument : undefined;
}

function throughMethod(ts: Compiler, { node, checker }: Site<ts.CallExpression>): Invocation | undefined {
  const through = calledName(ts, node);
  if (!isAccess(ts, node.expression) || (through !== "call" && through !== "apply" && through !== "bind"))
    return undefined;
  const { expression: callee } = node.expression;
  const [first, ...rest] = node.arguments;
  if (first && through === "apply" && ts.isIdentifier(callee) && callee.text === "Reflect")
    return { callee: first, given: elementsOf(ts, rest[1]), through };
  // An object may have a method of such a name too.
  const type = checker.getNonNullableType(checker.getTypeAtLocation(callee));
  if (rest.length === 0 || !(type.flags & ts.TypeFlags.Any || type.getCallSignatures().length > 0))
    return undefined;
  return { callee, given: through === "apply" ? elementsOf(ts, rest[0]) : rest, through };
}

/** What a function has been bound to, where it is the result of `bind` or a constant that holds one. */
function bindingOf(ts: Compiler, { node, checker }: Site<ts.Expression>): Invocation | undefined {
  const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
  const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const declaration = target?.valueDeclaration;
  const isConstant =
    declaration && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
  const value = unwrap(ts, (isConstant && declaration.initializer) || node);
  return ts.isCallExpression(value) && calledName(ts, value) === "bind"
    ? throughMethod(ts, { node: value, checker })
    : undefined;
}

/** Sees through `call`, `apply` and `bind`. A `bind` that gives arguments counts as a call with those. */
export function invocationAt(ts: Compiler, { node, checker }: Site<ts.CallExpression>): Invocation {
  const outer = throughMethod(ts, { node, checker }) ?? { callee: node.expression, given: node.arguments };
  const bound = bindingOf(ts, { node: outer.callee, checker });
  return bound ? { ...bound, given: [...bound.given, ...outer.given] } : outer;
}
