// Runs the main job on fixtures/demo-app, and fails if any step ends otherwise than it should.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("../fixtures/demo-app", import.meta.url)));
const PROGRAMS = {
  "expt-codegen": ["node_modules/expt-codegen/bin/expt-codegen.js"],
  tsc: ["node_modules/typescript/bin/tsc"],
  node: [],
};

function run(command, expectedStatus = 0) {
  console.log(`\n$ ${command}`);
  const [program, ...args] = command.split(" ");
  const { status } = spawnSync(process.execPath, [...PROGRAMS[program], ...args], {
    stdio: ["ignore", 1, 1],
  });
  if (status === expectedStatus) return;
  console.error(`This step should have ended with exit code ${expectedStatus}.`);
  process.exit(1);
}

console.log(`1. Settings in, types out\n\n${readFileSync("experiments.json", "utf8").trim()}`);
run("expt-codegen generate");

console.log(
  `\n2. The compiler rejects three mistakes\n\n${readFileSync("mistakes/typos.ts", "utf8").trim()}`,
);
run("tsc --project mistakes --pretty false", 2);
run("expt-codegen check --project mistakes", 1);

console.log("\n3. The app compiles, and buckets 100,000 users");
run("tsc");
run("node dist/main.js");
