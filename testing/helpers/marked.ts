import { expect } from "vitest";

/** Runs `check`, and holds its findings to the lines that end in "!! what the message says". */
export async function expectMarked(project, files, ...args) {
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
          const pattern = `^${file.replace(/[[\].+]/g, "\\$&")}:${index + 1} ${warning ? "warning" : "error"}: .*${words}`;
          return words ? expect.stringMatching(new RegExp(pattern, "s")) : [];
        }),
    );
  expect(found, stderr).toEqual(marked);
}
