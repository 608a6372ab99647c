import { createClient, memoryStorage } from "@expt/runtime";
import fc from "fast-check";
import { expect, it } from "vitest";
import { programs, trace } from "#testing/calls";
import { createProject } from "#testing/project";
import { expectBothWays, released } from "#testing/released";
import { compile, everybodyIn, fixture } from "#testing/settings";

const settings = compile(everybodyIn("a"));
const VERSIONS = [createClient, released.createClient];

it("shares browser storage with the released version", async () => {
  let text = fixture("released/local-storage.txt");
  const { anonymousId } = JSON.parse(text);
  const provider = { getItem: () => text, setItem: (_, value) => (text = value) };
  const clientStorage = { provider, alwaysUseCachedSettings: true };
  await expectBothWays({ clientStorage });
  expect(createClient({ settings, clientStorage }).anonymousId()).toBe(anonymousId);
});

it("compiles and runs a generated file of the released version", async () => {
  const project = createProject({
    "src/experiments.gen.ts": fixture("released/experiments.gen.ts.txt"),
    "src/main.ts": `
      import { createClient } from "@expt/runtime";
      import { createCore } from "@expt/runtime/core";
      import { type Cohort, settings } from "./experiments.gen.js";
      const clients = [createClient({ settings }), createCore({ settings })];
      export const cohorts: (Cohort<"map_size"> | null)[] = clients.map((client) => client.getVariationName("map_size", "qa-1"));
      // @ts-expect-error No such cohort.
      createCore({ settings, overrides: { map_size: "huge" } });`,
  });
  expect((await project.tsc(7, "--noEmit", "false")).output).toBe("");
  const { output } = await project.node(
    "-e",
    'import("./src/main.js").then(({ cohorts }) => console.log(cohorts.join()))',
  );
  expect(output).toBe("big,big\n");
});

it.each([
  ["no store", () => ({})],
  ["a store", () => ({ storage: memoryStorage() })],
  ["requireActivation", () => ({ storage: memoryStorage(), requireActivation: true })],
])("gives the released results, events and log codes with %s", (_, more) => {
  fc.assert(
    fc.property(programs, (program) => {
      const [today, old] = VERSIONS.map((create) =>
        trace((options) => create({ ...options, ...more() }), program),
      );
      expect(today).toEqual(old);
    }),
    { numRuns: 60 },
  );
});

it.each([
  { url: "https://host.example" },
  { url: " HTTPS://Host.example:443/a/../b c//#top", sdkKey: "a b~!&é" },
  { url: "https://host.example/ab?team=web&key=stale" },
  { url: "https://host.example/?to=a?b&monkey=1" },
  { url: "https://host.example/ab?team=web", proxyUrl: "http://proxy.example/expt/?team=all&via=1" },
  { settingsUrl: "https://cdn.example/s.json?v=2#top" },
  { settingsUrl: "https://cdn.example/s.json", proxyUrl: "https://proxy.example/p?via=1" },
  { settingsUrl: "https://cdn.example?v=2", proxyUrl: "https://proxy.example/p" },
])("asks the released addresses for %j", async (network) => {
  const [today, old] = await Promise.all(
    VERSIONS.map(async (create) => {
      const asked = [];
      async function fetch(address) {
        const { origin, pathname, searchParams } = new URL(address);
        asked.push([origin + pathname, [...searchParams].sort()]);
        return Response.json(settings);
      }
      const client = create({ settings, sdkKey: "k", fetch, ...network });
      await client.close(client.activateExperiment("e", "u"));
      return asked;
    }),
  );
  expect(today).toEqual(old);
  expect(today).not.toEqual([]);
});

it("accepts and refuses the options that the released version does", () => {
  const url = "https://host.example";
  const names =
    `overrides storage clientStorage requireActivation returnPromiseFor onEvent sdkKey url settingsUrl proxyUrl
    headers pollInterval batch timeout logger unknown`.split(/\s+/);
  const values = [
    undefined,
    null,
    false,
    true,
    0,
    0.5,
    -1,
    NaN,
    Infinity,
    "",
    "text",
    url,
    "ftp://host.example",
    "https://",
    {},
    [],
    { "a b": "c" },
    { all: true },
    { size: 0 },
    { level: "loud" },
    () => {},
  ];
  const fetch = async () => Response.json(settings);
  function accepts(create, options) {
    try {
      void create({ settings, fetch, ...options }).close();
      return true;
    } catch {
      return false;
    }
  }
  const cases = [{}, { url, sdkKey: "k" }].flatMap((base) =>
    names.flatMap((name) => values.map((value) => ({ ...base, [name]: value }))),
  );
  expect(
    cases.filter((options) => accepts(createClient, options) !== accepts(released.createClient, options)),
  ).toEqual([]);
});

it.each([new Map([["tenant", 1]]), new Date(0), ["ad"], "text"])(
  "hands the store %o as metaData, not a copy",
  (metaData) => {
    const written = [];
    const client = createClient({
      settings,
      storage: { get() {}, set: (record) => written.push(record.metaData) },
    });
    client.getVariationName("e", "u", {}, { metaData });
    client.activateExperiment("e", "u", {}, { metaData });
    expect(written.map((given) => given === metaData)).toEqual([true, true]);
  },
);

it("follows a log level that is changed later", () => {
  const codes = [];
  const logger = { level: "error", log: ({ code }) => codes.push(code) };
  const client = createClient({ settings, logger });
  client.getVariationName("nothing", "u");
  logger.level = "warn";
  client.getVariationName("e", "");
  expect(codes).toEqual(["invalid-user"]);
});
