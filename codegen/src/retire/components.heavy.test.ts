import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createProject, ROOT, TSCONFIG } from "#testing/project";
import { SETTINGS } from "../../../testing/retire/shared.js";
import { outputsOf, RETIRE } from "../../../testing/retire/trial.js";

const CLIENT = `import { createClient } from "@expt/runtime";
import { settings } from "./experiments.gen.js";
export const u = createClient({ settings }).forUser("u");
`;

const require = createRequire(join(ROOT, "testing/package.json"));

const FRAMEWORKS = {
  vue: {
    compile(source) {
      const { compileScript, parse } = require("vue/compiler-sfc");
      return compileScript(parse(source).descriptor, { id: "app", inlineTemplate: true }).content;
    },
    main: `import { createSSRApp } from "vue";
import { renderToString } from "vue/server-renderer";
import App from "./App.vue";
console.log((await renderToString(createSSRApp(App))).replace(/<!--.*?-->/g, ""));
`,
    inScript: `<script setup lang="ts">
import { u } from "./client.js";
const isBig = u.inCohort("map", "big");
const title = isBig ? "Big" : "Small";
const zoom = u.getVariable("map", "zoom");
</script>
<template><p v-if="isBig">{{ title }} {{ zoom }}</p><p v-else>old</p></template>
`,
    inOneOfTwoScripts: `<script>
const title = "Big 60";
export default { inheritAttrs: false };
</script>
<script setup>
import { u } from "./client.js";
u.activate("map");
</script>
<template><p>{{ title }}</p></template>
`,
    inMarkup: `<script setup>
import { u } from "./client.js";
</script>
<template><p v-if="u.inCohort('map', 'big')" :title="u.getVariable('map', 'label')">Big {{ u.getVariable("map", "zoom") }}</p><p v-else>old</p></template>
`,
  },
  svelte: {
    compile: (source) => require("svelte/compiler").compile(source, { generate: "server" }).js.code,
    main: `import { render } from "svelte/server";
import App from "./App.svelte";
console.log(render(App).body.replace(/<!--.*?-->/g, ""));
`,
    inScript: `<script lang="ts">
  import { u } from "./client.js";
  const isBig = u.inCohort("map", "big");
  const title = isBig ? "Big" : "Small";
  const zoom = u.getVariable("map", "zoom");
</script>
{#if isBig}<p>{title} {zoom}</p>{:else}<p>old</p>{/if}
`,
    inMarkup: `<script>
  import { u } from "./client.js";
</script>
{#if u.inCohort("map", "big")}<p title={u.getVariable("map", "label")}>Big {u.getVariable("map", "zoom")}</p>{:else}<p>old</p>{/if}
`,
  },
};

