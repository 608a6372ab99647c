import { mkdirSync, symlinkSync } from "node:fs";
import { expect, it } from "vitest";
import { CLI, createProject, exec, TSCONFIG } from "#testing/project";
import { samplePrograms } from "../../../testing/retire/programs.js";
import { SETTINGS } from "../../../testing/retire/shared.js";
import { outputsOf, RETIRE, trial } from "../../../testing/retire/trial.js";

/** `EXPT_RETIRE_PROGRAMS=3000:7` runs 3,000 programs, with the seeds from 7 on. */
const [COUNT, FIRST_SEED = 1] = (process.env.EXPT_RETIRE_PROGRAMS ?? "300").split(":").map(Number);
if (!(COUNT > 0) || !Number.isInteger(FIRST_SEED))
  throw new Error("EXPT_RETIRE_PROGRAMS must be count or count:seed");

const PER_PROJECT = 100;
const PROJECTS = Array.from({ length: Math.ceil(COUNT / PER_PROJECT) }, (_, index) => ({
  seed: FIRST_SEED + index,
  count: Math.min(PER_PROJECT, COUNT - index * PER_PROJECT),
}));

it.each(PROJECTS)(
  "$count programs from the seed $seed do the same after retiring",
  async ({ seed, count }) => {
    const options = { prettier: seed % 2 === 0, verbatimModuleSyntax: seed % 3 !== 0 };
    const results = await trial(samplePrograms(seed, count), options);
    const [same, refused, changed] = ["same", "refused", "changed"].map((verdict) =>
      results.filter((result) => result.verdict === verdict),
    );
    const ordinary = refused.filter(({ kind }) => kind === "ordinary");
    const tell = (some) =>
      [`EXPT_RETIRE_PROGRAMS=${count}:${seed}`, ...some.map(({ story }) => story)].join("\n");
    console.log(
      `Seed ${seed}: ${same.length} same, ${refused.length} refused (${ordinary.length} ordinary), ${changed.length} changed`,
    );

    expect(changed.length, tell(changed)).toBe(0);
    expect(ordinary.length, tell(ordinary)).toBeLessThanOrEqual(Math.ceil(count * 0.05));
    expect(refused.length, tell(refused)).toBeLessThanOrEqual(Math.ceil(count * 0.3));
  },
);

const CLIENT = `import { createClient } from "@expt/runtime";
import { settings } from "./experiments.gen.js";
export const u = createClient({ settings }).forUser("u");
`;

it("finds a new type error in any of several referenced projects", async () => {
  const names = ["a", "b", "c", "d", "e"];
  const project = createProject({
    "experiments.json": SETTINGS,
    "tsconfig.json": { files: [], references: names.map((path) => ({ path })) },
    "src/client.ts": CLIENT,
    ...Object.fromEntries(
      names.flatMap((name) => [
        [`${name}/tsconfig.json`, { ...TSCONFIG, include: [".", "../src"] }],
        [
          `${name}/main.ts`,
          'export type Map = import("../src/experiments.gen.js").Cohort<"map">;\nexport const old: string = 1;',
        ],
      ]),
    ),
  });
  await project.cli();
  const { problems } = JSON.parse((await project.cli(...RETIRE, "--format", "json")).stdout);
  expect(problems.map(({ file, line }) => `${file}:${line}`).sort()).toEqual(
    names.map((name) => `${name}/main.ts:1`),
  );
});

it("retires in every package of a pnpm workspace", async () => {
  const app = (name) => ({ name, type: "module", dependencies: { "@shop/flags": "workspace:*" } });
  const project = createProject({
    "pnpm-workspace.yaml": "packages:\n  - packages/*\n  - apps/*\n",
    "tsconfig.json": { files: [], references: [] },
    "packages/flags/package.json": { name: "@shop/flags", type: "module", exports: "./src/index.ts" },
    "packages/flags/tsconfig.json": TSCONFIG,
    "packages/flags/experiments.json": SETTINGS,
    "packages/flags/src/index.ts": `${CLIENT}export const MAP = "map";\nexport const isBig = () => u.inCohort(MAP, "big");\n`,
    "apps/web/package.json": app("web"),
    "apps/web/tsconfig.json": {
      ...TSCONFIG,
      compilerOptions: { ...TSCONFIG.compilerOptions, lib: ["es2022", "dom"] },
    },
    "apps/web/src/main.ts": `import { isBig, MAP, u } from "@shop/flags";\nconsole.log(isBig() ? "big" : "old", u.getVariable(MAP, "zoom"));\n`,
    "apps/job/package.json": app("job"),
    "apps/job/main.js": `import { u } from "@shop/flags";\nif (u.activate("map") === "big") console.log("big");\nelse console.log("old");\n`,
  });
  for (const name of ["web", "job"]) {
    mkdirSync(project.path(`apps/${name}/node_modules/@shop`), { recursive: true });
    symlinkSync("../../../../packages/flags", project.path(`apps/${name}/node_modules/@shop/flags`));
  }
  const inFlags = (...args) =>
    exec(process.execPath, [CLI, ...args], { cwd: project.path("packages/flags") });
  const programs = [
    { name: "web", entry: "apps/web/src/main.ts" },
    { name: "job", entry: "apps/job/main.js" },
  ];
  const expected = { web: ["'big' 60"], job: ["'big'"] };

  expect(await inFlags()).toMatchObject({ code: 0 });
  expect(await outputsOf(project, programs)).toEqual(expected);
  const { code, output } = await inFlags(...RETIRE, "--write");
  expect(code, output).toBe(0);
  expect(project.read("packages/flags/experiments.json")).not.toContain('"map"');
  expect(await outputsOf(project, programs)).toEqual(expected);
  expect((await project.tsc(6, "-p", "apps/web")).output).toBe("");
});
