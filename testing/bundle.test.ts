import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { expect, it, vi } from "vitest";
import { bundle } from "#testing/browser";
import { compile, everybodyIn } from "#testing/settings";

const bundleOf = (name, entry) => bundle(`export { ${name} } from "@expt/runtime${entry}"`, { minify: true });

it.each([
  ["createCore", 6000, "/core"],
  ["createClient", 14_500, ""],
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
