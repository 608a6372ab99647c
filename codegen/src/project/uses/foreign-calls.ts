import type { ts } from "ts-morph";
import type { Compiler } from "../compiler.js";
import type { UserFile } from "../programs.js";
import { keyOf, memberOf, targetOf } from "../syntax.js";

/** The members under which libraries hold, or call, a function that they were given. */
const HOLDING_MEMBERS = ["current", "value", "default", "call", "apply", "bind"];

const namesByFile = new WeakMap<ts.SourceFile, Set<string | undefined>>();

/** The names that a file declares or assigns to, as variables or as members. */
function namesGivenIn(ts: Compiler, file: ts.SourceFile): Set<string | undefined> {
  const names = namesByFile.get(file) ?? new Set();
  if (namesByFile.has(file)) return names;
  for (const waiting: ts.Node[] = [file]; waiting.length > 0;) {
    const node = waiting.pop()!;
    const target = targetOf(ts, node);
    if (target) names.add(memberOf(ts, target));
    else if (!ts.isPropertyAccessExpression(node)) names.add(keyOf(node as ts.NamedDeclaration));
    node.forEachChild((child) => void waiting.push(child));
  }
  namesByFile.set(file, names);
  return names;
}

/**
 * Gives the way to tell a call such as `schema.parse(…)`, whose method has a name that the user's code gives to nothing.
 * That is a library's own method. Asking the compiler for the same answer would cost a type check of the code around it.
 */
export function foreignCallFinder(ts: Compiler, files: readonly UserFile[]): (node: ts.Node) => boolean {
  const names = new Set<string | undefined>(HOLDING_MEMBERS);
  for (const { file } of files) for (const name of namesGivenIn(ts, file)) names.add(name);
  return (node) => {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
    const { text } = node.expression.name;
    // Nuxt offers what a plugin provides as `name` under `$name`.
    return !names.has(text) && !names.has(text.replace(/^\$/, ""));
  };
}
