import { beforeAll, expect, test } from "vitest";
import { createProject, TSCONFIG } from "#testing/project";
import { fixture } from "#testing/settings";

const source = fixture("types/mistakes.ts");
const expected = source.split("\n").flatMap((line, index) => {
  const text = /; \/\/ error: (.*)$/.exec(line)?.[1];
  return text ? [{ line: index + 1, text }] : [];
});

let project;
beforeAll(async () => {
  const strictest = {
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    verbatimModuleSyntax: true,
  };
  project = createProject({
    "experiments.json": fixture("settings/everything.json"),
    "src/mistakes.ts": source,
    "tsconfig.json": { ...TSCONFIG, compilerOptions: { ...TSCONFIG.compilerOptions, ...strictest } },
  });
  expect((await project.cli()).code).toBe(0);
});

test.each([5, 6, 7])(
  "TypeScript %i rejects each mistake where it stands, and nothing else",
  async (version) => {
    const { output } = await project.tsc(version);
    const errors = output
      .trim()
      .split(/\n(?=\S)/)
      .map((message) => ({ line: Number(/^src\/mistakes\.ts\((\d+),/.exec(message)?.[1]), message }));

    expect(expected.length).toBeGreaterThan(30);
    expect(errors.filter((error) => !expected.some(({ line }) => line === error.line))).toEqual([]);
    for (const { line, text } of expected) {
      expect
        .soft(errors.find((error) => error.line === line)?.message ?? "no error", `line ${line}`)
        .toContain(text);
    }
  },
);
