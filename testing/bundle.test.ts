import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { expect, it, vi } from "vitest";
import { bundle } from "#testing/browser";
import { compile, everybodyIn } from "#testing/settings";

it.each([
  ["createClient", 10_000],
  ["fromAssignments", 1000],
])("%s adds at most %d bytes to a page, minified and gzipped", async (name, limit) => {
  const code = await bundle(`export { ${name} } from "@expt/runtime"`, { minify: true });
  expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(limit);
});

it("loads and decides without eval, window, process or Buffer, and starts no timer or request", async () => {
  const code = await bundle('export * from "@expt/runtime"', { format: "iife", globalName: "expt" });
  const edge = { TextEncoder, URL, setTimeout: vi.fn(), fetch: vi.fn(), settings: compile(everybodyIn("b")) };
  const program = `${code}; expt.createClient({ settings }).activateExperiment("e", "用户")`;
  expect(runInNewContext(program, edge, { contextCodeGeneration: { strings: false } })).toBe("b");
  expect([edge.setTimeout.mock.calls, edge.fetch.mock.calls]).toEqual([[], []]);
});
