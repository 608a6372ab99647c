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
      "dist/run.js",
      await bundle("", { stdin, platform: "node", packages: "external", jsx: "automatic" }),
    );
    return project.node("dist/run.js");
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

/** Runs `retire --write`, and gives where its errors are. */
async function refusals(project, ...args) {
  const { stdout } = await project.cli(...RETIRE, "--write", "--format", "json", ...args);
  const { problems, written } = JSON.parse(stdout);
  const errors = problems.filter(({ severity }) => severity === "error");
  expect(project.read("experiments.json") === SETTINGS).toBe(!written);
  return errors.map(({ file, line }) => `${file}:${line}`).sort();
}

it("lists what it cannot rewrite safely at its line on disk, and then writes nothing", async () => {
  const project = await projectWith(
    app(`import { client, log } from "./setup.js";
if (user.inCohort("size", "huge")) {
  user.explain("size");
}
const read = (name: "size" | "other") => log(user.activate(name));
read("size");
user.explain("size");
export const late = (ok: boolean) => ok && log(user).inCohort("size", "big");
export function hoists() { if (user.inCohort("size", "huge")) { var user2 = 1; } return user2!; }
export const foreign = (sdk: any) => sdk.activate("size");
const QA = { size: "small" } as const;
log(client.forUser("qa", undefined, { overrides: QA }));
const copy: Record<string, unknown> = { ...user.assignments() };
log(copy.size);
const page = (flags: { isFeatureEnabled(name: "size"): boolean }) => flags.isFeatureEnabled("size");
log([page(user), page({ isFeatureEnabled: () => false })]);`),
  );
  expect(await refusals(project)).toEqual(
    [7, 8, 9, 10, 11, 12, 15, 16].map((line) => `src/app.ts:${line}`).sort(),
  );
});

it("writes nothing while something that is left may be a use, unless that is allowed", async () => {
  const project = await projectWith({
    ...app(`import { isExperimentName } from "./experiments.gen.js";
export const all = ["size"].map((name) => isExperimentName(name) && user.activate(name));
export const sent = JSON.stringify(user.assignments());
export const harmless = [new Set().size, "The size of it"]; // "size"`),
    "public/index.html": '<a href="?expt.size=small">Preview</a>',
    "README.md": 'We tried "size".',
  });
  expect(await refusals(project)).toEqual(["public/index.html:1", "src/app.ts:3", "src/app.ts:4"]);
  expect(await refusals(project, "--allow-leftovers")).toEqual([]);
});

it("rewrites JavaScript and components, lists unused names, and formats only what it changed", async () => {
  const project = await projectWith({
    ".prettierrc": { singleQuote: true },
    "src/app.ts": `import { log, user } from "./setup.js";
log( "as it was" );
for (const item of [1]) if (user.inCohort("size", "big")) { log( "new" ) } else log(item);
`,
    "tools/page.cjs": 'exports.page = (req) => (req.user.inCohort("size", "big") ? 1 : 2);\n',
    "src/App.vue": `<script setup>
import { user } from "./setup.js";
</script>
<template><p v-if="user.activate('size') === 'small'">{{ user.getVariable("size", "label") }}</p></template>`,
  });
  project.link("prettier", "node_modules/prettier");
  const { code, stderr } = await project.cli(...RETIRE, "--write");
  expect([code, stderr]).toEqual([0, expect.stringMatching(/src\/app.ts:3:12 warning: Now unused.*'item'/)]);
  expect(project.read("src/app.ts")).toBe(
    `import { log } from './setup.js';\nlog( "as it was" );\nfor (const item of [1]) {\n  log('new');\n}\n`,
  );
  expect(project.read("tools/page.cjs")).toMatch(/^exports.page = \(_?req\) => 1;\n$/);
  expect(project.read("src/App.vue")).toContain('<p v-if="false">{{ "Buy" }}</p>');
});

