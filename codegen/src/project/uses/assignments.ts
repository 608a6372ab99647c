import type { ts } from "ts-morph";
import { isDeclaredByExpt } from "../api.js";
import type { Compiler } from "../compiler.js";
import type { Project } from "../programs.js";
import { descendants, isAccess, keyOf, takenBy, wrapped } from "../syntax.js";
import { pathOf } from "../texts.js";
import { isGenerated } from "../workspace/territory.js";
import type { Call } from "./calls.js";
import { type NameArgument, nameArgument, writtenName } from "./names.js";
import { idOf, type Site } from "./sites.js";
import type { Trails } from "./trail.js";

type Read = ts.AccessExpression | ts.BindingElement;

/** The calls of `assignments()` and `snapshot()` whose answer goes on whole, so that any experiment may be read from it. */
export const assignmentsHandedOn = (ts: Compiler, calls: Iterable<Call>): Call[] =>
  [...calls].filter(
    ({ api, node, origin }) =>
      api.gives === "assignments" && origin !== "unknown" && !isAccess(ts, wrapped(ts, node).parent),
  );

/**
 * Reads of one experiment from what `assignments()` or `snapshot()` gave, or from any value of the type
 * `Assignments`. `isNear` tells the keys that are worth following through other files.
 */
export function readsOfAssignments(
  { ts, files, workspace }: Project,
  { trailOf }: Trails,
  wholes: ReadonlyMap<string, Call>,
  isNear: (key: string) => boolean,
): Call[] {
  const isRead = (node: ts.Node): node is Read =>
    isAccess(ts, node) ||
    (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken);

  function keyIn({ node, checker }: Site<Read>): NameArgument | undefined {
    if (ts.isElementAccessExpression(node)) return nameArgument(ts, checker, node.argumentExpression);
    const key = ts.isBindingElement(node) ? takenBy(node) : node.name;
    if (ts.isComputedPropertyName(key)) return nameArgument(ts, checker, key.expression);
    const text = keyOf({ name: key })!;
    return text in Object.prototype || text === "value" ? undefined : writtenName(key, text);
  }

  function originByType({ node, checker }: Site): Call["origin"] | undefined {
    const alias = checker.getNonNullableType(checker.getTypeAtLocation(node)).aliasSymbol;
    const declaration = alias?.name === "Assignments" ? alias.declarations?.[0] : undefined;
    if (!declaration) return undefined;
    const file = declaration.getSourceFile();
    if (isGenerated(file.text)) return workspace.isOurs(pathOf(file)) ? "ours" : undefined;
    return isDeclaredByExpt(declaration) && !workspace.isAbroad(pathOf(node.getSourceFile()))
      ? "unknown"
      : undefined;
  }

  function readAt(site: Site<Read>, experiment: NameArgument): Call[] {
    const { node, checker } = site;
    const object = { node: ts.isBindingElement(node) ? node.parent.parent : node.expression, checker };
    const trail = [...trailOf(object)].filter(({ path }) => path.length === 0);
    const whole = trail.map((station) => wholes.get(idOf(station.node))).find(Boolean);
    // An object that only takes the assignments in among other things has other keys too.
    const isMixed = trail.some(
      (station) => ts.isObjectLiteralExpression(station.node) && station.node.properties.length > 1,
    );
    const origin = whole ? (isMixed ? "unknown" : whole.origin) : originByType(object);
    const api = { name: whole?.api.name ?? "assignments", gives: "assignment" } as const;
    return origin ? [{ api, ...site, experiment, origin, isTyped: false }] : [];
  }

  const withWholes = new Set(Array.from(wholes.values(), ({ node }) => node.getSourceFile()));
  const hasAny = wholes.size > 0 || files.some(({ file }) => file.text.includes("Assignments"));
  return (hasAny ? files : []).flatMap(({ file, checker }) =>
    descendants(file, isRead).flatMap((node) => {
      const key = keyIn({ node, checker });
      return key && (withWholes.has(file) || key.values?.some(isNear)) ? readAt({ node, checker }, key) : [];
    }),
  );
}
