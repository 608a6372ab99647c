import { describe, expect, it } from "vitest";
import { createProject } from "#testing/project";
import { compile, model, problemsOf } from "#testing/settings";
import { ruleCautions } from "../change/rules.js";
import { retireInSettings } from "../retire/settings.js";
import { forServer } from "./compile/for-server.js";
import { jsonSchema } from "./schema/json-schema.js";

const MARKER = "(needs a newer expt-server)";
const REVENUE = { goal: "purchase", measure: "sum", cap: 500, windowDays: 7 };
const RULES = { decideBy: "revenue", minimumLift: 2, guardrails: { refund: 10 } };
const PLAIN = { cohorts: ["a", "b"], goals: ["purchase", "refund"] };
const settingsWith = (rules, metrics, experiments) => ({
  metrics: { revenue: REVENUE, refund: { better: "lower" }, ...metrics },
  experiments: { e: { ...PLAIN, ...RULES, ...rules }, ...experiments },
});
const revenue = (more) => ({ revenue: { ...REVENUE, ...more } });

describe("validation", () => {
  it.each([
    ["revenue", settingsWith({ decideBy: "revenu" })],
    ["refund", settingsWith({ guardrails: { refunds: 10 } })],
    ["guardrails", settingsWith({ guardrail: {} })],
    ["minimumLift", settingsWith({ minimumlift: 2 })],
    ["decideBy", settingsWith({ decidedBy: "revenue" })],
    ["purchase", settingsWith({}, { orders: { goal: "purchace" } })],
    ["purchase", settingsWith({}, { purchas: { windowDays: 3 } })],
    ["count", settingsWith({}, revenue({ measure: "counts" }))],
    ["lower", settingsWith({}, revenue({ better: "lowr" }))],
    ["windowDays", settingsWith({}, revenue({ windowDay: 3 }))],
    ["refund", settingsWith({}, { share: { ...REVENUE, per: "refnud" } })],
    ["baselineDays", settingsWith({}, revenue({ baselinedays: 3 }))],
    ["decideAt", settingsWith({ decidedAt: "2027-01-25T09:00:00Z" })],
    ["metrics", { metric: {}, experiments: {} }],
  ])("refuses a slip, and suggests %s", (name, settings) => {
    expect(problemsOf(settings)).toEqual([expect.stringContaining(`Did you mean "${name}"?`)]);
    expect(() => model(settings)).toThrow();
  });

  it.each([
    ["no effect on a conversion", {}, revenue({ measure: undefined })],
    ["a number above 0", {}, revenue({ cap: 0 })],
    ["days above 0", {}, revenue({ windowDays: -1 })],
    ["a percentage above 0", { minimumLift: 0 }],
    ["a percentage from 0", { guardrails: { refund: -5 } }],
    ["Allow a margin", { guardrails: { refund: 0 } }],
    ["cannot fall by more than 100%", { guardrails: { purchase: 150 } }],
    ["cannot fall by 100% or more", { decideBy: "refund", minimumLift: 100 }],
    ['needs the goal "purchase"', { goals: ["refund"] }, {}, { other: PLAIN }],
    ["none of this experiment's metrics", { decideBy: "constructor" }],
    ['needs "measure" to be', {}, { share: { goal: "refund", per: "purchase" } }],
    ["always 1", {}, { orders: { goal: "purchase", measure: "count", per: "purchase" } }],
    ["which a count does not use", {}, revenue({ measure: "count", per: "refund" })],
    [
      'needs the goal "visit"',
      {},
      revenue({ per: "visit" }),
      { other: { ...PLAIN, goals: ["purchase", "visit"] } },
    ],
    [
      "must list it too",
      {},
      { purchase: { measure: "sum", per: "refund" } },
      { other: { ...PLAIN, goals: ["purchase"] } },
    ],
    [
      "none reports this metric",
      {},
      { ratio: { ...REVENUE, per: "visit" } },
      { other: { ...PLAIN, goals: ["visit"] } },
    ],
    ['needs a larger "windowDays"', {}, revenue({ afterDays: 7 })],
    ['needs a larger "windowDays"', {}, revenue({ afterDays: 1, windowDays: undefined })],
    ['to the shared "goals"', {}, revenue({ baselineDays: 14 })],
    ['does not go with "per"', {}, revenue({ baselineDays: 14, per: "purchase" })],
    ["with its zone", { decideAt: "2027-01-25T09:00:00" }],
    ["with its zone", { decideAt: "2027-02-30T09:00:00Z" }],
    [
      'no effect without "goals"',
      {},
      {},
      { other: { cohorts: ["a", "b"], decideAt: "2027-01-25T09:00:00Z" } },
    ],
    ["JavaScript reserves", {}, { constructor: REVENUE }],
    ["expt reserves", {}, {}, { [MARKER]: PLAIN }],
  ])("says: %s", (text, ...parts) => {
    expect(problemsOf(settingsWith(...parts))).toEqual([expect.stringContaining(text)]);
  });
});

it("sends a date as milliseconds, lets an environment replace it, and warns when it moves", () => {
  const environments = { staging: { decideAt: "2027-01-02T00:00Z" } };
  const settings = {
    ...settingsWith({ decideAt: "2027-01-25T09:00:00+01:00", environments }),
    environments: ["staging"],
  };
  const [published, staging] = [compile(settings), forServer(model(settings).environments.get("staging"))];
  expect(published.server).toEqual({ decideAt: { e: Date.UTC(2027, 0, 25, 8) } });
  expect(staging.server).toEqual({ decideAt: { e: Date.UTC(2027, 0, 2) } });
  expect(ruleCautions("e", published, staging)).toEqual([expect.stringContaining("loses its final reading")]);
  expect(ruleCautions("e", compile(settingsWith()), published)).toEqual([
    expect.stringContaining("ignores the date"),
  ]);
  expect(
    ruleCautions("e", ...[1, 2].map((minValue) => compile(settingsWith({}, revenue({ minValue }))))),
  ).toHaveLength(1);
});

