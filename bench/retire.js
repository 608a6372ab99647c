import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { LAYOUTS, PACKAGES, workspaceFiles } from "./retire/workspace.js";
import { CLI, fromRoot, median, node, scratchProject, seconds, times, TSC } from "./support.js";

const ROUNDS = Number(process.env.EXPT_BENCH_ROUNDS ?? 3);

/** Makes a Node.js process write what it used to a file as it ends. */
const REPORTER = `process.on("exit", () => require("node:fs").writeFileSync("usage.log", JSON.stringify(process.resourceUsage())));`;

function createWorkspace(configs) {
  const folder = scratchProject({ ...workspaceFiles(), ...configs, "report-usage.cjs": REPORTER });
  const links = [
    ["@expt/react", fromRoot("packages/react")],
    ...["react", "@types/react"].map((name) => [name, fromRoot(`packages/react/node_modules/${name}`)]),
    ["zod", fromRoot("node_modules/zod")],
    ...PACKAGES.map((name) => [`@shop/${name}`, join(folder, "packages", name)]),
  ];
  for (const [name, target] of links) {
    const path = join(folder, "node_modules", name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(target, path);
  }
  node([CLI, "--out", "packages/flags/src/experiments.gen.ts"], folder);
  return folder;
}

/** Runs a program that must succeed, and gives its output, its time and its peak memory. */
function measure(folder, args) {
  let run;
  const time = seconds(() => {
    const options = { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 };
    run = spawnSync(process.execPath, ["--require", "./report-usage.cjs", ...args], options);
  });
  if (run.status !== 0) throw new Error(`${args.join(" ")} failed:\n${run.stdout}${run.stderr}`);
  const usage = JSON.parse(readFileSync(join(folder, "usage.log"), "utf8"));
  const cpuTime = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { stdout: run.stdout, time, cpuTime, memory: usage.maxRSS / 1024 };
}

function compare(layout, { configs, tscArguments }) {
  const folder = createWorkspace(configs);
  const retire = [CLI, "retire", "experiment_0", "--winner", "a_0", "--format", "json"];
  const rounds = times(ROUNDS, () => ({
    tsc: measure(folder, [TSC, ...tscArguments]),
    retire: measure(folder, [...retire, "--out", "packages/flags/src/experiments.gen.ts"]),
  }));

  const sources = Object.keys(workspaceFiles()).filter((path) => /\.tsx?$/.test(path));
  const { files } = JSON.parse(rounds[0].retire.stdout);
  console.log(
    `A React workspace of ${sources.length} files in ${PACKAGES.length} packages, with ${layout}. retire changes ${files.length} files.`,
  );
  for (const [figure, label, unit] of [
    ["time", "Time", "s"],
    ["cpuTime", "CPU time", "s"],
    ["memory", "Peak memory", "MB"],
  ]) {
    const [theirs, ours] = ["tsc", "retire"].map((name) => median(rounds.map((one) => one[name][figure])));
    console.log(
      `${label}: tsc ${theirs.toFixed(1)} ${unit}, retire ${ours.toFixed(1)} ${unit}; ratio ${(ours / theirs).toFixed(2)}`,
    );
  }
}

export default function () {
  for (const [layout, setUp] of Object.entries(LAYOUTS)) compare(layout, setUp);
}
