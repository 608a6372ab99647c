import { readdirSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { bundle } from "#testing/browser";
import { createProject, TSCONFIG } from "#testing/project";
import { fixture, fixturePath } from "#testing/settings";

const FILES = readdirSync(fixturePath("retire/before"));
const PROGRAMS = FILES.filter((name) => !/setup|old-map|flags/.test(name));
const SETTINGS = fixture("retire/experiments.json");
const RETIRE = ["retire", "size", "--winner", "big"];

async function projectWith(files, settings = SETTINGS) {
  const strictest = {
    jsx: "react-jsx",
    noUnusedLocals: true,
    noUnusedParameters: true,
    allowUnreachableCode: false,
  };
  const project = createProject({
    "experiments.json": settings,
    "tsconfig.json": { ...TSCONFIG, compilerOptions: { ...TSCONFIG.compilerOptions, ...strictest } },
    "src/setup.ts": fixture("retire/before/setup.ts"),
    "src/react-dom.d.ts": 'declare module "react-dom/server";',
    ...files,
  });
  project.link("@expt/react", "packages/react");
  for (const name of ["react", "react-dom", "@types/react"])
    project.link(name, `packages/react/node_modules/${name}`);
  expect((await project.cli()).code).toBe(0);
  return project;
}

describe("a range of programs", () => {
  let project, before;

  async function outputOf(name) {
    const contents = `import "./src/${name}"; import { output } from "./src/setup.ts"; console.log(JSON.stringify(output));`;
    const stdin = { contents, resolveDir: project.folder };
    project.write(
      "run.js",
      await bundle("", { stdin, platform: "node", packages: "external", jsx: "automatic" }),
    );
    return project.node("run.js");
  }

  beforeAll(async () => {
    const sources = Object.fromEntries(
      FILES.map((name) => [`src/${name}`, fixture(`retire/before/${name}`)]),
    );
    project = await projectWith(
      sources,
      SETTINGS.replace('"type"', '"status": "finished", "winner": "big", "type"'),
    );
    expect((await project.tsc(6)).output).toBe("");
    before = {};
    for (const name of PROGRAMS) before[name] = await outputOf(name);
    const { code, output } = await project.cli(...RETIRE, "--write");
    expect(code, output).toBe(0);
  });

  it.each(PROGRAMS)("%s gives the same output as with the winner forced", async (name) => {
    expect(before[name]).toMatchObject({ code: 0, stderr: "" });
    expect(await outputOf(name)).toEqual(before[name]);
  });

  it.each(FILES)("%s reads as expected", (name) =>
    expect(project.read(`src/${name}`)).toMatchFileSnapshot(fixturePath(`retire/after/${name}`)),
  );

  it("leaves fresh types, and the settings with their comments", async () => {
    expect((await project.cli("check")).code).toBe(0);
    expect(project.read("experiments.json")).toBe(SETTINGS.replace(/ {4}"size": \{.*?\n {4}\},\n/s, ""));
  });
});

const app = (code) => ({ "src/app.ts": `import { user } from "./setup.js";\n${code}\n` });

it("shows a diff unless told to write, and keeps a file's encoding and line ends", async () => {
  const code =
    '\uFEFFimport { user } from "./setup.js";\r\nif (user.inCohort("size", "big")) {\r\n  user.track("buy");\r\n}\r\n';
  const project = await projectWith({ "src/app.ts": code });
  expect((await project.cli(...RETIRE)).stdout).toContain('-  user.track("buy");\n-}\n+user.track("buy");');
  expect([project.read("src/app.ts"), project.read("experiments.json")]).toEqual([code, SETTINGS]);
  await project.cli(...RETIRE, "--write");
  expect(project.read("src/app.ts")).toBe(
    '\uFEFFimport { user } from "./setup.js";\r\nuser.track("buy");\r\n',
  );
});

it("lists what it cannot rewrite safely, and then writes nothing", async () => {
  const project = await projectWith(
    app(`import type { ExperimentName } from "./experiments.gen.js";
const read = <E extends ExperimentName>(name: E) => user.activate(name);
read("size");
user.explain("size");
export const any = (cohort: "big" | "huge") => user.inCohort("size", cohort);
export const maybe = (one?: typeof user) => one?.activate("size");
export function hoists() { if (user.inCohort("size", "huge")) { var user2 = 1; } return user2!; }
(user as any).inCohort("size", "big");`),
  );
  const { code, stdout } = await project.cli(...RETIRE, "--write", "--format", "json");
  const errors = JSON.parse(stdout).problems.filter(({ severity }) => severity === "error");
  expect([code, errors.map(({ line }) => line).sort(), project.read("experiments.json")]).toEqual([
    1,
    [4, 5, 6, 7, 8, 9],
    SETTINGS,
  ]);
});

it("writes nothing if the result would not compile", async () => {
  const project = await projectWith(
    app('export type Size = import("./experiments.gen.js").Cohort<"size">;\nuser.activate("size");'),
  );
  expect(await project.cli(...RETIRE, "--write")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("After retiring"),
  });
  expect(project.read("src/app.ts")).toContain("activate");
});

