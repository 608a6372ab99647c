import { symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createProject, exec, TSCONFIG } from "#testing/project";

const SETTINGS = {
  attributes: { age: { type: "number", optional: true } },
  experiments: {
    map_size: { cohorts: ["small", "big"], goals: ["purchase"], variables: { zoom: 1 } },
    checkout: { type: "feature-test", cohorts: ["old", "new"] },
  },
};
const CLIENT = `import { createClient } from "@expt/runtime";
import { settings } from "./experiments.gen.js";
export const client = createClient({ settings });
export const user = client.forUser("u");`;

/** Runs `check`, and holds its findings to the lines that end in "!! what the message says". */
async function expectMarked(project, files, ...args) {
  const { stdout, stderr } = await project.cli("check", ...args, "--format", "json");
  const found = JSON.parse(stdout)
    .problems.filter(({ file }) => !file.endsWith("experiments.json"))
    .map(({ file, line, severity, message }) => `${file}:${line} ${severity}: ${message}`);
  const marked = Object.entries(files)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([file, text]) =>
      String(text)
        .split("\n")
        .flatMap((code, index) => {
          const [, warning, words] = /!! (warning )?(.*?)( -->)?$/.exec(code) ?? [];
          const pattern = `^${file}:${index + 1} ${warning ? "warning" : "error"}: .*${words}`;
          return words ? expect.stringMatching(new RegExp(pattern, "s")) : [];
        }),
    );
  expect(found, stderr).toEqual(marked);
}

async function checked(files, ...args) {
  const project = createProject({ "experiments.json": SETTINGS, "src/client.ts": CLIENT, ...files });
  expect((await project.cli()).code).toBe(0);
  await expectMarked(project, files, ...args);
  return project;
}

test("finds typos where types cannot tell, and leaves strangers alone", async () => {
  await checked({
    "src/any.ts": `import { createClient } from "@expt/runtime";
      import { client, user } from "./client.js";
      declare const request: any;
      request.user.inCohort("map_size", "bigg"); // !! Did you mean "big"
      request.user.activate("map_sise"); // !! Did you mean "map_size"
      request.tabs.activate("settings");
      request.analytics.track("purchased");
      request.client.trackGoal("map_size", request.id, "purchas"); // !! "purchase"
      request.user.trackGoal("map_size", "purchase", { value: 1 });
      request.client.getVariable("map_size", "u-1", "zom"); // !! "zoom"
      request.user.matches({ name: "map_size", cohort: "huge" }); // !! no cohort "huge"
      const loose: any = client, { inCohort: is } = loose.forUser("u");
      is("renamed_long_ago", "big"); // !! no experiment
      loose.forUser("u").track("signup"); // !! no goal
      is("map_size", request.flag ? "big" : "tiny"); // !! no cohort "tiny"
      user.inCohort("map_size", "bigg" as never); // !! "big"
      export const widened = async (one: ReturnType<typeof createClient>) => [
        (await one.loadUser("u")).inCohort("map_size", "bigg"), // !! "big"
        (await one.loadUser("u")).inCohort("somebody_elses", "x"),
      ];
      interface Flags { activate(name: string): string | null }
      const page = (flags: Flags) => flags.activate("mapsize"); // !! "map_size"
      page(user as Flags);
      class Theirs { inCohort(_: string, __: string) {} }
      new Theirs().inCohort("map_size", "theirs");
      const theirs: any = { inCohort() {} }, made: any = new Theirs();
      theirs.inCohort("map_size", "theirs");
      made.inCohort("map_size", "theirs");
      declare const declared: { inCohort(a: string, b: string): void };
      declared.inCohort("map_size", "theirs");
      // @ts-expect-error A test may mean it.
      user.inCohort("map_size", "bigg");`,
    "src/unchecked.ts": `// @ts-nocheck
      import { user } from "./client.js";
      user.inCohort("map_size", "bigg"); // !! "big"
      user.isFeatureEnabled("map_size"); // !! not a feature`,
    "scripts/report.mjs": `import { client, user } from "../src/client.js";
      import sdk from "other-sdk";
      sdk.inCohort("map_size", "theirs");
      const FLAGS = { map: "map_size" };
      user.inCohort(FLAGS.map, "bigg"); // !! "big"
      const within = (name, cohort) => user.inCohort(name, cohort);
      within("checkout", "neww"); // !! "new"
      const sized = (cohort) => user.inCohort("map_size", cohort);
      sized("smal"); // !! "small"
      const cohort = user.activate("map_size");
      if (cohort === "large") console.log(); // !! no cohort "large"
      switch (cohort ?? "none") {
        case "none":
        case "smalll": // !! "small"
      }
      const all = user.assignments();
      console.log(all.map_size === "bigg"); // !! "big"
      const { gone } = all; // !! no experiment "gone"
      client.forUser("u", { agee: 3 }); // !! "age"
      client.forUser("u", {}, { overrides: { map_size: "bigg" } }); // !! "big"`,
    "scripts/legacy.cjs": `module.exports = (req) => req.user.inCohort("map_size", "bigg"); // !! "big"`,
    "scripts/distant.js": `// This file reads what was Generated by expt-codegen.
      import * as all from "../src/client.js";
      const { user } = all;
      all.user.activate("gone"); // !! no experiment
      class Cart {
        constructor(buyer) { this.buyer = buyer; }
        pay() { this.buyer.track("paid"); } // !! no goal
      }
      new Cart(user);
      const sizes = ["small", "bigg", "other"]; // !! "big"
      sizes.some((size) => user.inCohort("map_size", size));
      for (const name of ["checkout", "map_sise"]) user.activate(name); // !! "map_size"
      ["smal", "new", "none"].includes(user.activate("map_size")); // !! "small"
      ({ small: 1, bigg: 2, fallback: 3 })[user.activate("map_size")]; // !! "big"`,
    "tools/forward.js": `import { user } from "../src/client.js";
      forward("checkout", "new");
      forward("checkout", "neww"); // !! "new"
      function forward(...given) { return user.inCohort(...given); } // !! warning "any"`,
    "scripts/sdks.cjs": `const sdk = require("other-sdk"), { launch } = require("absent-sdk");
      sdk.isFeatureEnabled("map_size");
      sdk.createInstance({}).getVariable("mapsize", "u", "zoom");
      launch({}).getVariationName("mapSize", "u");
      sdk.useContext().activate("mapsize"); // !! "map_size"
      module.exports = (request) => request.theirs.activate("checkout_2", "u");`,
    "scripts/package.json": { dependencies: { "absent-sdk": "1" } },
    "node_modules/other-sdk/index.js": "",
  });
});

