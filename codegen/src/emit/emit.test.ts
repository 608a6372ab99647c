import { check } from "prettier";
import { expect, test } from "vitest";
import { createProject } from "#testing/project";
import { fixture, fixturePath, model } from "#testing/settings";
import { emitTypeScript } from "./emit.js";
import { languageOf } from "./language.js";

test("the generated file, whole", async () => {
  const path = fixturePath("settings/everything.gen.ts");
  await expect(emitTypeScript(model(fixture("settings/everything.json")))).toMatchFileSnapshot(path);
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

test("the order of the settings does not matter, and names sort by code point", () => {
  const entries = ["b", "Z", "😀", "\uff5e", "ä", "10", "9"].map((name) => [name, { cohorts: ["a"] }]);
  const emit = (list) => emitTypeScript(model({ experiments: Object.fromEntries(list) }));
  const code = emit(entries);
  expect(emit(entries.toReversed())).toBe(code);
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

test.each([0, 3])("with %i experiments it compiles and satisfies the user's prettier", async (count) => {
  const style = { singleQuote: true, semi: false, useTabs: true };
  const experiments = Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`e-${index}`, { cohorts: ["a", "b"] }]),
  );
  const project = createProject({ ".prettierrc": style, "experiments.json": { experiments } });
  await project.cli();
  expect(await check(project.read("src/experiments.gen.ts"), { ...style, parser: "typescript" })).toBe(true);
  expect((await project.tsc(7)).output).toBe("");
});

test("whitelisted ids stand in it only as digests", () => {
  const code = emitTypeScript(model(fixture("settings/everything.json")));
  expect(code).not.toContain("qa-1");
  expect(code).toMatch(/users: \["[0-9a-f]{16}"\]/);
});

const APP = `const user = createClient({ settings }).forUser("u-42");
  export const answer = [user.inCohort("e", "a"), isCohort("e", "b")];`;

test.each([
  ["js", "d.ts", { type: "module" }, "export const"],
  ["js", "d.ts", { type: "commonjs" }, "module.exports"],
  ["js", "d.ts", {}, "module.exports"],
  ["mjs", "d.mts", { type: "commonjs" }, "export const"],
  ["cjs", "d.cts", { type: "module" }, "module.exports"],
])(
  "a .%s file has a .%s beside it, and loads in the package %j",
  async (extension, types, manifest, sign) => {
    const project = createProject({
      "package.json": manifest,
      "experiments.json": { experiments: { e: { cohorts: ["a"] } } },
    });
    const out = `src/experiments.gen.${extension}`;
    expect((await project.cli("--out", out)).stdout).toContain(`${out} and src/experiments.gen.${types}`);
    expect(project.read(out)).toContain(sign);
    const script = `import { createClient } from "@expt/runtime";
    import { isCohort, settings } from "./${out}"; ${APP} console.log(String(answer));`;
    expect((await project.node("--input-type=module", "-e", script)).output).toBe("true,false\n");

    project.write(
      "src/app.mjs",
      script.replace("./src/", "./").replace('"a"', '"typo"').replace("console.log", ""),
    );
    const { output } = await project.tsc(
      7,
      "--allowJs",
      "--checkJs",
      "--skipLibCheck",
      "false",
      "--lib",
      "es2022,dom",
    );
    expect(output.trim().split("\n")).toEqual([expect.stringMatching(/^src.app\.mjs.*"typo"/)]);
  },
);

test.each([
  { "package.json": { devDependencies: { vite: "8" } } },
  { "package.json": {}, "src/main.js": 'import "./experiments.gen.js";' },
])("a .js file is a module where a bundler will read it: %j", (files) => {
  expect(languageOf(createProject(files).path("src/experiments.gen.js"))).toBe("module");
});
