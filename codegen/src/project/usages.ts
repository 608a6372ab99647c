import type { CompiledSettings } from "@expt/runtime";
import { entryOf, own } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { type Call, callAt, nameArgument, openFeatureCallAt, untypedCallAt } from "./calls.js";
import type { Compiler } from "./compiler.js";
import { type Project, userFiles } from "./programs.js";
import { descendants } from "./syntax.js";

const NAMES = ["experiment", "cohort", "goal", "variable"] as const;
/** How many wrappers around one another are followed. */
const MAX_WRAPPERS = 5;

interface OtherCall {
  node: ts.CallExpression;
  checker: ts.TypeChecker;
}

/** The parameter that an argument merely passes on. */
function parameterOf(
  ts: Compiler,
  { checker }: Call,
  argument: ts.Expression | undefined,
): ts.ParameterDeclaration | undefined {
  const declaration =
    argument && ts.isIdentifier(argument)
      ? checker.getSymbolAtLocation(argument)?.valueDeclaration
      : undefined;
  return declaration && ts.isParameter(declaration) ? declaration : undefined;
}

/** Where the user's own function passes a name on to expt, its callers are the ones that use the experiment. */
function throughWrappers(ts: Compiler, call: Call, callers: Map<ts.Node, OtherCall[]>, depth = 0): Call[] {
  const wrapper = parameterOf(ts, call, (call.experiment ?? call.goal)?.node)?.parent;
  const found = wrapper && depth < MAX_WRAPPERS ? callers.get(wrapper) : undefined;
  // A callback has no callers to find, but is called all the same.
  if (!found) return [{ ...call, isIdle: !!wrapper && !ts.isCallExpression(wrapper.parent) }];
  return found.flatMap(({ node, checker }) => {
    const outer: Call = { ...call, node, checker, wrapper: node.expression.getText() };
    for (const name of NAMES) {
      const index = wrapper!.parameters.indexOf(parameterOf(ts, call, call[name]?.node)!);
      outer[name] = nameArgument(ts, checker, node.arguments[index]) ?? call[name];
    }
    return throughWrappers(ts, outer, callers, depth + 1);
  });
}

/** Every call of expt in the user's code. With the settings, OpenFeature's calls for their flags are found too. */
export function findCalls(project: Project, settings: CompiledSettings | undefined): Call[] {
  const { ts } = project;
  const calls: Call[] = [];
  const callers = new Map<ts.Node, OtherCall[]>();
  for (const { file, checker } of userFiles(project)) {
    for (const node of descendants(
      file,
      (one) => ts.isCallExpression(one) || ts.isJsxOpeningLikeElement(one),
    )) {
      const call =
        callAt(ts, checker, node) ??
        (settings &&
          (openFeatureCallAt(ts, checker, node, settings) ?? untypedCallAt(ts, checker, node, settings)));
      if (call) calls.push(call);
      if (call || !ts.isCallExpression(node) || node.arguments.length === 0) continue;
      const callee = checker.getTypeAtLocation(node.expression).getSymbol()?.valueDeclaration;
      if (callee) entryOf(callers, callee, (): OtherCall[] => []).push({ node, checker });
    }
  }
  return calls.flatMap((call) => throughWrappers(ts, call, callers));
}

/** The calls that may be about each experiment. `track` is about all that have its goal. */
export function callsByExperiment(
  calls: readonly Call[],
  settings: CompiledSettings | undefined,
): Map<string, Call[]> {
  const names = Object.keys(settings?.experiments ?? {});
  const found = new Map(names.map((name): [string, Call[]] => [name, []]));
  for (const call of calls) {
    const hasGoal = (name: string): boolean =>
      !!own(settings?.experiments, name)?.goals?.some((goal) => call.goal?.values?.includes(goal));
    for (const name of call.experiment ? (call.experiment.values ?? []) : names.filter(hasGoal)) {
      entryOf(found, name, (): Call[] => []).push(call);
    }
  }
  return found;
}
