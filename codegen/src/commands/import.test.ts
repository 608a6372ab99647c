import { existsSync, statSync } from "node:fs";
import { withVwo } from "@expt/runtime/vwo";
import { describe, expect, it } from "vitest";
import { bundle } from "#testing/browser";
import { createProject } from "#testing/project";
import { compiledFile, runServer } from "#testing/server";
import { compile, fixture, observedClient, problemsOf, userIds } from "#testing/settings";
import { convertVwo } from "../vendors/vwo.js";

const vendor = (change = () => {}) => {
  const file = JSON.parse(fixture("settings/vwo.json"));
  change(file, file.campaigns[0]);
  return file;
};
const convert = (change) =>
  JSON.parse(JSON.stringify(convertVwo({ file: "vwo.json", text: JSON.stringify(vendor(change)) }).settings));
const ADULT = { plan: "PRO", age: 30 };

it("writes settings that generate, type-check and run beside a native experiment", async () => {
  const project = createProject({
    "vwo.json": vendor(),
    "src/app.ts": `import { createClient } from "@expt/runtime";
      import { settings } from "./experiments.gen.js";
      const client = createClient({ settings });
      const cohort: "Control" | "Variation-1" | null = client.getVariationName("Home banner", "tester-1", { age: 3 });
      const limit: number | null = client.getVariable("quick_pay", "tester-1", "limit");
      // @ts-expect-error The attribute is a number.
      client.forUser("u", { age: "old" });
      export const answers = [cohort, limit, client.getVariationName("native", "u")];`,
  });
  const { code, stderr } = await project.cli("import", "vwo.json");
  expect([code, stderr.match(/\S+(?= (was|became))/g)]).toEqual([0, ["sdkKey", "campaigns[0].goals[0]"]]);
  const written = project.read("experiments.json");
  expect(written).not.toContain("not-a-real-key");

  project.write(
    "experiments.json",
    written.replace('"experiments": {', '$& "native": { "cohorts": ["only"] },'),
  );
  expect((await project.cli("generate")).code).toBe(0);
  expect(project.read("src/experiments.gen.ts")).not.toContain("tester-1");
  expect((await project.tsc(6, "--noEmit", "false", "--outDir", "out", "--rootDir", "src")).output).toBe("");
  const run = await project.node(
    "-e",
    'import("./out/app.js").then(({ answers }) => console.log(JSON.stringify(answers)))',
  );
  expect(JSON.parse(run.stdout)).toEqual(["Variation-1", null, "only"]);
  expect(
    (await project.cli("explain", "Home banner", "--user", "u", "--attr", "plan=pro", "--attr", "age=9"))
      .stdout,
  ).toContain('age must fit "gte(18)", but it is "9"');
});

it("overwrites nothing unasked, and names the files that it cannot take", async () => {
  const project = createProject({
    "vwo.json": vendor(),
    "fme.json": vendor((file) => (file.features = [])),
    "mine.json": "mine",
  });
  expect([
    (await project.cli("import", "vwo.json", "--out", "mine.json")).code,
    project.read("mine.json"),
  ]).toEqual([2, "mine"]);
  expect((await project.cli("import", "vwo.json", "--out", "mine.json", "--force")).code).toBe(0);
  const { ino } = statSync(project.path("mine.json"));
  await project.cli("import", "vwo.json", "--out", "mine.json", "--force");
  expect(statSync(project.path("mine.json")).ino).toBe(ino);
  expect(await project.cli("import", "fme.json")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("newer FME"),
  });
  expect(await project.cli("generate", "vwo.json")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("expt-codegen import"),
  });
  expect(existsSync(project.path("experiments.json"))).toBe(false);
});

it.each([
  [(_, campaign) => (campaign.variations[0].weight = "30"), "joins weights in text"],
  [(_, campaign) => (campaign.variations[1].name = "Control"), "repeated name"],
  [(file) => file.groups[2].campaigns.pop(), 'does not list "quick_pay"'],
  [(file) => delete file.campaigns[1].percentTraffic, "campaigns[1].percentTraffic is missing"],
])("refuses a file whose meaning is in doubt (%#)", (change, message) => {
  expect(() => convert(change)).toThrow(message);
});

