import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { ROOT } from "#testing/project";

/** Blocks its main thread, as the compiler does, until its input ends. */
const program = (isTerminal) => `
  import { readFileSync } from "node:fs";
  import { showStep, withProgress } from "${pathToFileURL(join(ROOT, "codegen/dist/support/progress.js"))}";
  process.stderr.isTTY = ${isTerminal};
  await withProgress("Starting", async () => (showStep("Reading"), readFileSync(0)));
  console.error("Done");`;

function start(isTerminal) {
  const env = { ...process.env, CI: "", TERM: "xterm" };
  const child = spawn(process.execPath, ["--input-type=module", "-e", program(isTerminal)], { env });
  const run = { stderr: "", finish: () => (child.stdin.end(), once(child, "close")) };
  child.stderr.on("data", (chunk) => (run.stderr += chunk));
  return run;
}

it("shows the step on a terminal while the main thread is busy, then clears it, and shows nothing elsewhere", async () => {
  const [inPipe, onTerminal] = [start(false), start(true)];
  await expect.poll(() => onTerminal.stderr).toMatch(/Reading \(\d+ s\)/);
  await Promise.all([onTerminal.finish(), inPipe.finish()]);
  expect(onTerminal.stderr.endsWith("\r\u001b[KDone\n")).toBe(true);
  expect(inPipe.stderr).toBe("Done\n");
});
