import { entryOf } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import type { Compiler } from "../compiler.js";
import type { UserFile } from "../programs.js";
import { calledName, descendants, isAccess, keyOf, memberOf } from "../syntax.js";
import { componentOf } from "../texts.js";
import { CALL, type Site, type Station } from "./sites.js";

// Frameworks connect some names with their values in ways that the compiler does not know.

type Origin = Omit<Station, "checker">;

const outerObjects = new WeakMap<ts.SourceFile, ts.ObjectLiteralExpression[]>();

/** The members of a component of Vue's Options API, which its template and `this` have by name. */
function vueMembers(ts: Compiler, file: ts.SourceFile, name: string): Origin[] {
  const isObject = ts.isObjectLiteralExpression;
  const options = entryOf(outerObjects, file, () => descendants(file, isObject, isObject));
  return options
    .flatMap(({ properties }) => [...properties])
    .flatMap((section): Origin[] => {
      const kind = keyOf(section);
      if (kind === "data" || kind === "setup") return [{ node: section, path: [CALL, name] }];
      if (kind !== "computed" && kind !== "methods") return [];
      const members = ts.isPropertyAssignment(section) ? section.initializer : section;
      return (isObject(members) ? members.properties : [])
        .filter((member) => keyOf(member) === name)
        .map((member) => ({
          node: ts.isPropertyAssignment(member) ? member.initializer : member,
          path: kind === "computed" ? [CALL] : [],
        }));
    });
}

/** The store behind Svelte's `$name`, or the value in `$: name = value`. */
function svelteValues(ts: Compiler, { node, checker }: Site, name: string): Origin[] {
  const store = name.startsWith("$")
    ? checker.resolveName(name.slice(1), node, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true)
    : undefined;
  const stores = (store?.declarations ?? []).flatMap((one) => ts.getNameOfDeclaration(one) ?? []);
  const values = node
    .getSourceFile()
    .statements.filter(ts.isLabeledStatement)
    .flatMap(({ statement }) => (ts.isExpressionStatement(statement) ? statement.expression : []))
    .filter(ts.isBinaryExpression)
    .filter(({ left }) => ts.isIdentifier(left) && left.text === name);
  return [...stores, ...values].map((one) => ({ node: one, path: [] }));
}

/** Where a name that a component uses without declaring it gets its value. */
export function implicitOrigins(ts: Compiler, { node, checker }: Site): Origin[] {
  const file = node.getSourceFile();
  const path = componentOf(file)?.path;
  if (!path) return [];
  const isOfThis = isAccess(ts, node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
  const name = ts.isIdentifier(node) ? node.text : isOfThis ? memberOf(ts, node) : undefined;
  if (name === undefined) return [];
  if (!isOfThis && checker.getSymbolAtLocation(node)?.declarations?.[0]?.getSourceFile() === file) return [];
  if (path.endsWith(".vue")) return vueMembers(ts, file, name);
  return path.endsWith(".svelte") ? svelteValues(ts, { node, checker }, name) : [];
}

/** Gives the way to find what `provide` or `setContext` offers to a call of `inject` or `getContext`. */
export function providerFinder(
  ts: Compiler,
  files: readonly UserFile[],
): (call: ts.CallExpression) => Site[] {
  const keyIn = ({ arguments: [key] }: ts.CallExpression): string =>
    key && ts.isStringLiteralLike(key) ? JSON.stringify(key.text) : (key?.getText() ?? "");
  const PROVIDES = /\b(provide|setContext)\b/;

  function findAll(): Map<string, Site[]> {
    const found = new Map<string, Site[]>();
    for (const { file, checker } of files.filter((one) => PROVIDES.test(one.file.text))) {
      for (const call of descendants(file, ts.isCallExpression)) {
        const node = PROVIDES.test(calledName(ts, call)) && call.arguments[1];
        if (node) entryOf(found, keyIn(call), (): Site[] => []).push({ node, checker });
      }
    }
    return found;
  }

  let all: Map<string, Site[]> | undefined;
  return (call) =>
    /^(inject|getContext)$/.test(calledName(ts, call)) ? ((all ??= findAll()).get(keyIn(call)) ?? []) : [];
}
