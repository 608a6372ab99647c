import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { CLI, createProject, exec, ROOT, scratchFolder, TSCONFIG } from "#testing/project";
import { fixture } from "#testing/settings";

const tools = scratchFolder();
const tool = (path) => join(tools, "node_modules", path);
const own = (path) => join(ROOT, "node_modules", path);

beforeAll(async () => {
  const packages = ["prettier@2.8.8", "@biomejs/biome@2"];
  const { code, output } = await exec("npm", ["install", "--prefix", tools, "--no-audit", ...packages]);
  expect(code, output).toBe(0);
});

const ESLINT_CONFIG = `import ts from "${pathToFileURL(own("typescript-eslint/dist/index.js"))}";
  export default [...ts.configs.strictTypeChecked, ...ts.configs.stylisticTypeChecked,
    { languageOptions: { parserOptions: { project: true } } }];`;

test.each([
  ["everything", fixture("settings/everything.json")],
  ["one experiment", { experiments: { 404: { cohorts: ["it's"], variables: { list: [] } } } }],
  ["none", { experiments: {} }],
])("formatters and linters pass the files of %s, and leave them fresh", async (_, settings) => {
  const project = createProject({
    "experiments.json": settings,
    "eslint.config.js": ESLINT_CONFIG,
    "tsconfig.json": { compilerOptions: { ...TSCONFIG.compilerOptions, allowJs: true }, include: ["src/*"] },
  });
  const outs = ["a.ts", "b.js", "c.cjs", "d.mts"].map((name) => ["--out", `src/${name}`]);
  for (const out of outs) await project.cli(...out);
  const files = readdirSync(project.path("src")).map((name) => `src/${name}`);
  const texts = files.map(project.read);
  const pass = async (...args) => {
    const { code, output } = await project.node(...args);
    expect(code, `${args.join(" ")}\n${output}`).toBe(0);
  };

  for (const prettier of [tool("prettier/bin-prettier.js"), own("prettier/bin/prettier.cjs")]) {
    await pass(prettier, "--check", "src");
    await pass(prettier, "--check", "--single-quote", "--use-tabs", "--print-width=40", "src");
  }
  const biome = tool("@biomejs/biome/bin/biome");
  await pass(biome, "ci", "--error-on-warnings", "src");
  const typed = files.filter((name) => name.endsWith("ts"));
  await pass(
    own("eslint/bin/eslint.js"),
    "--fix",
    "--report-unused-disable-directives",
    "--max-warnings=0",
    ...typed,
  );
  expect(files.map(project.read)).toEqual(texts);

  // A formatter that does not heed the comments.
  files.forEach((name, index) =>
    project.write(name, texts[index].replace(/^\/\/ (biome|prettier)-ignore.*\n/gm, "")),
  );
  await pass(biome, "format", "--write", "--semicolons=as-needed", "--line-width=40", "src");
  for (const out of outs) await pass(CLI, "--check", ...out);
});

const ordinary = (index) => ({
  description: `Does variant ${index} sell more?`,
  cohorts: ["control", { name: `a_${index}`, weight: 2, variables: { label: "Now" } }, `b_${index}`],
  traffic: 50,
  audience: { country: { in: ["US", "CA"] }, age: { gte: 18 } },
  whitelist: [{ cohort: "control", users: ["qa-1", "qa-2"] }],
  goals: ["purchase", "share"],
  variables: { label: "Buy", limit: 3 },
});

const many = (count) =>
  JSON.stringify({
    attributes: { country: { type: "string" }, age: { type: "number" } },
    experiments: Object.fromEntries(
      Array.from({ length: count }, (_, index) => [`e_${index}`, ordinary(index)]),
    ),
  });

test("20,000 experiments need no more than 512 MB of heap, and one more is refused", async () => {
  const project = createProject({ "experiments.json": many(20_000) });
  const cli = (...args) => project.node("--max-old-space-size=512", CLI, ...args);
  expect((await cli()).output).toContain("20,000 experiments");
  project.write("experiments.json", many(20_000).replace("b_19999", "other"));
  expect(await cli("--check")).toMatchObject({ code: 1, stderr: expect.stringContaining('"other"') });
  project.write("experiments.json", many(20_001));
  expect(await cli()).toMatchObject({ code: 1, stderr: expect.stringContaining("the limit is 20,000") });
});
