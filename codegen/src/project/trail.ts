import { entryOf } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import type { Compiler } from "./compiler.js";
import type { UserFile } from "./programs.js";
import { descendants, isAccess, isWrapper, keyOf, memberOf, takenBy } from "./syntax.js";

/** A node with the checker that knows it. */
export interface Site<Node extends ts.Node = ts.Node> {
  node: Node;
  checker: ts.TypeChecker;
}

/** The step of a path that calls what has been reached. */
export const CALL = "()";

/** A place that a value may have come through: the value is what `path` reaches from `node`. */
export interface Station extends Site {
  path: readonly string[];
}

export interface Trails {
  /** The calls of one of the user's functions. */
  callersOf(declaration: ts.Node): Site<ts.CallExpression>[];
  /** Where a value may have come from, nearest first. It is a guess: fit to find a use, not to rewrite one. */
  trailOf(site: Site, path?: readonly string[]): Generator<Station & { isEnd: boolean }>;
}

/** What gives a function its arguments. */
type User = ts.CallExpression | ts.JsxOpeningLikeElement;

const MAX_STATIONS = 100;
const MAX_PATH = 8;

/** Functions of frameworks and of JavaScript whose result holds their argument, or what their callback returns. */
const HOLDS =
  /^(ref|shallowRef|reactive|readonly|markRaw|unref|toRaw|\$state|\$derived|freeze|useRef|resolve)$/;
const COMPUTES = /^(computed|useMemo|by)$/;

/** Two programs parse one file twice, so nodes are compared by their place. */
export const idOf = (node: ts.Node): string =>
  `${node.getSourceFile().fileName}:${node.pos}:${node.end}:${node.kind}`;

export function createTrails(ts: Compiler, files: readonly UserFile[]): Trails {
  let users: Map<string, Site<User>[]> | undefined;
  function findUsers(): NonNullable<typeof users> {
    const found: typeof users = new Map();
    const passesValues = (node: ts.Node): node is User =>
      ts.isCallExpression(node)
        ? node.arguments.length > 0
        : ts.isJsxOpeningLikeElement(node) && !/^[a-z][^.]*$/.test(node.tagName.getText());
    for (const { file, checker } of files) {
      for (const node of descendants(file, passesValues)) {
        const callee = checker.getTypeAtLocation(ts.isCallExpression(node) ? node.expression : node.tagName);
        for (const one of callee.getSymbol()?.declarations ?? []) {
          if (!one.getSourceFile().isDeclarationFile)
            entryOf(found, idOf(one), (): Site<User>[] => []).push({ node, checker });
        }
      }
    }
    return found;
  }
  const usersOf = (node: ts.Node): Site<User>[] => (users ??= findUsers()).get(idOf(node)) ?? [];
  const callersOf: Trails["callersOf"] = (declaration) =>
    usersOf(declaration).filter((site): site is Site<ts.CallExpression> => ts.isCallExpression(site.node));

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
    return target?.declarations ?? symbol?.declarations ?? [];
  }

  function resultsOf(node: ts.SignatureDeclaration): (ts.Node | undefined)[] {
    const { body } = node as ts.FunctionLikeDeclaration;
    if (!body || !ts.isBlock(body)) return [body];
    return descendants(body, ts.isReturnStatement, ts.isFunctionLike).map(({ expression }) => expression);
  }

  function stepBack({ node, checker, path }: Station): Station[] {
    const to = (nodes: readonly (ts.Node | undefined)[], newPath = path): Station[] =>
      nodes.flatMap((one) => (one ? { node: one, checker, path: newPath } : []));
    const [step, ...rest] = path;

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
    if (ts.isIdentifier(node)) return to(declarationsOf(checker.getSymbolAtLocation(node), checker));
    if (isAccess(ts, node)) {
      if (isAssignment(node.parent) && node.parent.left === node) return to([node.parent.right]);
      const member = memberOf(ts, node);
      const declared = declarationsOf(checker.getSymbolAtLocation(node), checker);
      return [...(member === undefined ? [] : to([node.expression], [member, ...path])), ...to(declared)];
    }
    if (ts.isCallExpression(node)) {
      const { expression: callee, arguments: given } = node;
      const name = ts.isIdentifier(callee) ? callee.text : (memberOf(ts, callee) ?? "");
      const held = step === "value" || step === "current" ? rest : path;
      if (name === "bind" && isAccess(ts, callee) && given.length < 2) return to([callee.expression]);
      if (HOLDS.test(name)) return to([given[0]], held);
      if (COMPUTES.test(name)) return to([given[0]], [CALL, ...held]);
      return to([callee], [CALL, ...path]);
    }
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
    const passed = ts.isParameter(node)
      ? usersOf(node.parent).flatMap((caller) => {
          const all = ts.isCallExpression(caller.node) ? caller.node.arguments : [caller.node.attributes];
          const given = all[node.parent.parameters.indexOf(node)];
          return given ? { node: given, checker: caller.checker, path } : [];
        })
      : [];
    return [...to([node.initializer, ...assignedTo({ node, checker })]), ...passed];
  }

  function* trailOf(site: Site, path: readonly string[] = []): ReturnType<Trails["trailOf"]> {
    const stations = new Map<string, Station>([["", { node: site.node, checker: site.checker, path }]]);
    // A Map's loop also visits what is added on the way.
    for (const station of stations.values()) {
      let earlier: Station[] | undefined;
      // Looking further costs time, and most callers stop early.
      const look = (): Station[] =>
        (earlier ??= stations.size < MAX_STATIONS && station.path.length < MAX_PATH ? stepBack(station) : []);
      yield {
        ...station,
        get isEnd() {
          return look().length === 0;
        },
      };
      for (const next of look()) entryOf(stations, `${idOf(next.node)}:${next.path.join(".")}`, () => next);
    }
  }

  return { callersOf, trailOf };
}
