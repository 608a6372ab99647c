import { check } from "prettier";
import { expect, test } from "vitest";
import { createProject } from "#testing/project";
import { fixture, fixturePath, model } from "#testing/settings";
import { emitTypeScript } from "./emit.js";

test("the generated file, whole", async () => {
  const path = fixturePath("settings/everything.gen.ts");
  await expect(await emitTypeScript(model(fixture("settings/everything.json")), path)).toMatchFileSnapshot(
    path,
  );
});

test("awkward names and descriptions compile, and stay what they were", async () => {
  const cohorts = ["it's", 'a"b', "x\\", "${y}", "line\nbreak", "\u2028", "\ud800", "$&"];
  const names = [
    "class",
    "3d-view",
    "價格",
    "new-cart",
    "new_cart",
    "newCart",
    "404",
    "1e3",
    "new",
    "__EXPERIMENTS__",
  ];
  const description = "ends */ here\n@ts-expect-error\u2028throw 1 /*";
  const project = createProject({
    "experiments.json": {
      experiments: Object.fromEntries(names.map((name) => [name, { description, cohorts, goals: cohorts }])),
    },
    "src/main.ts": `import { type Experiment, isCohort, isExperimentName, settings } from "./experiments.gen.js";
      const pairs: Experiment[] = ${JSON.stringify(names.flatMap((name) => cohorts.map((cohort) => ({ name, cohort }))))};
      export const result = [
        pairs.every(({ name, cohort }) => isExperimentName(name) && isCohort(name, cohort)),
        Object.keys(settings.experiments).length, isExperimentName("toString"), isCohort("class", "other")];`,
  });
  await project.cli();
  expect((await project.tsc(6, "--noEmit", "false", "--rootDir", "src")).output).toBe("");
  const { stdout } = await project.node(
    "-e",
    'import("./src/main.js").then(({ result }) => console.log(JSON.stringify(result)))',
  );
  expect(JSON.parse(stdout)).toEqual([true, names.length, false, false]);
});

test("the order of the settings does not matter, and names sort by code point", async () => {
  const entries = ["b", "Z", "😀", "\uff5e", "ä", "10", "9"].map((name) => [name, { cohorts: ["a"] }]);
  const emit = (list) => emitTypeScript(model({ experiments: Object.fromEntries(list) }), "/none/out.ts");
  const code = await emit(entries);
  expect(await emit(entries.toReversed())).toBe(code);
  expect(Array.from(code.matchAll(/\{ name: "(.*?)"; cohort/g), (match) => match[1])).toEqual([
    "10",
    "9",
    "Z",
    "b",
    "ä",
    "\uff5e",
    "😀",
  ]);
});

test.each([0, 3, 501])("with %i experiments it compiles and satisfies the user's prettier", async (count) => {
  const style = { singleQuote: true, semi: false, useTabs: true };
  const experiments = Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`e-${index}`, { cohorts: ["a", "b"] }]),
  );
  const project = createProject({ ".prettierrc": style, "experiments.json": { experiments } });
  await project.cli();
  expect(await check(project.read("src/experiments.gen.ts"), { ...style, parser: "typescript" })).toBe(true);
  expect((await project.tsc(7)).output).toBe("");
});

test("whitelisted ids stand in it only as digests", async () => {
  const code = await emitTypeScript(model(fixture("settings/everything.json")), "/none/out.ts");
  expect(code).not.toContain("qa-1");
  expect(code).toMatch(/users: \["[0-9a-f]{16}"\]/);
});
