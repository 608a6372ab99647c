import { readdirSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { CLI, createProject } from "#testing/project";

const RETIRE = ["retire", "map", "--winner", "big", "--write"];
const COHORT = '"old" | "big" | null';

/** A project whose files in `src` get `client` and `user` from a module of their own. */
async function projectWith(sources, others = {}) {
  const project = createProject({
    "experiments.json": { experiments: { map: { cohorts: ["old", "big"], goals: ["buy"] } } },
    "src/setup.ts": `import { createClient } from "@expt/runtime";
      import { settings } from "./experiments.gen.js";
      export const client = createClient({ settings });
      export const user = client.forUser("u");`,
    ...Object.fromEntries(
      Object.entries(sources).map(([name, code]) => [
        `src/${name}.ts`,
        `import { ${code.includes("client.") ? "client" : "user"} } from "./setup.js";\n${code}\n`,
      ]),
    ),
    ...others,
  });
  expect((await project.cli()).code).toBe(0);
  return project;
}

const SOURCES = {
  branch: 'export function page() {\n  if (user.inCohort("map", "old")) return "Old";\n  return "Big";\n}',
  field: `export class Page {
  readonly cohort = user.activate("map");
  readonly width = user.inCohort("map", "big") ? "wide" : "narrow";
}`,
  caught: `type Order = { totals?: { gross: number } };
function report(order: Order) {
  user.trackGoal("map", "buy", { value: order.totals!.gross });
}
export function status(order: Order) {
  try {
    report(order);
    return 200;
  } catch {
    return 400;
  }
}`,
  fallback: 'export const cohortFor = (forced?: string): string => forced ?? user.activate("map") ?? "old";',
  menu: 'export const ids = [{ id: 1 }, user.inCohort("map", "old") && { id: 2 }].filter((one) => !!one).map(({ id }) => id);',
};

const FRAMEWORKS = {
  "server/hooks.js": `import { client } from "../src/setup.js";
export const handle = (event) => void (event.locals.visitor = client.forUser("u"));\n`,
  "server/page.js": 'export const load = (event) => ({ cohort: event.locals.visitor.activate("map") });\n',
  "composables/useAb.ts":
    'import { client } from "../src/setup.js";\nexport const useAb = () => client.forUser(readId());\n',
  "pages/index.vue": `<script setup lang="ts">
const cohort = useAb().activate("map");
const later = computed(() => useAb().activate("map"));
useAb().trackGoal("map", "buy");
</script>
<template><p v-if="cohort === 'old'">{{ cohort }} {{ later }}</p></template>\n`,
};

describe("a project that can be rewritten", () => {
  let project, stderr;
  beforeAll(async () => {
    project = await projectWith(SOURCES, FRAMEWORKS);
    const result = await project.cli(...RETIRE);
    expect(result.code, result.output).toBe(0);
    stderr = result.stderr;
  });

  it("loses the losing branch, the import and the experiment", () => {
    expect(project.read("src/branch.ts")).toBe('export function page() {\n  return "Big";\n}\n');
    expect(project.read("experiments.json")).not.toContain("map");
  });

  it("keeps the types of fields, which a template may compare", () => {
    expect(project.read("src/field.ts")).toContain(`cohort = "big" as ${COHORT};`);
    expect(project.read("src/field.ts")).toMatch(
      /width = "wide" as ("wide" \| "narrow"|"narrow" \| "wide");/,
    );
  });

  it("keeps a read that throws into a caller's catch, and lists it", () => {
    expect(project.read("src/caught.ts")).toContain("{\n  order.totals!.gross;\n}");
    expect(stderr).toContain("src/caught.ts:3:3 warning: Left to tidy: The read of order.totals!.gross");
  });

  it("drops a fallback and a list element that can no longer be reached", () => {
    expect(project.read("src/fallback.ts")).toContain('=> forced ?? "big";');
    expect(project.read("src/menu.ts")).toContain("[{ id: 1 }].filter(");
  });

  it("knows a user object that a framework hands on without a type", () => {
    expect(project.read("server/page.js")).toContain('({ cohort: "big" })');
    expect(project.read("pages/index.vue")).toBe(`<script setup lang="ts">
useAb();
const cohort = "big";
const later = computed(() => { useAb(); return ("big" as ${COHORT}); });
useAb();
</script>
<template><p v-if="false">{{ cohort }} {{ later }}</p></template>\n`);
    expect(stderr).toMatch(/index.vue:7:\d+ warning: Left to tidy: This is now always false/);
  });
});

it("refuses a cohort that a helper forces, and an object that may be somebody else's", async () => {
  const forcing = (body, call) =>
    `const as = (overrides: any) => client.forUser("u", {}, { overrides });\n${body}\n${call};`;
  const project = await projectWith(
    {
      shorthand: forcing("const force = (map: string) => as({ map });", 'force("old")'),
      computed: forcing(
        "const force = (name: string, to: string) => as({ [name]: to });",
        'force("map", "old")',
      ),
      assigned: forcing(
        "const all: any = {}, force = (name: string) => as((all[name] = 'old') && all);",
        'force("map")',
      ),
      paired: forcing(
        "const force = (name: string) => as(Object.fromEntries([[name, 'old']]));",
        'force("map")',
      ),
    },
    { "tools/tabs.js": 'export const open = (app) => app.tabs.activate("map");\n' },
  );
  const { problems, written } = JSON.parse(
    (await project.cli(...RETIRE, "--allow-leftovers", "--format", "json")).stdout,
  );
  const errors = problems.filter(({ severity }) => severity === "error");
  expect(written).toBe(false);
  expect(errors.map(({ file, line }) => `${file}:${line}`).sort()).toEqual([
    "src/assigned.ts:4",
    "src/computed.ts:4",
    "src/paired.ts:4",
    "src/shorthand.ts:3",
    "tools/tabs.js:1",
  ]);
});

it.skipIf(process.platform === "win32")(
  "finishes writing when Ctrl-C arrives half way, and then stops",
  async () => {
    const project = await projectWith(
      { a: SOURCES.branch, b: SOURCES.branch },
      {
        "interrupt.cjs": `const fs = require("node:fs");
        const { renameSync } = fs;
        fs.renameSync = (...args) => (renameSync(...args), process.kill(process.pid, "SIGINT"));
        require("node:module").syncBuiltinESMExports();`,
      },
    );
    const { code, stdout } = await project.node("--require", "./interrupt.cjs", CLI, ...RETIRE);
    expect({ code, stdout }).toEqual({ code: "SIGINT", stdout: expect.stringContaining("Retired") });
    expect(readdirSync(project.path("src")).sort()).toEqual([
      "a.ts",
      "b.ts",
      "experiments.gen.ts",
      "setup.ts",
    ]);
    for (const file of ["src/a.ts", "src/b.ts", "src/experiments.gen.ts", "experiments.json"])
      expect(project.read(file)).not.toMatch(/\bmap\b/);
  },
);
