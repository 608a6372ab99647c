import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { modelOf } from "../codegen/dist/settings/load.js";

export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const CLI = fromRoot("codegen/bin/expt-codegen.js");
export const TSC = fromRoot("node_modules/typescript/bin/tsc");

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const compile = (settings) => modelOf({ file: "bench", text: JSON.stringify(settings) }).compiled;

export const node = (args, cwd) =>
  execFileSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28, stdio: "pipe" });

export function seconds(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** Takes the samples in turn, round after round, so that a slow spell hits all alike. Gives each one's median. */
export function interleaved(rounds, samplers) {
  const results = times(rounds, () => Object.values(samplers).map((sample) => sample()));
  return Object.fromEntries(
    Object.keys(samplers).map((name, index) => [name, median(results.map((round) => round[index]))]),
  );
}

export const manyExperiments = (count) => ({
  experiments: Object.fromEntries(
    times(count, (index) => [
      `experiment_${index}`,
      {
        description: `Question ${index}`,
        cohorts: ["control", `a_${index}`, `b_${index}`],
        goals: ["purchase"],
      },
    ]),
  ),
});

export const tsconfig = (...include) => ({
  compilerOptions: {
    strict: true,
    noEmit: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    skipLibCheck: true,
  },
  include,
});

/** A folder with these files and the built runtime, removed at exit. */
export function scratchProject(files) {
  const folder = mkdtempSync(join(tmpdir(), "expt-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  mkdirSync(join(folder, "node_modules/@expt"), { recursive: true });
  symlinkSync(fromRoot("packages/runtime"), join(folder, "node_modules/@expt/runtime"));
  for (const [name, content] of Object.entries({ "package.json": { type: "module" }, ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === "string" ? content : JSON.stringify(content, null, 2),
    );
  }
  return folder;
}
