import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { ROOT } from "#testing/project";
import { fixturePath } from "#testing/settings";

it("each package exports what it has promised, types included", async () => {
  const entries = readdirSync(join(ROOT, "packages")).flatMap((folder) => {
    const { name, exports } = JSON.parse(
      readFileSync(join(ROOT, "packages", folder, "package.json"), "utf8"),
    );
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
  const lines = entries.flatMap(([entry, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map(({ name }) => `${entry} ${name}\n`),
  );
  await expect(lines.sort().join("")).toMatchFileSnapshot(fixturePath("exports.txt"));
});