test("warns of a misspelt attribute or option that arrives in a variable", async () => {
  await checked({
    "src/app.ts": `import { client, user } from "./client.js";
      const attributes = { agee: 3, name: "x" } as { age?: number }; // !! warning "agee".*"age"
      client.forUser("u", attributes);
      const whole = { age: 3, page: 1 };
      client.forUser("u", whole);
      const options = { userAgent: "", overides: {} }; // !! warning "overrides"
      client.activateExperiment("map_size", "u", undefined, options);
      const goal = { eventId: 1, valeu: 2 }; // !! warning "value"
      user.track("purchase", goal);
      const QA = { checkout: "new", map_sise: "big" } as const; // !! "map_size"
      client.forUser("u", undefined, { overrides: QA });`,
  });
});

test("reads the scripts and templates of components, which a project may import", async () => {
  await checked({
    "tsconfig.json": { ...TSCONFIG, compilerOptions: { ...TSCONFIG.compilerOptions, composite: true } },
    "src/main.ts": `import App, { type Props } from "./App.vue";
      import Missing from "./Missing.vue"; // !! TS2307
      export const props: Props = { id: App.id + Missing };`,
    "src/App.vue": `<script setup lang="ts">
      import { user } from "./client.js";
      export interface Props { id: string }
      const cohort = computed(() => user.activate("map_size"));
      </script>
      <template>
        <p v-if="user.inCohort('map_size', 'bigg')" /> <!-- !! "big" -->
        <p v-if="cohort === 'smal'" /> <!-- !! "small" -->
        {{ $experiments.isFeatureEnabled("checkout") }}
      </template>`,
    "src/Page.svelte": `<script>import { user } from "./client.js";</script>
      {#if user.inCohort("map_size", "bigg")}big{/if} <!-- !! "big" -->`,
    "src/Options.vue": `<script>
      import { user } from "./client.js";
      export default {
        data: () => ({ visitor: user }),
        computed: {
          size() { return user.activate("map_size"); },
          isBig() { return this.size === "bigg"; }, // !! "big"
        },
        methods: { is: (name, cohort) => user.inCohort(name, cohort) },
      };
      </script>
      <template>
        <p v-if="is('map_size', 'smal')" /> <!-- !! "small" -->
        <p v-if="size === 'bigg'" /> <!-- !! "big" -->
        <p @click="visitor.track('paid')" /> <!-- !! no goal -->
      </template>`,
    "src/Store.svelte": `<script>
      import { user } from "./client.js";
      const store = writable(user);
      setContext("ab", user);
      $: size = $store.activate("map_size");
      getContext("ab").track("paid"); // !! no goal
      getContext("analytics").track("paid");
      </script>
      {#if size === "bigg"}big{/if} <!-- !! "big" -->`,
    "src/index.astro": `---
      const { user } = Astro.locals;
      ---
      {user.inCohort("map_size", "bigg") && <p>big</p>} <!-- !! "big" -->`,
  });
});