describe.each(Object.keys(FRAMEWORKS))("a %s component", (framework) => {
  const { compile, main, ...sources } = FRAMEWORKS[framework];
  const plugin = {
    name: framework,
    setup: (build) =>
      build.onLoad({ filter: /\.(vue|svelte)$/ }, ({ path }) => ({
        contents: compile(readFileSync(path, "utf8")),
        loader: "ts",
      })),
  };

  it.each(Object.keys(sources))("renders the same after retiring a use %s", async (where) => {
    const project = createProject({
      "experiments.json": SETTINGS,
      "src/client.ts": CLIENT,
      "src/main.js": main,
      [`src/App.${framework}`]: sources[where],
    });
    project.link(framework, `testing/node_modules/${framework}`);
    const render = () => outputsOf(project, [{ name: "app", entry: "src/main.js" }], [plugin]);
    expect(await project.cli()).toMatchObject({ code: 0 });
    const before = await render();
    expect(before.app).toEqual([expect.stringContaining("Big 60")]);

    const { code, output } = await project.cli(...RETIRE, "--write");
    expect(code, output).toBe(0);
    expect(project.read(`src/App.${framework}`)).not.toMatch(/["']map["']/);
    expect(await render()).toEqual(before);
  });
});

it.each([
  [
    "App.vue",
    `<script setup lang="ts">
import { ref } from 'vue'
import { getUser } from './client.js'

const user = getUser()
const size = user.activate('map')
</script>
<template><button @click="user.trackGoal('map', 'buy')">{{ size ?? 'usual' }} {{ ref }}</button></template>`,
    `<script setup lang="ts">
import { ref } from 'vue'
</script>
<template><button @click="() => {}">{{ 'big' }} {{ ref }}</button></template>`,
    "",
  ],
  [
    "App.svelte",
    `<script lang="ts">
  import { getUser, u } from "./client.js";

  const user = getUser();
  user.activate("map");
  $: user.trackGoal("map", "buy", { value: $total });
</script>
<button on:click|once={() => user.trackGoal("map", "buy")}>{u}</button>`,
    `<script lang="ts">
  import { u } from "./client.js";
</script>
<button on:click|once={() => {}}>{u}</button>`,
    "",
  ],
  [
    "Shorthand.vue",
    `<script setup lang="ts">
import { u } from "./client.js";
const mapSize = u.activate("map");
</script>
<template><p v-if="mapSize === 'big'" :map-size /></template>`,
    `<script setup lang="ts">
const mapSize = "big";
</script>
<template><p v-if="true" :map-size /></template>`,
    "unless the markup needs it: 'mapSize'",
  ],
  [
    "External.vue",
    `<script setup>import { u } from "./client.js"; const size = u.activate("map"), isBig = size === "big";</script>
<template src="./external.html" />`,
    `<script setup>import { u } from "./client.js"; const size = "big", isBig = true;</script>
<template src="./external.html" />`,
    "unless the markup needs it: 'u'",
  ],
  [
    "Page.astro",
    `---
import { u } from "./client.js";
const size = u.activate("map");
---
<p>{size === "big"}</p><script is:inline>console.log(size === "big");</script>`,
    `---
const size = "big";
---
<p>{true}</p><script is:inline>console.log(size === "big");</script>`,
    "",
  ],
])("takes out of %s what became unused, or lists it", async (name, before, after, warning) => {
  const project = createProject({
    "experiments.json": SETTINGS,
    "tsconfig.json": { ...TSCONFIG, compilerOptions: { ...TSCONFIG.compilerOptions, noUnusedLocals: true } },
    "src/client.ts": `${CLIENT}const client = createClient({ settings });
      export const getUser = () => client.forUser(client.anonymousId());`,
    [`src/${name}`]: before,
  });
  await project.cli();
  const { code, stderr } = await project.cli(...RETIRE, "--write");
  const notAboutTidying = stderr.replace(/^.* warning: Left to tidy: .*\n/gm, "");
  expect([code, notAboutTidying]).toEqual([0, warning && expect.stringContaining(warning)]);
  expect(project.read(`src/${name}`)).toBe(after);
});

it.each([
  [
    "App.svelte",
    `let total = 0;`,
    `$: { u.trackGoal("map", "buy", { value: total }); console.log("Saved"); }`,
  ],
  [
    "App.svelte",
    `const { value } = $props();`,
    `$effect(() => { u.trackGoal("map", "buy", { value }); console.log("Saved"); });`,
  ],
  [
    "App.vue",
    `const total = ref(0);`,
    `watchEffect(() => { u.trackGoal("map", "buy", { value: total.value }); console.log("Saved"); });`,
  ],
])("refuses to drop a read that makes an effect of %s run again: %s", async (name, state, effect) => {
  const project = createProject({
    "experiments.json": SETTINGS,
    "src/client.ts": CLIENT,
    [`src/${name}`]: `<script>\nimport { u } from "./client.js";\n${state}\n${effect}\n</script>`,
  });
  await project.cli();
  expect(await project.cli(...RETIRE, "--write")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/:4:\d+ .*makes the effect around it run again/),
  });
});