it("lets Prettier change neither what JSX holds nor where a listed name is found", async () => {
  const IMPORT = 'import { user } from "./setup.js";\n';
  const LIMIT = 'user.getVariable("size", "limit")';
  const spaces = (limit) => `export const page = <pre>a  b {${limit}}</pre>;\n`;
  const children = (limit) => `import { Suspense } from "react";
export const page = <Suspense><p><b>{${limit}}</b><i>${"long ".repeat(15)}line</i></p> and text</Suspense>;\n`;
  const project = await projectWith({
    ".prettierrc": {},
    "src/spaces.tsx": IMPORT + spaces(LIMIT),
    "src/children.tsx": IMPORT + children(LIMIT),
    ...app(`export const list = [${LIMIT}, "${"long ".repeat(15)}"];
for (const item of list) if (user.inCohort("size", "big")) list.pop(); else String(item);`),
  });
  project.link("prettier", "node_modules/prettier");
  const { code, stderr } = await project.cli(...RETIRE, "--write");
  expect([code, stderr]).toEqual([0, expect.stringMatching(/src\/app.ts:5:12 warning: Now unused.*'item'/)]);
  expect(project.read("src/app.ts").split("\n")[4]).toContain("const item");
  expect(project.read("src/spaces.tsx")).toBe(spaces(-5));
  expect(project.read("src/children.tsx")).toBe(children(-5));
});

it("lists what it leaves untidy, and nothing that was so before", async () => {
  const project = await projectWith({
    "src/hooks.ts": `import { createBindings } from "@expt/react";
import { settings } from "./experiments.gen.js";
export const { useInCohort, useTrackGoal } = createBindings(settings);`,
    "src/noisy.ts": "export const noisy = 1;\nObject.assign(globalThis, { noisy });",
    "src/quiet.ts": "export const quiet = 2;",
    "src/page.tsx": `import { useCallback, useMemo } from "react";
import { useInCohort, useTrackGoal } from "./hooks.js";
import { noisy } from "./noisy.js";
import { quiet } from "./quiet.js";
export function Page({ onBuy }: { onBuy(): void }) {
  const isBig = useInCohort("size", "big");
  const trackGoal = useTrackGoal();
  const count = useMemo(() => (isBig ? 3 : noisy + quiet), [isBig]);
  const buy = useCallback(() => { trackGoal("size", "buy"); onBuy(); }, [trackGoal, onBuy]);
  return (
    <p onClick={buy}>
      Get {isBig ? "many" : "few"} of {"these"}
      {!isBig && <i>now</i>}
      {count}
    </p>
  );
}`,
  });
  const { problems } = JSON.parse((await project.cli(...RETIRE, "--write", "--format", "json")).stdout);
  const lineAt = ({ file, line }) => project.read(file).split("\n")[line - 1].trim();
  expect(problems.map((problem) => [lineAt(problem), problem.message])).toEqual(
    [
      ['import "./noisy.js";', "is imported only because"],
      ["const trackGoal = useTrackGoal();", "only in a list of dependencies"],
      ['Get {"many"} of {"these"}', '{"many"} can be written as text'],
      ["{null}", "shows nothing"],
      ["export const quiet = 2;", "Nothing imports this file"],
    ].map(([line, message]) => [line, expect.stringContaining(message)]),
  );
  expect(project.read("src/page.tsx")).toContain("useMemo(() => 3, [])");
});

it("keeps the branches where folding them would break the types of another file", async () => {
  const project = await projectWith({
    ...app('export const banner = () => (user.inCohort("size", "huge") ? { text: "Sale" } : null);'),
    "src/page.ts":
      'import { banner } from "./app.js";\nconst shown = [banner][0]!();\nexport const text = shown && shown.text;',
  });
  const { code, stderr } = await project.cli(...RETIRE, "--write");
  expect([code, stderr]).toEqual([0, expect.stringContaining("does not compile without them")]);
  expect(project.read("src/app.ts")).toContain("const SIZE_LOST = (): boolean => false;");
  expect((await project.tsc(6)).output).toBe("");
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

it("asks for --everyone where some users have no account to be bucketed by", async () => {
  const project = await projectWith(
    { "src/setup.ts": "export {};" },
    {
      attributes: { team: { type: "string", optional: true } },
      experiments: { size: { cohorts: ["small", "big"], bucketBy: "team" } },
    },
  );
  expect(await project.cli(...RETIRE)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--everyone"),
  });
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
