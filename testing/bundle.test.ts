import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { expect, it, vi } from "vitest";
import { bundle } from "#testing/browser";
import { compile, everybodyIn } from "#testing/settings";

const bundleOf = (name, entry) => bundle(`export { ${name} } from "@expt/runtime${entry}"`, { minify: true });

// The aims are 6,000 and 14,500 bytes, and both are missed: see docs/performance.md. These limits stop further growth.
it.each([
  ["createCore", 6100, "/core"],
  ["createClient", 16_100, ""],
  ["fromAssignments", 1000, ""],
])("%s adds at most %d bytes to a page, minified and gzipped", async (name, limit, entry) => {
  expect(gzipSync(await bundleOf(name, entry), { level: 9 }).length).toBeLessThanOrEqual(limit);
});

it("the core has nothing of storage, timers or the network in its bundle", async () => {
  const words = /localStorage|getItem|setTimeout|fetch|AbortController/;
  expect(await bundleOf("createCore", "/core")).not.toMatch(words);
  expect(await bundleOf("createCore, remember", "/core")).toMatch(words);
});

it("loads and decides without eval, TextEncoder, URL, window, process or Buffer, and starts no timer or request", async () => {
  const code = await bundle('export * from "@expt/runtime"', { format: "iife", globalName: "expt" });
  const edge = { setTimeout: vi.fn(), fetch: vi.fn(), settings: compile(everybodyIn("b")) };
  const program = `${code}; expt.createClient({ settings }).activateExperiment("e", "用户")`;
  expect(runInNewContext(program, edge, { contextCodeGeneration: { strings: false } })).toBe("b");
  expect([edge.setTimeout.mock.calls, edge.fetch.mock.calls]).toEqual([[], []]);
});

/** Text that only one of the tools for development has, and that minifying keeps. */
const MARKS = { testing: "options.cohorts", preview: "expt_preview", panel: "expt-panel" };
const toolsIn = (code) => Object.keys(MARKS).filter((tool) => code.includes(MARKS[tool]));

it.each([
  ["", []],
  ["/core", []],
  ["/rules", []],
  ["/vwo", []],
  ["/internal", []],
  ["/testing", ["testing"]],
  ["/preview", ["preview"]],
  ["/panel", ["testing", "preview", "panel"]],
])("all of @expt/runtime%s has these tools in its bundle: %j", async (entry, tools) => {
  const code = `export * from "@expt/runtime${entry}"`;
  expect(toolsIn(await bundle(code, { minify: true }))).toEqual(tools);
  // A bundler can leave nothing out of CommonJS.
  expect(toolsIn(await bundle(`module.exports = require("@expt/runtime${entry}")`))).toEqual(tools);
});

it.each([
  ["true", ["testing", "preview", "panel"]],
  ["false", []],
])("the panel's one line, where import.meta.env.DEV is %s, bundles %j", async (isDev, tools) => {
  const app = `import { createClient } from "@expt/runtime";
    import { showPanel } from "@expt/runtime/panel";
    export const client = createClient({});
    if (import.meta.env.DEV) showPanel(client);`;
  expect(toolsIn(await bundle(app, { minify: true, define: { "import.meta.env.DEV": isDev } }))).toEqual(
    tools,
  );
});

it.each([
  ["index", []],
  ["client", []],
  ["proxy", []],
  ["preview", ["preview"]],
  ["panel", ["preview", "panel"]],
])("the entry point %s of @expt/next has these tools in its bundle: %j", async (entry, tools) => {
  const options = { minify: true, external: ["next", "react"], logLevel: "error" };
  expect(toolsIn(await bundle(`export * from "./packages/next/dist/${entry}.js"`, options))).toEqual(tools);
});