it("asks for --everyone, and keeps the share of a group reserved", async () => {
  const settings = JSON.parse(SETTINGS.replace(/\/\/.*/g, ""));
  settings.attributes = { age: { type: "number", optional: true } };
  settings.experiments.size.audience = { age: 1 };
  settings.groups = { g: ["size", "other"].map((experiment) => ({ experiment, share: 50 })) };
  const project = await projectWith({}, settings);
  expect(await project.cli(...RETIRE, "--write")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--everyone"),
  });
  await project.cli(...RETIRE, "--write", "--everyone");
  expect(JSON.parse(project.read("experiments.json")).groups.g).toEqual([
    { share: 50 },
    { experiment: "other", share: 50 },
  ]);
});

it("usages and check understand the React bindings", async () => {
  const project = await projectWith({ "src/page.tsx": fixture("retire/before/page.tsx") });
  const { size } = JSON.parse((await project.cli("usages", "--format", "json")).stdout).experiments;
  expect(size.filter(({ file }) => file === "src/page.tsx").map(({ call }) => call)).toEqual([
    "useInCohort",
    "Variation",
    "trackGoal",
    "useVariable",
    "Variation",
  ]);
  expect((await project.cli("check")).stderr.match(/goal "\w+" of "size"/g)).toEqual([
    'goal "buy" of "size"',
  ]);
});

it("keeps a member of a VWO group in the settings, and lists a call that VWO refuses", async () => {
  const source = (call) => `import { createClient } from "@expt/runtime";
    import { settings } from "./experiments.gen.js";
    export const answer = createClient({ settings }).${call}("quick_pay", "u");`;
  const project = createProject({
    "vwo.json": fixture("settings/vwo.json"),
    "src/app.ts": source("activateExperiment"),
  });
  await project.cli("import", "vwo.json");
  await project.cli();
  const retire = () => project.cli("retire", "quick_pay", "--winner", "Control", "--write");
  expect(await retire()).toMatchObject({ code: 1, stderr: expect.stringContaining("always gives null") });

  project.write("before.json", project.read("experiments.json"));
  project.write("src/app.ts", source("isFeatureEnabled"));
  expect([(await retire()).code, project.read("src/app.ts").trim()]).toEqual([
    0,
    "export const answer = true;",
  ]);
  const { experiments } = JSON.parse(
    (await project.cli("diff", "before.json", "experiments.json", "--format", "json")).stdout,
  );
  expect(experiments["Home banner"]).toEqual({ switched: 0, joined: 0, left: 0 });
  expect(JSON.parse(project.read("experiments.json")).experiments.quick_pay).toMatchObject({
    status: "finished",
    winner: "Control",
  });
});
