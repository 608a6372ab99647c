import { entryOf } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import type { Project } from "../programs.js";
import { calledName, descendants, isAccess, keyOf, memberOf, unwrap } from "../syntax.js";
import { pathOf } from "../texts.js";
import { isRouteComponent } from "../workspace/conventions.js";
import { CALL, type Site, type Station } from "./sites.js";

// Frameworks hand values from one file to another with no import between the two.

/** What servers call the object that goes from one middleware to the next. */
const REQUEST = /^_?(req|request|res|response|reply|ctx|context|c|event|socket)$/;

/** Gives the way to find where a framework takes a station's value from. */
export function handoverFinder({ ts, files, workspace }: Project): (station: Station) => Station[] {
  const { conventions } = workspace;
  const byPath = new Map(files.map((one) => [pathOf(one.file), one]));

  function exportOf(path: string, ...names: string[]): Site[] {
    const { file, checker } = byPath.get(path) ?? {};
    const module = file && checker!.getSymbolAtLocation(file);
    const symbol =
      module && names.map((name) => checker!.tryGetMemberInModuleExports(name, module)).find(Boolean);
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker!.getAliasedSymbol(symbol) : symbol;
    return (target?.declarations ?? [])
      .filter((node) => !ts.isSourceFile(node))
      .map((node) => ({ node, checker: checker! }));
  }

  function autoImported({ node, checker, path }: Station, name: string): Station[] {
    const exporters = conventions.exportersOf(name, pathOf(node.getSourceFile()));
    const declared = exporters.length > 0 ? checker.getSymbolAtLocation(node)?.declarations : undefined;
    if (declared?.some((one) => !one.getSourceFile().isDeclarationFile)) return [];
    return exporters.flatMap((file) => exportOf(file, name, "default")).map((site) => ({ ...site, path }));
  }

  /** The rest of the path, if the station leads into SvelteKit's `data`. */
  function pathInData({ node, path }: Station): readonly string[] | undefined {
    const file = node.getSourceFile();
    const isRoute = isRouteComponent(pathOf(file));
    if (ts.isVariableDeclaration(node))
      return isRoute && keyOf(node) === "data" && !node.initializer ? path : undefined;
    const holdsData = ts.isCallExpression(node)
      ? isRoute && calledName(ts, node) === "$props"
      : ts.isIdentifier(node) && /^\$?page$/.test(node.text) && /\$app\/(state|stores)/.test(file.text);
    return holdsData && path[0] === "data" ? path.slice(1) : undefined;
  }

  function loaded(station: Station): Station[] {
    const path = pathInData(station);
    return (path ? conventions.loadersOf(pathOf(station.node.getSourceFile())) : [])
      .flatMap((file) => exportOf(file, "load"))
      .map((site) => ({ ...site, path: [CALL, ...path!] }));
  }

  /** The keys from a request to what an expression names: `locals` and `expt` for `res.locals.expt`. */
  function keysInRequest(node: ts.Expression): string[] | undefined {
    const bare = unwrap(ts, node);
    if (ts.isIdentifier(bare))
      return REQUEST.test(bare.text) ? [] : bare.text === "locals" ? ["locals"] : undefined;
    const keys = isAccess(ts, bare) ? keysInRequest(bare.expression) : undefined;
    return keys && [...keys, memberOf(ts, bare) ?? ""];
  }

  function findAssignments(): Map<string, Site[]> {
    const found = new Map<string, Site[]>();
    for (const { file, checker } of files) {
      if (workspace.isAbroad(pathOf(file))) continue;
      for (const { left, operatorToken, right } of descendants(file, ts.isBinaryExpression)) {
        const keys =
          /^(\?\?|\|\|)?=$/.test(ts.tokenToString(operatorToken.kind) ?? "") && keysInRequest(left);
        if (keys) entryOf(found, keys.join("."), (): Site[] => []).push({ node: right, checker });
      }
    }
    return found;
  }
  let assignments: Map<string, Site[]> | undefined;

  /** What a middleware has put on the request, as in `req.expt = client.forUser(id)`. */
  function putOnRequest({ node, path }: Station, { name }: ts.ParameterDeclaration): Station[] {
    const isRequest = !ts.isIdentifier(name) || REQUEST.test(name.text);
    if (!isRequest || workspace.isAbroad(pathOf(node.getSourceFile()))) return [];
    return path.flatMap((_, at) =>
      ((assignments ??= findAssignments()).get(path.slice(0, at + 1).join(".")) ?? []).map((site) => ({
        ...site,
        path: path.slice(at + 1),
      })),
    );
  }

  return (station) => {
    const { node } = station;
    if (ts.isParameter(node)) return putOnRequest(station, node);
    return [...(ts.isIdentifier(node) ? autoImported(station, node.text) : []), ...loaded(station)];
  };
}
