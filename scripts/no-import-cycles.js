// An ESLint rule against circles of imports, between files and between folders.
// The usual plugins pass over `import type`, and circles of types tangle a design just as much.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";

const targetOf = (file, specifier) =>
  specifier.startsWith(".") ? resolve(dirname(file), specifier.replace(/\.js$/, ".ts")) : undefined;

const parsed = new Map();

function importsOf(file) {
  const changed = statSync(file).mtimeMs;
  if (parsed.get(file)?.changed !== changed) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
    parsed.set(file, {
      changed,
      targets: importedFiles.flatMap(({ fileName }) => targetOf(file, fileName) ?? []),
    });
  }
  return parsed.get(file).targets;
}

/** A file itself, or all the source files in a folder. */
function filesOf(entry) {
  if (!existsSync(entry)) return [];
  if (statSync(entry).isFile()) return [entry];
  return readdirSync(entry, { recursive: true })
    .filter((name) => name.endsWith(".ts") && !name.includes(".test."))
    .map((name) => join(entry, name));
}

/** The entry of `folder` that is or holds `file`, if there is one. */
function entryOf(folder, file) {
  const [name] = relative(folder, file).split(sep);
  return name === ".." ? undefined : join(folder, name);
}

/** The entries of `folder` through which its entry `from` imports its entry `to`, if it does. */
function pathBetween(folder, from, to) {
  const paths = new Map([[from, [from]]]);
  // A Map's loop also visits what is added on the way.
  for (const [entry, path] of paths) {
    if (entry === to) return path;
    for (const target of filesOf(entry).flatMap(importsOf)) {
      const next = entryOf(folder, target);
      if (next && !paths.has(next)) paths.set(next, [...path, next]);
    }
  }
  return undefined;
}

/** An import joins two entries of the innermost folder that holds both files. The second must not lead back to the first. */
function circleOf(file, target) {
  let folder = dirname(file);
  while (!entryOf(folder, target)) folder = dirname(folder);
  return pathBetween(folder, entryOf(folder, target), entryOf(folder, file));
}

export default {
  meta: { type: "problem", schema: [], messages: { circle: "This import closes a circle: {{path}}." } },
  create: (context) => ({
    "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration[source]"(node) {
      const target = node.source.value && targetOf(context.filename, node.source.value);
      const path = target && circleOf(context.filename, target);
      if (path)
        context.report({
          node,
          messageId: "circle",
          data: { path: path.map((entry) => basename(entry)).join(" → ") },
        });
    },
  }),
};
