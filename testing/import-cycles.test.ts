import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Linter } from "eslint";
import { expect, it } from "vitest";
import { scratchFolder } from "#testing/project";
import rule from "../scripts/no-import-cycles.js";

/** Writes files that each import one other, and gives what the rule says of the first. */
function lint(imports) {
  const cwd = scratchFolder();
  const files = Object.entries(imports).map(([name, target]) => [
    join(cwd, name),
    target ? `import "${target}";` : "",
  ]);
  for (const [file, text] of files) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
  const config = {
    files: ["**/*.ts"],
    plugins: { expt: { rules: { rule } } },
    rules: { "expt/rule": "error" },
  };
  return new Linter({ cwd }).verify(files[0][1], config, files[0][0]).map(({ message }) => message);
}

it.each([
  ["files", { "a.ts": "./b.js", "b.ts": "./c.js", "c.ts": "./a.js" }, "b.ts → c.ts → a.ts"],
  ["folders", { "a/x.ts": "../b/x.js", "b/x.ts": "", "b/deep/y.ts": "../../a/y.js", "a/y.ts": "" }, "b → a"],
])("the lint rule finds a circle of %s", (_, imports, path) =>
  expect(lint(imports)).toEqual([`This import closes a circle: ${path}.`]),
);

it("the lint rule lets a test import from any folder", () =>
  expect(lint({ "a/x.ts": "../b/x.js", "b/x.ts": "", "b/x.test.ts": "../a/x.js" })).toEqual([]));
