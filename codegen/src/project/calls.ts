import { type CompiledSettings, own } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { type ApiFunction, apiFunctionNamed, apiFunctionOf, isDeclaredIn } from "./api.js";
import type { Compiler } from "./compiler.js";
import { attributeOf, isWrapper, keyOf } from "./syntax.js";

/** An argument that names something. */
export interface NameArgument {
  node: ts.Expression;
  /** Without parentheses and casts. */
  bare: ts.Expression;
  /** What its type allows. Missing where that is any text. */
  values: string[] | undefined;
  /** It came through `any` or a cast, so the compiler has not checked it. */
  unchecked: boolean;
}

/** A call of one of expt's functions in the user's code. */
export interface Call {
  api: ApiFunction;
  node: ts.CallExpression | ts.JsxOpeningLikeElement;
  checker: ts.TypeChecker;
  /** The user's own function, if the call reaches expt through one. */
  wrapper?: string;
  /** It stands in a wrapper that nothing in the project is seen to call. */
  isIdle?: boolean;
  experiment?: NameArgument | undefined;
  cohort?: NameArgument | undefined;
  goal?: NameArgument | undefined;
  variable?: NameArgument | undefined;
}

export const namesOf = ({ experiment, cohort, goal, variable }: Call): NameArgument[] =>
  [experiment, cohort, goal, variable].filter((name) => name !== undefined);

function literalsOf(checker: ts.TypeChecker, type: ts.Type): string[] | undefined {
  const bound = checker.getBaseConstraintOfType(type) ?? type;
  const members = bound.isUnion() ? bound.types : [bound];
  return members.every((member) => member.isStringLiteral())
    ? members.map((member) => member.value)
    : undefined;
}

export function nameArgument(
  ts: Compiler,
  checker: ts.TypeChecker,
  node: ts.Expression | undefined,
): NameArgument | undefined {
  if (!node) return undefined;
  let inner = node;
  let isCast = false;
  while (isWrapper(ts, inner) && !ts.isNonNullExpression(inner)) {
    isCast ||= ts.isAssertionExpression(inner) && !ts.isConstTypeReference(inner.type);
    inner = inner.expression;
  }
  if (ts.isStringLiteralLike(inner)) return { node, bare: inner, values: [inner.text], unchecked: isCast };
  const type = checker.getTypeAtLocation(inner);
  const values =
    literalsOf(checker, type) ?? (isCast ? literalsOf(checker, checker.getTypeAtLocation(node)) : undefined);
  return { node, bare: inner, values, unchecked: isCast || (type.flags & ts.TypeFlags.Any) !== 0 };
}

/** `name` or `cohort` of the object that `matches` takes. */
function pairMember(
  ts: Compiler,
  checker: ts.TypeChecker,
  pair: ts.Expression,
  key: string,
): NameArgument | undefined {
  const property = ts.isObjectLiteralExpression(pair)
    ? pair.properties.find((candidate) => keyOf(candidate) === key)
    : undefined;
  if (property && ts.isPropertyAssignment(property)) return nameArgument(ts, checker, property.initializer);
  const symbol = checker.getPropertyOfType(checker.getApparentType(checker.getTypeAtLocation(pair)), key);
  const values = symbol && literalsOf(checker, checker.getTypeOfSymbolAtLocation(symbol, pair));
  return { ...nameArgument(ts, checker, pair)!, values };
}

export function callAt(ts: Compiler, checker: ts.TypeChecker, node: ts.Node): Call | undefined {
  if (ts.isJsxOpeningLikeElement(node)) {
    const experiment = attributeOf(ts, node, "experiment");
    const api = experiment && apiFunctionOf(ts, checker, node.tagName);
    return api && { api, node, checker, experiment: nameArgument(ts, checker, experiment) };
  }
  if (!ts.isCallExpression(node) || !node.arguments[0]) return undefined;
  const api = apiFunctionOf(ts, checker, node.expression);
  if (!api || api.gives === "branch") return undefined;
  if (api.name === "matches") {
    const [experiment, cohort] = ["name", "cohort"].map((key) =>
      pairMember(ts, checker, node.arguments[0]!, key),
    );
    return { api, node, checker, experiment, cohort };
  }
  const at = (index: number | undefined): NameArgument | undefined =>
    index === undefined ? undefined : nameArgument(ts, checker, node.arguments[index]);
  return {
    api,
    node,
    checker,
    experiment: at(api.experiment),
    cohort: at(api.cohort),
    goal: at(api.goal),
    variable: at(api.variable),
  };
}

/** A call of OpenFeature's client, whose key is plain text, for one of these experiments or goals. */
export function openFeatureCallAt(
  ts: Compiler,
  checker: ts.TypeChecker,
  node: ts.Node,
  { experiments }: CompiledSettings,
): Call | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const name = node.expression.name.text;
  if (!/^(track|get(String|Boolean|Number|Object)(Value|Details))$/.test(name)) return undefined;
  const declaration = checker.getSymbolAtLocation(node.expression)?.declarations?.[0];
  const key =
    declaration && isDeclaredIn("@openfeature", declaration)
      ? nameArgument(ts, checker, node.arguments[0])
      : undefined;
  if (key?.values?.length !== 1) return undefined;
  if (name === "track")
    return { api: { name, gives: "goal" }, node, checker, goal: key, wrapper: "OpenFeature" };

  const parts = key.values[0]!.split(".");
  const experiment = parts
    .map((_, cut) => parts.slice(0, parts.length - cut).join("."))
    .find((prefix) => own(experiments, prefix));
  if (experiment === undefined) return undefined;
  const api: ApiFunction = { name, gives: "flag", ...(experiment === key.values[0] && { activates: true }) };
  return { api, node, checker, experiment: { ...key, values: [experiment] }, wrapper: "OpenFeature" };
}

/** A call on a value of type `any` that has the name of one of expt's functions, and names an experiment. */
export function untypedCallAt(
  ts: Compiler,
  checker: ts.TypeChecker,
  node: ts.Node,
  { experiments }: CompiledSettings,
): Call | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const { expression: callee, arguments: given } = node;
  if (!given[0] || !ts.isStringLiteralLike(given[0]) || !own(experiments, given[0].text)) return undefined;
  const api = apiFunctionNamed(ts.isPropertyAccessExpression(callee) ? callee.name.text : callee.getText());
  if (api?.experiment !== 0 || !(checker.getTypeAtLocation(callee).flags & ts.TypeFlags.Any))
    return undefined;
  return {
    api,
    node,
    checker,
    wrapper: '"any"',
    experiment: { ...nameArgument(ts, checker, given[0])!, unchecked: true },
  };
}
