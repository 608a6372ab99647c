import type { ts } from "ts-morph";
import { type ApiFunction, apiFunctionOf } from "./api.js";
import type { Compiler } from "./compiler.js";

/** An argument that names something. */
export interface NameArgument {
  node: ts.Expression;
  /** What its type allows. Missing where that is any text. */
  values: string[] | undefined;
  /** It came through `any` or a cast, so the compiler has not checked it. */
  unchecked: boolean;
}

/** A call of one of expt's functions in the user's code. */
export interface Call {
  api: ApiFunction;
  node: ts.CallExpression;
  experiment?: NameArgument | undefined;
  cohort?: NameArgument | undefined;
  goal?: NameArgument | undefined;
  variable?: NameArgument | undefined;
}

function literalsOf(checker: ts.TypeChecker, type: ts.Type): string[] | undefined {
  const bound = checker.getBaseConstraintOfType(type) ?? type;
  const members = bound.isUnion() ? bound.types : [bound];
  return members.every((member) => member.isStringLiteral())
    ? members.map((member) => member.value)
    : undefined;
}

function nameArgument(
  ts: Compiler,
  checker: ts.TypeChecker,
  node: ts.Expression | undefined,
): NameArgument | undefined {
  if (!node) return undefined;
  let inner = node;
  let isCast = false;
  while (
    ts.isParenthesizedExpression(inner) ||
    ts.isAssertionExpression(inner) ||
    ts.isSatisfiesExpression(inner)
  ) {
    isCast ||= ts.isAssertionExpression(inner) && !ts.isConstTypeReference(inner.type);
    inner = inner.expression;
  }
  if (ts.isStringLiteralLike(inner)) return { node, values: [inner.text], unchecked: isCast };
  const type = checker.getTypeAtLocation(inner);
  const values =
    literalsOf(checker, type) ?? (isCast ? literalsOf(checker, checker.getTypeAtLocation(node)) : undefined);
  return { node, values, unchecked: isCast || (type.flags & ts.TypeFlags.Any) !== 0 };
}

/** `name` or `cohort` of the object that `matches` takes. */
function pairMember(
  ts: Compiler,
  checker: ts.TypeChecker,
  pair: ts.Expression,
  key: string,
): NameArgument | undefined {
  const property = ts.isObjectLiteralExpression(pair)
    ? pair.properties.find(
        (candidate) => candidate.name && "text" in candidate.name && candidate.name.text === key,
      )
    : undefined;
  if (property && ts.isPropertyAssignment(property)) return nameArgument(ts, checker, property.initializer);
  const symbol = checker.getPropertyOfType(checker.getApparentType(checker.getTypeAtLocation(pair)), key);
  const values = symbol && literalsOf(checker, checker.getTypeOfSymbolAtLocation(symbol, pair));
  return { node: pair, values, unchecked: nameArgument(ts, checker, pair)!.unchecked };
}

export function callAt(ts: Compiler, checker: ts.TypeChecker, node: ts.Node): Call | undefined {
  if (!ts.isCallExpression(node) || !node.arguments[0]) return undefined;
  const api = apiFunctionOf(ts, checker, node.expression);
  if (!api) return undefined;
  if (api.name === "matches") {
    const [experiment, cohort] = ["name", "cohort"].map((key) =>
      pairMember(ts, checker, node.arguments[0]!, key),
    );
    return { api, node, experiment, cohort };
  }
  const at = (index: number | undefined): NameArgument | undefined =>
    index === undefined ? undefined : nameArgument(ts, checker, node.arguments[index]);
  return {
    api,
    node,
    experiment: at(api.experiment),
    cohort: at(api.cohort),
    goal: at(api.goal),
    variable: at(api.variable),
  };
}
