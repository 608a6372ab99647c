import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Compiler } from "../compiler.js";
import type { Project } from "../programs.js";
import { calledName, keyOf } from "../syntax.js";
import { pathOf } from "../texts.js";
import { dependsOn, packageIn } from "../workspace/manifests.js";
import { ancestorsOf } from "../workspace/paths.js";
import { CALL, type Station } from "./sites.js";

/** How SDKs name what makes their client. Other functions, such as `inject`, may hand back what they were given. */
const FACTORY = /^(create(Instance|Client)|getInstance|init|initiali[sz]e|launch)$/;

/** Whether the path from an import calls nothing on its way, or only a factory. */
function staysInLibrary(ts: Compiler, { node, path }: Station): boolean {
  const called = path.indexOf(CALL);
  if (called < 0) return true;
  const imported = ts.isImportSpecifier(node) || ts.isBindingElement(node) ? node : undefined;
  const maker = path[called - 1] ?? keyOf({ name: imported?.propertyName ?? imported?.name });
  return path.length === called + 2 && FACTORY.test(maker ?? "");
}

/** Whether a value is an export of a library, installed or only depended on, or a method of a client that it makes. */
export function comesFromLibrary({ ts, workspace }: Project, station: Station): boolean {
  if (!staysInLibrary(ts, station)) return false;
  const { node } = station;
  const variable = ts.isBindingElement(node) ? node.parent.parent : node;
  const value = ts.isVariableDeclaration(variable) ? variable.initializer : node;
  const from =
    value && ts.isCallExpression(value) && calledName(ts, value) === "require"
      ? value.arguments[0]
      : ts.findAncestor(node, ts.isImportDeclaration)?.moduleSpecifier;
  const name = from && ts.isStringLiteralLike(from) ? packageIn(from.text) : undefined;
  if (!name || name.startsWith("@expt/") || workspace.packages.has(name)) return false;
  return ancestorsOf(dirname(pathOf(node.getSourceFile()))).some(
    (folder) => dependsOn(folder, name) || existsSync(join(folder, "node_modules", name)),
  );
}
