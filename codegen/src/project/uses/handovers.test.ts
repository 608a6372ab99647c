import { test } from "vitest";
import { expectMarked } from "#testing/marked";
import { createProject } from "#testing/project";

test("follows values that a framework hands from one file to another", async () => {
  const files = {
    "server/app.js": `import { client } from "../src/client.js";
      export function middleware(req, res) {
        req.expt = client.forUser(req.id);
        res.locals.ab = req.expt;
      }`,
    "server/buy.js": `export function buy(request, res) {
        request.expt.track("byu"); // !! "buy"
        const { ab } = res.locals;
        ab.track("signup"); // !! no goal "signup"
        request.analytics.track("byu");
      }`,
    "server/set-elsewhere.js": `export const show = (req) => req.flags.inCohort("map", "big");
      export const buy = (req) => req.flags.track("byu"); // !! "buy"`,
    "src/Imported.vue": `<script setup lang="ts">import { useMap } from "./composables/map.js"; const { size } = useMap();</script>
      <template><p v-if="size === 'bigg'" /></template> <!-- !! "big" -->`,
    "src/Unimported.vue": `<script setup>const { size, other } = useMap();</script>
      <template><p v-if="size === 'bigg' || other === 'bigg'" /></template> <!-- !! "big" -->`,
    "src/composables/map.ts": `import { client } from "../client.js";
      declare function computed<T>(get: () => T): { value: T };
      export const useMap = () => ({ size: computed(() => client.forUser("u").activate("map")), other: "" });`,
    "src/routes/+layout.server.ts": `import { client } from "../client.js";
      export async function load() { return { cohort: client.forUser("u").activate("map"), title: "" }; }`,
    "src/routes/new/+page.svelte": `<script>let { data } = $props();</script>
      {#if data.cohort === "bigg" || data.title === "bigg"}{/if} <!-- !! "big" -->`,
    "src/routes/old/+page.svelte": `<script>export let data;</script>
      {#if data.cohort === "bigg"}{/if} <!-- !! "big" -->`,
    "src/widget.svelte": `<script>import { page } from "$app/stores"; export let data;</script>
      {#if $page.data.cohort === "bigg" || data.cohort === "bigg"}{/if} <!-- !! "big" -->`,
  };
  const project = createProject({
    "package.json": { type: "module", dependencies: { nuxt: "4" } },
    "experiments.json": { experiments: { map: { cohorts: ["old", "big"], goals: ["buy"] } } },
    "src/client.ts": `import { createClient } from "@expt/runtime";
      import { settings } from "./experiments.gen.js";
      export const client = createClient({ settings });`,
    ...files,
  });
  await project.cli();
  await expectMarked(project, files);
});
