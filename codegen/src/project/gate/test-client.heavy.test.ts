import { expect, test } from "vitest";
import { expectMarked } from "#testing/marked";
import { createProject, TSCONFIG } from "#testing/project";

const IMPORTS = `import { createTestClient } from "@expt/runtime/testing";
import { settings } from "./experiments.gen.js";`;

async function app(language, files) {
  const project = createProject({
    "experiments.json": {
      experiments: { map_size: { cohorts: ["small", "big"] }, checkout: { cohorts: ["old", "new"] } },
    },
    "tsconfig.json": { ...TSCONFIG, compilerOptions: { ...TSCONFIG.compilerOptions, allowJs: true } },
    [`src/app.${language}`]: `import { createClient } from "@expt/runtime";
      import { settings } from "./experiments.gen.js";
      export const isNew = createClient({ settings }).forUser("u").inCohort("checkout", "new");
      export const isBig = createClient({ settings }).forUser("u").inCohort("map_size", "big");`,
    ...files,
  });
  expect((await project.cli("--out", `src/experiments.gen.${language}`)).code).toBe(0);
  return project;
}

test("check finds wrong names in the cohorts of a test client, and in its calls", async () => {
  const files = {
    "src/app.test.js": `${IMPORTS}
      const cohorts = { checkout: "new", gone: "big" }; // !! no experiment "gone"
      createTestClient({ settings, cohorts });
      const client = createTestClient({ settings, cohorts: { map_size: "bigg" } }); // !! "big"
      client.forUser("u").inCohort("lost", "big"); // !! no experiment "lost"
      client.getVariationName("lost", "u"); // !! no experiment "lost"
      const options = { settings, cohrts: {} }; // !! warning will throw.*"cohorts"
      createTestClient(options);`,
  };
  await expectMarked(await app("js", files), files);
});

test.each(["ts", "js"])(
  "retire drops the winner from them and refuses another cohort, in %s",
  async (language) => {
    const file = `src/app.test.${language}`;
    const project = await app(language, {
      [file]: `${IMPORTS}
export const client = createTestClient({ settings, cohorts: { checkout: "new", map_size: "big" } });
const cohorts = { map_size: "big" }${language === "ts" ? " as const" : ""};
export const other = createTestClient({ settings, cohorts });`,
    });
    const refused = await project.cli("retire", "map_size", "--winner", "small");
    expect(refused.output).toMatch(/app.test.[jt]s:3:\d+ .*overrides the winner/);
    expect(refused.code).not.toBe(0);
    const { code, output } = await project.cli("retire", "map_size", "--winner", "big", "--write");
    expect(code, output).toBe(0);
    expect(project.read(file)).toContain('cohorts: { checkout: "new" }');
    expect(project.read(file)).not.toContain("map_size");
  },
);
