// An ESLint rule. The usual plugins pass over `import type`, and circles of types tangle a design just as much.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import ts from "typescript";

const targetOf = (file, specifier) =>
  specifier.startsWith(".") ? resolve(dirname(file), specifier.replace(/\.js$/, ".ts")) : undefined;

const importsOf = (file) =>
  existsSync(file)
    ? ts
        .preProcessFile(readFileSync(file, "utf8"))
        .importedFiles.flatMap(({ fileName }) => targetOf(file, fileName) ?? [])
    : [];

/** The files through which `from` imports `to`, if it does. */
function pathBetween(from, to) {
  const paths = new Map([[from, [from]]]);
  // A Map's loop also visits what is added on the way.
  for (const [file, path] of paths) {
    if (file === to) return path;
    for (const next of importsOf(file)) if (!paths.has(next)) paths.set(next, [...path, next]);
  }
  return undefined;
}

export default {
  meta: { type: "problem", schema: [], messages: { circle: "This import closes a circle: {{path}}." } },
  create: (context) => ({
    "ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration[source]"(node) {
      const target = targetOf(context.filename, node.source.value);
      const path = target && pathBetween(target, context.filename);
      if (path)
        context.report({
          node,
          messageId: "circle",
          data: { path: path.map((file) => basename(file)).join(" → ") },
        });
    },
  }),
};
