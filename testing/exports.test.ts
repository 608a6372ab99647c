import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { ROOT } from "#testing/project";
import { fixturePath } from "#testing/settings";

const entries = readdirSync(join(ROOT, "packages")).flatMap((folder) => {
  const { name, exports } = JSON.parse(readFileSync(join(ROOT, "packages", folder, "package.json"), "utf8"));
  return Object.entries(exports)
    .filter(([path]) => !/internal|package\.json/.test(path))
    .map(([path, target]) => [
      name + path.slice(1),
      join(ROOT, "packages", folder, (target.import ?? target).replace(/js$/, "d.ts")),
    ]);
});
const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, types: [], noLib: true },
);
const checker = program.getTypeChecker();

it("each package exports what it has promised, types included", async () => {
  const lines = entries.flatMap(([entry, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map(({ name }) => `${entry} ${name}\n`),
  );
  await expect(lines.sort().join("")).toMatchFileSnapshot(fixturePath("exports.txt"));
});

// With `declaration`, the compiler must write a name for every type that it infers. It can spell out an alias
// that its file keeps to itself, but neither an interface nor an alias that only an inner file exports.
it("every type that a public one leads to can be named", () => {
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exported = new Set(
    entries
      .flatMap(([, file]) =>
        checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))),
      )
      .map(resolve),
  );
  const reached = new Set(exported);
  const nameless = new Set();
  function visit(node) {
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    const found = name && checker.getSymbolAtLocation(name);
    const symbol = found && resolve(found);
    const declaration = symbol?.declarations?.[0];
    if (
      declaration &&
      ts.isSourceFile(declaration.parent) &&
      !declaration.parent.fileName.includes("node_modules")
    ) {
      reached.add(symbol);
      const needsName =
        ts.isInterfaceDeclaration(declaration) ||
        ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export;
      // What an interface extends is never the type of a value.
      if (needsName && ts.isTypeReferenceNode(node) && !exported.has(symbol))
        nameless.add(`${relative(ROOT, declaration.parent.fileName)} ${symbol.name}`);
    }
    ts.forEachChild(node, visit);
  }
  for (const symbol of reached) symbol.declarations.forEach(visit);
  expect(reached.size).toBeGreaterThan(exported.size);
  expect([...nameless].sort()).toEqual([]);
});