it("has help for every field in the JSON schema", () => {
  const { metrics, experiments } = jsonSchema().properties;
  const ofExperiment = experiments.additionalProperties.properties;
  const fields = [
    metrics,
    ...Object.values(metrics.additionalProperties.properties),
    ...[...Object.keys(RULES), "decideAt"].map((name) => ofExperiment[name]),
  ];
  expect(fields.map(({ description }) => description)).toEqual(
    Array(14).fill(expect.stringMatching(/\w\.$|"\.$/)),
  );
});

it("sends metrics to the server, and leaves the generated file as it is without them", async () => {
  async function generate(settings) {
    const project = createProject({ "experiments.json": settings });
    expect((await project.cli("generate", "--out", "out.ts", "--json", "out.json")).code).toBe(0);
    return [project.read("out.ts"), project.read("out.json")];
  }
  const [plain, measured] = await Promise.all([{ experiments: { e: PLAIN } }, settingsWith()].map(generate));
  expect(measured[0]).toBe(plain[0]);
  // Byte for byte what the first release wrote.
  expect(plain[1]).toBe(
    '{"format":1,"experiments":{"e":{"cohorts":[{"name":"a","buckets":[[0,4999]]},{"name":"b","buckets":[[5000,9999]]}],"goals":["purchase","refund"]}}}\n',
  );
  expect(JSON.parse(measured[1])).toEqual({
    format: 1,
    metrics: settingsWith().metrics,
    experiments: { e: { ...JSON.parse(plain[1]).experiments.e, ...RULES }, [MARKER]: { cohorts: [] } },
  });
});

it.each([
  [false, { metrics: {}, experiments: { e: { ...PLAIN, guardrails: {} } } }],
  [true, { metrics: { refund: { better: "lower" } }, experiments: { e: PLAIN } }],
  ...Object.entries({ ...RULES, decideBy: "refund" }).map(([name, rule]) => [
    true,
    { experiments: { e: { ...PLAIN, [name]: rule } } },
  ]),
])("keeps older servers away: %s for %j", (isMarked, settings) => {
  expect(MARKER in compile(settings).experiments).toBe(isMarked);
});

describe("diff", () => {
  const byFirstGoal = { decideBy: undefined };
  const cautions = (before, after) => ruleCautions("e", compile(before), compile(after));

  it.each([
    ["decideBy", settingsWith(), settingsWith({ decideBy: "purchase" })],
    ["decideBy", settingsWith(), settingsWith({}, revenue({ cap: 100 }))],
    ["decideBy", settingsWith(byFirstGoal), settingsWith({ ...byFirstGoal, goals: ["refund", "purchase"] })],
    ["decideBy", settingsWith(byFirstGoal), settingsWith(byFirstGoal, { purchase: { windowDays: 1 } })],
    ["minimumLift", settingsWith(), settingsWith({ minimumLift: undefined })],
    ["guardrails", settingsWith(), settingsWith({ guardrails: { refund: 20 }, status: "paused" })],
    ["guardrails", settingsWith(), settingsWith({}, { refund: {} })],
  ])("warns of a change in %s", (part, before, after) => {
    expect(cautions(before, after)).toEqual([expect.stringContaining(`in "${part}" or`)]);
  });

  it.each([
    ["a new run", settingsWith(), settingsWith({ minimumLift: 9, salt: "again" })],
    ["a draft", settingsWith({ status: "draft" }), settingsWith({ minimumLift: 9 })],
    ["another metric", settingsWith(), settingsWith({}, { orders: { goal: "purchase", measure: "count" } })],
    ["a new name", settingsWith(), settingsWith({ decideBy: "sales" }, { sales: REVENUE })],
    [
      "a default spelt out",
      settingsWith(byFirstGoal),
      settingsWith({ decideBy: "purchase" }, { purchase: { better: "higher" } }),
    ],
    ["goals that do not decide", settingsWith(), settingsWith({ goals: ["refund", "purchase"] })],
  ])("passes over %s", (_, before, after) => expect(cautions(before, after)).toEqual([]));

  it("prints the warning, and nothing of the marker", async () => {
    const project = createProject({ "old.json": { experiments: { e: PLAIN } }, "new.json": settingsWith() });
    const { code, output } = await project.cli("diff", "old.json", "new.json", "--fail-on-switch");
    expect([code, output]).toEqual([0, expect.stringMatching(/new.json:\d+:\d+.*deciding rule changes/)]);
    expect(output).not.toContain(MARKER);
  });
});

it("leaves valid settings when retire takes a metric's last goal", () => {
  const before = model(settingsWith({}, {}, { other: { cohorts: ["a", "b"], goals: ["refund"] } }));
  const { text } = retireInSettings(before, "e", "b").document.source;
  expect(Object.keys(model(text).settings.experiments)).toEqual(["other"]);
});

it("asks for the metric to go first where its retired goal would look like a slip", () => {
  const before = model(
    settingsWith({}, {}, { other: { cohorts: ["a", "b"], goals: ["purchases", "refund"] } }),
  );
  const problems = [expect.objectContaining({ message: expect.stringContaining("remove the metric") })];
  expect(() => retireInSettings(before, "e", "b")).toThrow(expect.objectContaining({ problems }));
});
