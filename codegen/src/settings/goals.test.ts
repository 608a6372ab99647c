import { describe, expect, it } from "vitest";
import { releasedRuntimes, releasedServers } from "#testing/released";
import { compile, everybodyIn, model, problemsOf } from "#testing/settings";
import { emitTypeScript } from "../emit/emit.js";
import { forServer } from "./compile/for-server.js";

const MARKER = "(needs expt-server 0.2 or later)";
const goals = ["buy", { name: "renewal", description: "Sent by billing", external: true }];
const shared = (more) => ({ goals, ...everybodyIn("b", more) });
const messagesOf = (settings) => problemsOf(settings).map((problem) => problem.replace(/^\S+ /, ""));

it("compiles the names for apps, and the rest only for a server", () => {
  const settings = { ...shared(), goals: goals.toReversed() };
  expect(model(settings).compiled).toEqual({ ...compile(everybodyIn("b")), goals: ["buy", "renewal"] });
  const { server, experiments } = compile(settings);
  expect(server).toEqual({ externalGoals: ["renewal"] });
  expect(Object.keys(experiments)).toEqual([MARKER, "e"]);
  expect(experiments[MARKER]).toEqual({ cohorts: [] });
  expect(compile({ ...settings, goals: ["buy"] })).not.toHaveProperty("server");
});

it("keeps the shared goals in every environment", () => {
  const staged = { ...shared({ environments: { staging: { traffic: 5 } } }), environments: ["staging"] };
  const published = forServer(model(staged).environments.get("staging"));
  expect(published).toMatchObject({ goals: ["buy", "renewal"], server: { externalGoals: ["renewal"] } });
  expect(Object.keys(published.experiments)).toEqual([MARKER, "e", "(needs a newer expt-server)"]);
});

it("takes an empty list for none", () => {
  const [empty, none] = [{ ...everybodyIn("b"), goals: [] }, everybodyIn("b")];
  expect(JSON.stringify(compile(empty))).toBe(JSON.stringify(compile(none)));
  expect(emitTypeScript(model(empty))).toBe(emitTypeScript(model(none)));
});

it("declares their names, with the descriptions", () => {
  const code = emitTypeScript(model(shared()));
  expect(code).toContain('- renewal: Sent by billing\n */\nexport type SharedGoalName = "buy" | "renewal";');
  expect(code).toContain("sharedGoal: SharedGoalName;");
  expect(code).not.toMatch(/external|expt-server/);
});

it.each([
  [{ goals: "buy" }, /^goals is "buy", but should be a list/],
  [{ goals: [7] }, /^goals\[0\] is 7, but should be a name, or an object with a name/],
  [{ goals: [{ external: true }] }, /^goals\[0\].name is missing/],
  [{ goals: [{ name: "buy", extrnal: true }] }, /Did you mean "external"\?/],
  [{ goals: ["buy", { name: "buy" }] }, /^goals\[1\] is a repeated name/],
  [{ goals: ["toString"] }, /JavaScript reserves the name/],
  [{ goals: ["x".repeat(257)] }, /the server will reject events that carry it/],
  [{ metrics: { money: { goal: "renewl" } } }, /Did you mean "renewal"\?/],
  [everybodyIn("b", { goals: ["renewl"] }), /is not a shared goal. Did you mean "renewal"\?/],
  [{ experiments: { [MARKER]: { cohorts: ["a", "b"] } } }, /expt reserves this name/],
])("reports %j", (change, message) => {
  expect(messagesOf({ ...shared(), ...change })).toEqual([expect.stringMatching(message)]);
});

it("accepts an experiment's own goal, and a shared goal and metric that no experiment uses yet", () => {
  const settings = {
    ...shared({ goals: ["zoom"] }),
    metrics: { money: { goal: "renewal", measure: "sum" } },
  };
  expect(problemsOf(settings)).toEqual([]);
});

describe.each(["first", "second"])("the %s release", (release) => {
  const ruled = { cohorts: ["a", "b"], goals: ["buy"], decideBy: "buy", requires: { e: "b" } };
  it.each([
    ["shared goals alone", shared()],
    ["metrics too", { ...shared(), metrics: { money: { goal: "buy", measure: "sum" } } }],
    ["a name that sorts first", { goals, experiments: { ...everybodyIn("b").experiments, 404: ruled } }],
  ])("has a server that asks for a newer one, given %s", (_, settings) => {
    const { readSettings } = releasedServers[release];
    expect(readSettings(JSON.stringify(compile(everybodyIn("b")))).format).toBe(1);
    expect(() => readSettings(JSON.stringify(compile(settings)))).toThrow(MARKER);
  });

  it("has a runtime that follows such settings, pauses included", async () => {
    let published = compile(shared());
    const [logs, events] = [[], []];
    const client = releasedRuntimes[release].createClient({
      settings: compile(everybodyIn("a")),
      settingsUrl: "https://host.example/settings.json",
      fetch: async () => Response.json(published),
      onEvent: (event) => events.push(event),
      logger: { log: (entry) => logs.push(entry) },
    });
    await client.ready();
    expect(client.forUser("u").assignments()).toEqual({ e: "b" });
    client.forUser("u").track("buy");
    expect(events).toMatchObject([{ type: "goal", goal: "buy", experiment: "e", cohort: "b" }]);

    published = compile(shared({ status: "paused" }));
    await client.refresh();
    expect(client.getVariationName("e", "u")).toBeNull();
    await client.close();
    expect(logs).toEqual([]);
  });
});