test("reads what git does not ignore, and names what it cannot read", async () => {
  const typo = 'globalThis.user.inCohort("map_size", "bigg");';
  const files = {
    ".gitignore": "node_modules\n/cache\n",
    ".exptignore": "samples/\n",
    "cache/a.js": typo,
    "samples/a.js": typo,
    "dist/a.js": typo,
    "tools/a.js": `${typo} // !! "big"`,
    "tools/marked.js": `\uFEFF\r\n${typo} // !! "big"`,
    "tsconfig.json": { files: [] },
    "tools/broken.js": 'user.inCohort("map_size", "big"; // !! cannot be read',
    "tools/Broken.vue": '<script>user.inCohort("map_size", "big") // !! cannot be read',
    "tools/unrelated.js": "export const <%= name %> = 1;",
  };
  const project = await checked(files);
  await exec("git", ["init", "-q"], { cwd: project.folder });
  symlinkSync("nowhere.js", project.path("tools/link.js"));
  const wide = `\uFEFF\r\n${typo} // !! "big"`;
  writeFileSync(project.path("tools/wide.js"), wide, "utf16le");
  await expectMarked(project, {
    ...files,
    "tools/wide.js": wide,
    "tools/link.js": "!! Cannot read tools/link.js",
  });
});

test("sees a whole workspace through a stale build, but not an app with settings of its own", async () => {
  const files = {
    "pnpm-workspace.yaml": "",
    "tsconfig.json": { compilerOptions: TSCONFIG.compilerOptions },
    "packages/ab/package.json": {
      name: "@acme/ab",
      type: "module",
      exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } },
    },
    "packages/ab/tsconfig.json": TSCONFIG,
    "packages/ab/experiments.json": SETTINGS,
    "packages/ab/src/main.ts": `${CLIENT}\nexport const { inCohort: sees } = user;`,
    "packages/ab/dist/index.d.ts":
      'export declare const sees: (name: "map_size", cohort: "huge") => boolean;',
    "apps/web/package.json": { name: "web", type: "module" },
    "apps/web/tsconfig.json": {
      compilerOptions: { ...TSCONFIG.compilerOptions, paths: { "@/*": ["./src/*"] } },
    },
    "packages/ui/package.json": { name: "@acme/ui", type: "module", exports: "./dist/index.js" },
    "packages/ui/tsconfig.json": TSCONFIG,
    "packages/ui/src/index.ts": 'export { sees } from "@acme/ab";',
    "apps/blog/package.json": { name: "blog", scripts: { prepare: "expt-codegen config/ab.json" } },
    "apps/blog/config/ab.json": { experiments: { map_size: { cohorts: ["theirs"] } } },
    "apps/blog/page.js": 'globalThis.user.inCohort("map_size", "theirs");',
    "apps/web/src/ab.ts": 'export { sees as is } from "@acme/ui";',
    "apps/web/src/page.ts": `import { is } from "@/ab.js";
      is("map_size", "big");
      is("map_size", "huge"); // !! no cohort "huge"`,
    "apps/admin/package.json": { name: "admin", type: "module" },
    "apps/admin/tsconfig.json": TSCONFIG,
    "apps/admin/experiments.json": { experiments: { map_size: { cohorts: ["theirs"] } } },
    "apps/admin/src/client.ts": `${CLIENT}
      import { sees } from "@acme/ab";
      user.inCohort("map_size", "theirs");
      (globalThis as any).user.inCohort("map_size", "theirs");
      sees("map_size", "theirs"); // !! no cohort "theirs"`,
  };
  const project = createProject(files);
  for (const folder of ["packages/ab", "apps/admin"])
    await project.cli(`${folder}/experiments.json`, "--out", `${folder}/src/experiments.gen.ts`);
  const settings = "packages/ab/experiments.json";
  await expectMarked(project, files, settings);

  symlinkSync(project.path("packages"), project.path("node_modules/@acme"));
  const broken = { ...files, "apps/web/src/z.ts": "export const a: 1 = 2; // !! TS2322" };
  project.write("apps/web/src/z.ts", broken["apps/web/src/z.ts"]);
  await expectMarked(project, broken, settings, "--project", "apps/web", "--project", "packages/ab");

  const { stdout } = await project.cli("usages", "--settings", settings, "--format", "json");
  expect(
    JSON.parse(stdout)
      .experiments.map_size.map(({ file }) => file)
      .sort(),
  ).toEqual(["apps/admin/src/client.ts", "apps/web/src/page.ts", "apps/web/src/page.ts"]);
});
