import { entryOf } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import type { Project } from "../programs.js";
import { calledName, descendants, isAccess, isWrapper, keyOf, memberOf, takenBy } from "../syntax.js";
import { argumentsOf, callerFinder } from "./callers.js";
import { handoverFinder } from "./handovers.js";
import { implicitOrigins, providerFinder } from "./implicit.js";
import { CALL, ELEMENT, idOf, type Site, type Station } from "./sites.js";

export interface Trails {
  /** The calls of one of the user's functions. */
  callersOf(declaration: ts.Node): Site<ts.CallExpression>[];
  /**
   * Where a value may have come from, nearest first. It is a guess: fit to find a use, not to rewrite one.
   * `isEnd` marks a station that may get its value from somewhere that the trail does not reach.
   */
  trailOf(site: Site, path?: readonly string[]): Generator<Station & { isEnd: boolean }>;
}

const MAX_STATIONS = 100;
const MAX_PATH = 8;

/** Functions of frameworks and of JavaScript whose result holds their argument, or what their callback returns. */
const HOLDS =
  /^(ref|shallowRef|reactive|readonly|markRaw|unref|toRaw|\$state|\$derived|freeze|useRef|resolve|signal|toRefs|storeToRefs|toValue)$/;
const STORE = /^(writable|readable)$/;
const COMPUTES = /^(computed|useMemo|by|linkedSignal)$/;
const SIGNAL = /^(signal|computed|linkedSignal)$/;
/** React's functions whose result does what the function that they are given does. */
const KEEPS = /^(cache|useCallback)$/;
/** Methods of a list that give each element to their callback. */
const VISITS = /^(forEach|map|flatMap|filter|find|findLast|findIndex|some|every)$/;

