import type { ts } from "ts-morph";
import {
  type ApiFunction,
  apiFunction,
  apiFunctionOf,
  type Holder,
  holderOf,
  METHOD_NAMES,
  METHOD_OF_HOOK,
} from "../api.js";
import type { Project } from "../programs.js";
import { isAccess, keyOf, memberOf, unwrap } from "../syntax.js";
import { pathOf } from "../texts.js";
import { packageNameOf } from "../workspace/manifests.js";
import { isInstalled } from "../workspace/paths.js";
import { comesFromLibrary } from "./libraries.js";
import { ownerFinder } from "./schemas.js";
import { CALL, type Site, type Station } from "./sites.js";
import type { Trails } from "./trail.js";

/** What is known of a function that is called. */
export interface Callee {
  /** More than one where only the name is known, and both a client and a user object have it. */
  candidates: ApiFunction[];
  /** Its type says that it is expt's. Otherwise it is known by its name, and by where it came from. */
  isTyped: boolean;
  /** "ours": it comes from our settings. "expt": from a client whose settings are not known. */
  origin: "ours" | "expt" | "unknown";
}

const HOLDERS: Holder[] = ["user", "client", "bindings"];

/** The function of expt that a path reaches from one of its objects. */
function reached(holder: Holder, path: readonly string[]): ApiFunction | undefined {
  const [name = "", step, ...rest] = path;
  if (step === undefined) return apiFunction(holder, name);
  const isSetUp = holder === "server" ? name === "getUser" : apiFunction(holder, name)?.gives === "set-up";
  if (step !== CALL || !isSetUp) return undefined;
  const method = METHOD_OF_HOOK.get(name);
  return reached("user", method ? [method, ...rest] : rest);
}

/** Gives the way to tell whether an expression is a function of expt. Somebody else's gives nothing. */
export function calleeFinder(project: Project, { trailOf }: Trails): (site: Site) => Callee | undefined {
  const { ts, workspace } = project;
  const isOurs = ownerFinder(project);
  const typeAt = ({ node, checker }: Site): ts.Type =>
    checker.getNonNullableType(checker.getTypeAtLocation(node));
  const isOpen = (type: ts.Type): boolean =>
    (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never)) !== 0 ||
    type.getSymbol()?.name === "Function";

  /** A workspace package's build writes the types of expt's functions out, so that they look like its own. */
  function isInBuild(declaration: ts.Node): boolean {
    const file = declaration.getSourceFile();
    const isOfWorkspace = workspace.packages.has(packageNameOf(file.fileName) ?? "");
    return file.isDeclarationFile && isOfWorkspace && !workspace.sources.has(pathOf(file));
  }

  /** Whether the station shows a function that somebody else wrote. A mere signature may stand for ours. */
  function isStranger(station: Station, type: ts.Type): boolean {
    if (isOpen(type) || station.path.includes(CALL)) return comesFromLibrary(project, station);
    const [key, further] = station.path;
    if (further !== undefined) return false;
    const member = key === undefined ? undefined : station.checker.getPropertyOfType(type, key);
    const found = member
      ? station.checker.getTypeOfSymbolAtLocation(member, station.node)
      : key
        ? undefined
        : type;
    const declaration = found?.getCallSignatures()[0]?.declaration;
    return !!declaration && !isInBuild(declaration);
  }

  /** The name that a function has on its object, which destructuring and imports can hide. */
  function nameAt({ node, path }: Station): string | undefined {
    if (path.at(-1) === CALL) return METHOD_OF_HOOK.get(path.at(-2));
    if (path.length > 0) return path.at(-1);
    return ts.isImportSpecifier(node)
      ? keyOf({ name: node.propertyName })
      : ts.isIdentifier(node)
        ? node.text
        : undefined;
  }

  /** Whether a callee that is not typed as expt's is worth following. */
  function mayHideOurs(node: ts.Node, type: ts.Type): boolean {
    const bare = unwrap(ts, node as ts.Expression);
    if (isAccess(ts, bare) && !METHOD_NAMES.includes(memberOf(ts, bare) ?? "")) return false;
    const declaration = type.getCallSignatures()[0]?.declaration as ts.FunctionLikeDeclaration | undefined;
    if (!declaration) return isOpen(type);
    const { fileName, isDeclarationFile } = declaration.getSourceFile();
    return !declaration.body && (isInBuild(declaration) || !(isDeclarationFile && isInstalled(fileName)));
  }

  /** Most calls are of some other method. Its symbol says so, and costs far less than its type. */
  function isOtherMethod({ node, checker }: Site): boolean {
    if (!ts.isPropertyAccessExpression(node) || METHOD_NAMES.includes(node.name.text)) return false;
    return ((checker.getSymbolAtLocation(node)?.flags ?? 0) & ts.SymbolFlags.Method) !== 0;
  }

  return (site) => {
    if (isOtherMethod(site)) return undefined;
    const calleeType = typeAt(site);
    const typed = apiFunctionOf(ts, site.checker, calleeType);
    if (!typed && !mayHideOurs(site.node, calleeType)) return undefined;

    // A function that makes a client has no settings, but what it gives has.
    if (typed && apiFunction("module", typed.name)) {
      const made = { node: site.node.parent, checker: site.checker };
      const isMadeOfOurs = isOurs(made, typeAt(made));
      if (isMadeOfOurs !== undefined)
        return isMadeOfOurs ? { candidates: [typed], isTyped: true, origin: "ours" } : undefined;
    }

    let api = typed;
    let name: string | undefined;
    let isStrange = false;
    for (const station of trailOf(site)) {
      const type = station.node === site.node ? calleeType : typeAt(station);
      const holder = holderOf(type);
      const found =
        station.path.length === 0
          ? apiFunctionOf(ts, station.checker, type)
          : holder && reached(holder, station.path);
      api ??= found;
      const isFromOurs = found && holder && isOurs(station, type);
      if (isFromOurs !== undefined)
        return isFromOurs ? { candidates: [api!], isTyped: !!typed, origin: "ours" } : undefined;
      isStrange ||= !api && isStranger(station, type);
      const seen = nameAt(station);
      if (seen !== undefined && METHOD_NAMES.includes(seen)) name = seen;
    }

    if (workspace.isAbroad(pathOf(site.node.getSourceFile()))) return undefined;
    if (api) return { candidates: [api], isTyped: !!typed, origin: "expt" };
    const candidates = isStrange ? [] : HOLDERS.flatMap((holder) => apiFunction(holder, name ?? "") ?? []);
    return candidates.length > 0 ? { candidates, isTyped: false, origin: "unknown" } : undefined;
  };
}