it.each([
  ["missing", undefined],
  ["null", null],
])("takes fields that are %s as empty, so that everybody qualifies", (_, nothing) => {
  const flags = ["isBucketingSeedEnabled", "isForcedVariationEnabled", "isUserListEnabled", "isMAB"];
  const settings = convert((file, campaign) => {
    for (const key of ["version", "groups", "campaignGroups"]) file[key] = nothing;
    for (const key of ["segments", "goals", "variables", "name", ...flags]) campaign[key] = nothing;
    for (const variation of campaign.variations)
      for (const key of ["segments", "variables", "changes", "isFeatureEnabled"]) variation[key] = nothing;
    campaign.percentTraffic = 100;
  });
  const { client } = observedClient(withVwo(compile(settings)));
  expect(new Set(userIds(200).map((id) => client.getVariationName("Home banner", id)))).toEqual(
    new Set(["Control", "Variation-1"]),
  );
});

it("reads fields with capitals, so that an audience under Segments is not lost", () => {
  const capitalize = (object) => {
    for (const [key, value] of Object.entries(object)) {
      delete object[key];
      object[key[0].toUpperCase() + key.slice(1)] = value;
    }
  };
  const settings = convert((_, campaign) =>
    [...campaign.variations, ...campaign.goals, campaign].forEach(capitalize),
  );
  expect(settings.experiments["Home banner"].vwo.audience).toBeDefined();
  expect(settings).toEqual(convert());
});

it("says so when a misspelt status pauses a campaign", () => {
  const text = JSON.stringify(vendor((_, campaign) => (campaign.status = "Running")));
  expect(convertVwo({ file: "vwo.json", text }).losses[1].message).toContain(
    'is "Running", and became "paused"',
  );
});

it.each([
  [(experiment) => (experiment.vwo.audience = { custom_variable: { plann: "x" } }), 'Did you mean "plan"?'],
  [
    (experiment) => (experiment.vwo.audience = { custom_variable: { plan: "regex((a+)+$)" } }),
    "backtrack exponentially",
  ],
  [(experiment) => (experiment.vwo.whitelist = { Contrl: { user: ["a"] } }), 'Did you mean "Control"?'],
  [(experiment) => (experiment.cohorts[0].weight = 1), "add up to 71"],
  [(experiment) => (experiment.traffic = 0.5), "so 0% of users take part"],
  [
    (experiment) => [0.011, 99.989].forEach((weight, index) => (experiment.cohorts[index].weight = weight)),
    "do not get the shares",
  ],
  [(experiment) => (experiment.salt = "again"), 'cannot stand beside "vwo"'],
])("checks later edits (%#)", (edit, message) => {
  const settings = convert();
  edit(settings.experiments["Home banner"]);
  expect(problemsOf(settings)).toEqual([expect.stringContaining(message)]);
});

describe("at run time", () => {
  it("costs other apps no code, and is never decided the native way", async () => {
    expect(await bundle('export * from "@expt/runtime"')).not.toContain("vwo.com");
    expect(() => observedClient(convert())).toThrow("withVwo");
  });

  it("follows published settings and gives results without a false alarm", async () => {
    const lowTraffic = (file, campaign) =>
      Object.assign(campaign, { percentTraffic: 1, isOB: true }) && delete file.campaignGroups;
    const server = await runServer(["--settings", compiledFile(convert(lowTraffic))]);
    const { client } = observedClient(withVwo(compile(convert())), { url: server.url, sdkKey: "public" });
    await client.ready();
    const count = userIds(300_000).filter((id) => client.activateExperiment("Home banner", id, ADULT)).length;
    await client.close();
    const { cohorts, srm } = await server.results("Home%20banner");
    expect(count / 300_000).toBeCloseTo(0.01, 2);
    expect([cohorts[0].users + cohorts[1].users, srm.alarm]).toEqual([count, false]);
  });
});
