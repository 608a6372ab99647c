import { expect, test } from "vitest";
import { createProject, TSCONFIG } from "#testing/project";
import { fixture } from "#testing/settings";

const PRELUDE = `import { createClient } from "@expt/runtime";
import { settings } from "./experiments.gen.js";
export const client = createClient({ settings }), { inCohort: is, matches } = client.forUser("u", { country: null, plan: null });
`;

async function generated(code, files = {}) {
  const project = createProject({
    "experiments.json": fixture("settings/everything.json"),
    "src/app.ts": PRELUDE + code,
    ...files,
  });
  await project.cli();
  return project;
}

const errorsOf = async (project) =>
  JSON.parse((await project.cli("check", "--format", "json")).stdout).problems.filter(
    ({ severity }) => severity === "error",
  );

test("passes a sound project, and fails once the settings move on", async () => {
  const project = await generated('is("map_size", "big");');
  expect((await project.cli("check")).code).toBe(0);
  project.write("experiments.json", fixture("settings/everything.json").replaceAll('"big"', '"large"'));
  const { code, stderr } = await project.cli("check");
  expect(code).toBe(1);
  expect(stderr).toContain("is stale");
  expect(stderr).toContain('src/app.ts:4:16 There is no cohort "big" in "map_size"');
});

test.each([undefined, 5, 7])(
  "puts wrong names plainly, with the project on TypeScript %s",
  async (version) => {
    const project = await generated(`is("map_sise", "big");
is("map_size", "bigg");
matches({ name: "map_size", cohort: "on" });
client.trackGoal("map_size", "u", "shore");
client.isFeatureEnabled("map_size", "u");
export const count: number = "three".at(0);`);
    if (version) project.link("typescript", `testing/node_modules/typescript-${version}`);
    expect((await errorsOf(project)).map(({ line, message }) => `${line} ${message}`)).toEqual([
      '4 There is no experiment "map_sise": the experiments are "dark_mode", "map_size", "one_click" and "word_art_mode". Did you mean "map_size"?',
      '5 There is no cohort "bigg" in "map_size": the cohorts are "status_quo", "big" and "hella_big". Did you mean "big"?',
      expect.stringContaining('6 There is no cohort "on"'),
      expect.stringMatching(/^7 .* Did you mean "share"\?/),
      expect.stringMatching(/^8 .* not a feature/),
      expect.stringMatching(/^9 Type .*\(TS2322\)$/s),
    ]);
  },
);

test("follows project references", async () => {
  const project = await generated('is("map_size", "bigg");', {
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": TSCONFIG,
  });
  expect(await errorsOf(project)).toMatchObject([{ file: "src/app.ts", line: 4 }]);
});

test("annotates pull requests, and the user's text cannot add a command", async () => {
  const project = createProject({
    "a,b.json": { experiments: { e: { cohorts: ["a"], "100%\n::error::forged": 1 } } },
  });
  const { code, stdout } = await project.cli("check", "a,b.json", "--format", "github");
  expect(code).toBe(1);
  expect(stdout).toMatch(/^::error file=a%2Cb\.json,line=7,col=7::e\."100%25\\n[^\n]*\n$/);
});

test("cannot run without a tsconfig", async () => {
  expect((await (await generated("")).cli("check", "--project", "none.json")).code).toBe(2);
});
