import { beforeAll, describe, expect, test } from "vitest";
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

describe("shared goals", () => {
  let shared;
  beforeAll(async () => {
    const experiments = { map_size: { cohorts: ["small", "big"], goals: ["purchase", "zoom"] } };
    shared = createProject({
      "plain.json": { experiments },
      "shared.json": {
        attributes: { accountId: { type: "string" } },
        goals: ["purchase", { name: "renewal", external: true }],
        experiments: { map_size: { ...experiments.map_size, bucketBy: "accountId" } },
      },
      "src/main.ts": fixture("types/shared-goals.ts"),
    });
    for (const name of ["plain", "shared"])
      expect((await shared.cli("generate", `${name}.json`, "--out", `src/${name}.gen.ts`)).code).toBe(0);
  });

  test.each([5, 6, 7])("TypeScript %i offers them only where the settings have some", async (version) => {
    expect((await shared.tsc(version, "--declaration", "--exactOptionalPropertyTypes")).output).toBe("");
  });
});

describe("without strictNullChecks", () => {
  let loose;
  beforeAll(async () => {
    loose = createProject({
      "experiments.json": fixture("settings/everything.json"),
      "src/mistakes.ts": source,
      "src/typed.ts": fixture("types/inferred.js"),
      "src/checked.js": fixture("types/inferred.js"),
      "tsconfig.json": {
        ...TSCONFIG,
        compilerOptions: { ...TSCONFIG.compilerOptions, allowJs: true, checkJs: true },
      },
    });
    for (const name of ["react", "stores", "openfeature"]) loose.link(`@expt/${name}`, `packages/${name}`);
    expect((await loose.cli()).code).toBe(0);
  });

  // A loose compiler knows nothing of null and undefined, and its versions differ on what `case null` covers.
  const isSwitch = (line) => source.split("\n")[line - 1].includes("satisfies never");
  const places = expected
    .filter(({ line, text }) => !/^(null|undefined)$/.test(text) && !isSwitch(line))
    .map(({ line }) => `src/mistakes.ts(${line}`);
  const incomplete = `src/mistakes.ts(${expected.find(({ line }) => isSwitch(line)).line}`;

  test.each([
    [5, "--strict"],
    [6, "--strictNullChecks"],
    [7, "--strictNullChecks"],
  ])("TypeScript %i with %s false rejects the other mistakes, and nothing else", async (version, option) => {
    const { output } = await loose.tsc(version, option, "false");
    // With noImplicitAny, any `() => null` is an error in itself: TS7011.
    const found = output.match(/^(?!.*TS7011)\S[^,\n]*/gm);
    expect(
      found.filter((place) => place !== incomplete),
      output,
    ).toEqual(places);
  });
});
