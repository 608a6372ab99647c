import { type CompiledSettings, own } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { type ApiFunction, isDeclaredIn } from "../api.js";
import type { Compiler } from "../compiler.js";
import { attributeOf, keyOf, unwrap } from "../syntax.js";
import type { Callee } from "./callees.js";
import { invocationAt } from "./invocations.js";
import { literalsOf, type NameArgument, nameArgument } from "./names.js";
import type { Site } from "./sites.js";

export const NAMES = ["experiment", "cohort", "goal", "variable"] as const;

type Names = { [Name in (typeof NAMES)[number]]?: NameArgument | undefined };

/** What a call names, whether it stands in code or in a template. */
export type Naming<Name = Pick<NameArgument, "values" | "isLoose">> = Pick<
  Call,
  "api" | "origin" | "wrapper"
> & {
  [Noun in (typeof NAMES)[number]]?: Name | undefined;
};

/** A call of one of expt's functions in the user's code, or a read of what `assignments()` gave. */
export interface Call extends Site, Names, Pick<Callee, "isTyped" | "origin"> {
  api: ApiFunction;
  /** The arguments that expt's function gets. */
  given?: readonly (ts.Expression | undefined)[];
  /** What the call reaches expt through, if anything: the user's own function, OpenFeature, or `call`, `apply` or `bind`. */
  wrapper?: string | undefined;
  /** It stands in a wrapper that nothing in the project is seen to call. */
  isIdle?: boolean;
}

export const namesOf = (call: Call): NameArgument[] => NAMES.flatMap((name) => call[name] ?? []);

/** `name` or `cohort` of the object that `matches` takes. */
function pairMember(ts: Compiler, { node: pair, checker }: Site<ts.Expression>, key: string): NameArgument {
  const bare = unwrap(ts, pair);
  const isIt = (candidate: ts.ObjectLiteralElement): boolean => keyOf(candidate) === key;
  const isPlain = ts.isObjectLiteralExpression(bare) && !bare.properties.some(ts.isSpreadAssignment);
  const property = isPlain ? bare.properties.find(isIt) : undefined;
  if (property && ts.isPropertyAssignment(property)) return nameArgument(ts, checker, property.initializer)!;
  const symbol = checker.getPropertyOfType(checker.getApparentType(checker.getTypeAtLocation(pair)), key);
  const values = symbol && literalsOf(checker, checker.getTypeOfSymbolAtLocation(symbol, pair));
  const whole = nameArgument(ts, checker, pair)!;
  const first = symbol?.valueDeclaration;
  return !values && first && ts.isPropertyAssignment(first)
    ? { ...nameArgument(ts, checker, first.initializer)!, unchecked: true, isLoose: true }
    : { ...whole, values };
}

/** Of a user object's function and the client's of the same name, the one that takes such arguments. */
function likelier(
  ts: Compiler,
  checker: ts.TypeChecker,
  given: readonly ts.Expression[],
  [first, second]: ApiFunction[],
): ApiFunction {
  const third = given[2];
  // `track(userId, "goal")` has text where `track("goal", options)` has an object.
  if (second?.isSharedOnly) {
    const isText = !!given[1] && !!literalsOf(checker, checker.getTypeAtLocation(given[1]));
    return isText || third ? second : first!;
  }
  if (!second || given.length <= (second.goal ?? second.variable ?? 1)) return first!;
  const isOptions =
    first!.gives === "goal" &&
    given.length === 3 &&
    !(checker.getTypeAtLocation(third!).flags & ts.TypeFlags.StringLike) &&
    (ts.isObjectLiteralExpression(third!) || ts.isStringLiteralLike(given[1]!));
  return isOptions ? first! : second;
}

/** A `<Variation>`, or an `<ExperimentsProvider>` that makes its own user. */
function elementAt(
  ts: Compiler,
  { node, checker }: Site<ts.JsxOpeningLikeElement>,
  calleeAt: (site: Site) => Callee | undefined,
): Call | undefined {
  const experiment = attributeOf(ts, node, "experiment");
  const given = [attributeOf(ts, node, "attributes"), attributeOf(ts, node, "options")];
  const isProvider = !experiment && !!attributeOf(ts, node, "client") && given.some(Boolean);
  const callee = experiment || isProvider ? calleeAt({ node: node.tagName, checker }) : undefined;
  const api = callee?.candidates.find(
    ({ name }) => name === (isProvider ? "ExperimentsProvider" : "Variation"),
  );
  if (!api) return undefined;
  const { isTyped, origin } = callee!;
  return { api, node, checker, given, isTyped, origin, experiment: nameArgument(ts, checker, experiment) };
}

export function callAt(
  ts: Compiler,
  { node, checker }: Site,
  calleeAt: (site: Site) => Callee | undefined,
): Call | undefined {
  if (ts.isJsxOpeningLikeElement(node)) return elementAt(ts, { node, checker }, calleeAt);
  if (!ts.isCallExpression(node)) return undefined;
  const { callee: called, given, through: wrapper } = invocationAt(ts, { node, checker });
  const callee = calleeAt({ node: called, checker });
  const api = callee && likelier(ts, checker, given, callee.candidates);
  if (!api || api.gives === "branch") return undefined;
  // Other SDKs have an `activate` too, but theirs also takes the user.
  if (callee.origin === "unknown" && api.name === "activate" && given.length > 1) return undefined;
  const call: Call = { api, node, checker, given, wrapper, isTyped: callee.isTyped, origin: callee.origin };
  const [first] = given;
  if (!first) return api.gives === "assignments" || api.gives === "set-up" ? call : undefined;

  if (api.name === "matches") {
    const [experiment, cohort] = ["name", "cohort"].map((key) =>
      pairMember(ts, { node: first, checker }, key),
    );
    return { ...call, experiment, cohort };
  }
  for (const name of NAMES) call[name] = nameArgument(ts, checker, given[api[name] ?? -1]);
  return call;
}

/** A call of OpenFeature's client, whose key is plain text, for one of these experiments or goals. */
export function openFeatureCallAt(
  ts: Compiler,
  { node, checker }: Site,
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
  // OpenFeature may have other providers, so a name that is not ours is no mistake.
  const call = { node, checker, wrapper: "OpenFeature", isTyped: true, origin: "expt" } as const;
  if (name === "track") return { ...call, api: { name, gives: "goal" }, goal: key };

  const parts = key.values[0]!.split(".");
  const experiment = parts
    .map((_, cut) => parts.slice(0, parts.length - cut).join("."))
    .find((prefix) => own(experiments, prefix));
  if (experiment === undefined) return undefined;
  const api: ApiFunction = { name, gives: "flag", ...(experiment === key.values[0] && { activates: true }) };
  return { ...call, api, experiment: { ...key, values: [experiment] } };
}