export function createTrails(project: Project): Trails {
  const { ts, files } = project;
  const handedOver = handoverFinder(project);
  const allCallersOf = callerFinder(ts, files);
  const callersOf: Trails["callersOf"] = (declaration) =>
    allCallersOf(declaration).filter((site): site is Site<ts.CallExpression> =>
      ts.isCallExpression(site.node),
    );
  const providersOf = providerFinder(ts, files);

  const assignments = new Map<ts.SourceFile, ts.BinaryExpression[]>();
  const isAssignment = (node: ts.Node): node is ts.BinaryExpression =>
    ts.isBinaryExpression(node) && /^(\?\?|\|\|)?=$/.test(ts.tokenToString(node.operatorToken.kind) ?? "");
  function assignedTo({ node, checker }: Site<ts.NamedDeclaration>): ts.Expression[] {
    const file = node.getSourceFile();
    if (file.isDeclarationFile || ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) return [];
    return entryOf(assignments, file, () => descendants(file, isAssignment))
      .filter(({ left }) => (ts.isIdentifier(left) ? left.text : memberOf(ts, left)) === keyOf(node))
      .filter(({ left }) => checker.getSymbolAtLocation(left)?.valueDeclaration === node)
      .map(({ right }) => right);
  }

  function declarationsOf(symbol: ts.Symbol | undefined, checker: ts.TypeChecker): ts.Declaration[] {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    // A whole module is declared by its file, which has no type to ask for. The import of it has.
    const declared = target?.declarations?.some(ts.isSourceFile) ? undefined : target?.declarations;
    return (declared ?? symbol?.declarations ?? []).filter((one) => !ts.isSourceFile(one));
  }

  function resultsOf(node: ts.SignatureDeclaration): (ts.Node | undefined)[] {
    const { body } = node as ts.FunctionLikeDeclaration;
    if (!body || !ts.isBlock(body)) return [body];
    return descendants(body, ts.isReturnStatement, ts.isFunctionLike).map(({ expression }) => expression);
  }

  /** The list whose elements a loop's variable or a callback's parameter takes. */
  function listOf(node: ts.Declaration): ts.Expression | undefined {
    const { parent } = node.parent;
    if (ts.isForOfStatement(parent)) return parent.expression;
    const isVisitor =
      ts.isParameter(node) && node.parent.parameters[0] === node && ts.isCallExpression(parent);
    return isVisitor && isAccess(ts, parent.expression) && VISITS.test(calledName(ts, parent))
      ? parent.expression.expression
      : undefined;
  }

  function passedTo(node: ts.ParameterDeclaration, path: readonly string[]): Station[] {
    const [offset, rest] = node.dotDotDotToken ? [Number(path[0]), path.slice(1)] : [0, path];
    return allCallersOf(node.parent).flatMap((caller) => {
      const given = argumentsOf(ts, caller)[node.parent.parameters.indexOf(node) + offset];
      return given ? { node: given, checker: caller.checker, path: rest } : [];
    });
  }

  function stepBack({ node, checker, path }: Station): Station[] {
    const to = (nodes: readonly (ts.Node | undefined)[], newPath = path): Station[] =>
      nodes.flatMap((one) => (one ? { node: one, checker, path: newPath } : []));
    const [step, ...rest] = path;
    const implicit = (): Station[] =>
      implicitOrigins(ts, { node, checker }).flatMap((origin) =>
        to([origin.node], [...origin.path, ...path]),
      );

    if (
      isWrapper(ts, node) ||
      ts.isAwaitExpression(node) ||
      ts.isExportAssignment(node) ||
      ts.isNewExpression(node)
    )
      return to([node.expression]);
    if (ts.isConditionalExpression(node)) return to([node.whenTrue, node.whenFalse]);
    if (isAssignment(node)) return to([node.right]);
    if (ts.isBinaryExpression(node))
      return /^(\?\?|\|\||&&)$/.test(node.operatorToken.getText()) ? to([node.left, node.right]) : [];
    if (ts.isIdentifier(node))
      return [...to(declarationsOf(checker.getSymbolAtLocation(node), checker)), ...implicit()];
    if (isAccess(ts, node)) {
      if (isAssignment(node.parent) && node.parent.left === node) return to([node.parent.right]);
      const member = memberOf(ts, node);
      const declared = declarationsOf(checker.getSymbolAtLocation(node), checker);
      return [
        ...(member === undefined ? [] : to([node.expression], [member, ...path])),
        ...to(declared),
        ...implicit(),
      ];
    }
    if (ts.isCallExpression(node)) {
      const { expression: callee, arguments: given } = node;
      const name = calledName(ts, node);
      // Vue and React keep the value in a property, and a signal gives it when it is called.
      const isSignal = step === CALL && SIGNAL.test(name);
      const held = step === "value" || step === "current" || isSignal ? rest : path;
      if (name === "bind" && isAccess(ts, callee) && given.length < 2) return to([callee.expression]);
      if (HOLDS.test(name) || STORE.test(name)) return to([given[0]], held);
      if (step === CALL && KEEPS.test(name)) return to([given[0]]);
      if (name === "then" && given[0]) return to(given, [CALL, ...path]);
      // Nuxt's `useState` and Pinia's `defineStore` take a key, and then the function that gives the value.
      if (name === "useState" && given[1]) return to([given[1]], [CALL, ...held]);
      if (name === "defineStore" && step === CALL) return to([given[1]]);
      if (COMPUTES.test(name)) return to([given[0]], [CALL, ...held]);
      return [...providersOf(node).map((site) => ({ ...site, path })), ...to([callee], [CALL, ...path])];
    }
    if (ts.isArrayLiteralExpression(node))
      return to(step === ELEMENT ? node.elements : [node.elements[Number(step)]], rest);
    if (ts.isObjectLiteralExpression(node)) {
      return node.properties.flatMap((one) =>
        ts.isSpreadAssignment(one)
          ? to([one.expression])
          : path[0] && keyOf(one) === step
            ? to([one], rest)
            : [],
      );
    }
    if (ts.isJsxAttributes(node)) {
      return node.properties.flatMap((one) =>
        ts.isJsxSpreadAttribute(one)
          ? to([one.expression])
          : keyOf(one) === step
            ? to([one.initializer], rest)
            : [],
      );
    }
    if (ts.isJsxExpression(node)) return to([node.expression]);
    if (ts.isGetAccessor(node)) return to(resultsOf(node));
    if (ts.isFunctionLike(node)) return step === CALL ? to(resultsOf(node), rest) : [];
    if (ts.isShorthandPropertyAssignment(node))
      return to(declarationsOf(checker.getShorthandAssignmentValueSymbol(node), checker));
    if (ts.isPropertyAssignment(node)) return to([node.initializer]);
    if (ts.isBindingElement(node)) {
      const key = node.dotDotDotToken ? [] : [keyOf({ name: takenBy(node) }) ?? ""];
      const isKeyed = ts.isObjectBindingPattern(node.parent);
      return [...(isKeyed ? to([node.parent.parent], [...key, ...path]) : []), ...to([node.initializer])];
    }
    if (!ts.isParameter(node) && !ts.isVariableDeclaration(node) && !ts.isPropertyDeclaration(node))
      return [];
    return [
      ...to([node.initializer, ...assignedTo({ node, checker })]),
      ...to([listOf(node)], [ELEMENT, ...path]),
      ...(ts.isParameter(node) ? passedTo(node, path) : []),
    ];
  }

  /** A list can be added to, a subclass can pass other arguments, and a framework can set what it connects. */
  const hasHiddenSources = (site: Station): boolean =>
    ts.isArrayLiteralExpression(site.node) ||
    (ts.isParameter(site.node) && ts.isConstructorDeclaration(site.node.parent)) ||
    (ts.isCallExpression(site.node) && STORE.test(calledName(ts, site.node))) ||
    implicitOrigins(ts, site).length > 0 ||
    handedOver(site).length > 0;

  function* trailOf(site: Site, path: readonly string[] = []): ReturnType<Trails["trailOf"]> {
    const stations = new Map<string, Station>([["", { node: site.node, checker: site.checker, path }]]);
    // A Map's loop also visits what is added on the way.
    for (const station of stations.values()) {
      let earlier: Station[] | undefined;
      // Looking further costs time, and most callers stop early.
      const look = (): Station[] =>
        (earlier ??=
          stations.size < MAX_STATIONS && station.path.length < MAX_PATH
            ? [...stepBack(station), ...handedOver(station)]
            : []);
      yield {
        ...station,
        get isEnd() {
          return look().length === 0 || hasHiddenSources(station);
        },
      };
      for (const next of look()) entryOf(stations, `${idOf(next.node)}:${next.path.join(".")}`, () => next);
    }
  }

  return { callersOf, trailOf };
}
