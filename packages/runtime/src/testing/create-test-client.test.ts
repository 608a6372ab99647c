import { expect, it, vi } from "vitest";
import { compile, fixture, observedClient, runnable, userIds } from "#testing/settings";
import { convertVwo } from "../../../../codegen/src/vendors/vwo.js";
import { createTestClient } from "../testing.js";
import { withVwo } from "../vwo.js";

const AB = { cohorts: ["a", "b"], goals: ["buy", "purchase"] };
const SOURCE = {
  attributes: { plan: { type: "string", report: true }, team: { type: "string" } },
  goals: ["purchase"],
  experiments: {
    plain: AB,
    draft: { ...AB, status: "draft" },
    paused: { ...AB, status: "paused" },
    finished: { ...AB, status: "finished", winner: "a" },
    narrow: { ...AB, traffic: 1, audience: { plan: "pro" }, whitelist: [{ users: ["user-1"], cohort: "a" }] },
    grouped: AB,
    rival: AB,
    by_team: { ...AB, bucketBy: "team" },
    dependant: { ...AB, requires: { plain: "a" } },
    rollout: { type: "rollout", variables: { size: 1 }, cohorts: [{ name: "on", variables: { size: 2 } }] },
  },
  groups: { page: ["grouped", "rival"].map((experiment) => ({ experiment, share: 50 })) },
};
const settings = runnable(SOURCE);
const NAMES = Object.keys(SOURCE.experiments).filter((name) => name !== "rollout");

function testClient(cohorts) {
  const logs = [];
  const client = createTestClient({ settings, cohorts, logger: { log: (entry) => logs.push(entry) } });
  return { client, logs };
}

it.each(NAMES)("gives every user the named cohort of %s, with its events, and no other cohort", (name) => {
  for (const id of userIds(20)) {
    const { client, logs } = testClient({ [name]: "b" });
    const user = client.forUser(id, { team: "acme" });
    expect(Object.entries(user.assignments()).filter(([, cohort]) => cohort)).toEqual([[name, "b"]]);
    expect(user.inCohort(name, "b")).toBe(true);
    user.track("buy");
    const common = { experiment: name, cohort: "b", userId: name === "by_team" ? "acme" : id };
    expect(client.events).toMatchObject([
      { type: "exposure", ...common },
      { type: "goal", goal: "buy", ...common },
    ]);
    expect(logs).toEqual([]);
  }
});

it("makes the events of a real client whose user has the same cohorts", () => {
  const real = observedClient(SOURCE);
  const attributes = { plan: "pro", team: "acme" };
  const id = userIds(50).find((one) => real.client.getVariationName("dependant", one, attributes));
  const { client } = testClient(real.client.forUser(id, attributes).assignments());
  for (const one of [real.client, client]) {
    const user = one.forUser(id, attributes);
    for (const name of ["dependant", "by_team", "rollout", "rollout"]) user.activate(name);
    user.trackGoal("dependant", "buy", { value: 3 });
    user.track("purchase", { eventId: "order-7" });
    one.track("other", "purchase");
  }
  const stable = (events) => events.map((event) => ({ ...event, id: "", time: 0 }));
  expect(client.events).toHaveLength(7);
  expect(stable(client.events)).toEqual(stable(real.events));
});

it("fixes the cohort of an experiment from VWO, whatever its whitelist and segment, and keeps VWO's refusals", () => {
  const imported = withVwo(
    compile(convertVwo({ file: "vwo.json", text: fixture("settings/vwo.json") }).settings),
  );
  const cohorts = { "Home banner": "Control", quick_pay: imported.experiments.quick_pay.cohorts[0].name };
  const client = createTestClient({ settings: imported, cohorts, logger: { level: "error" } });
  for (const id of ["tester-1", ...userIds(20)])
    expect(client.activateExperiment("Home banner", id)).toBe("Control");
  expect(client.events).toHaveLength(21);
  expect(client.forUser("u").getVariation("quick_pay")).toBe(cohorts.quick_pay);
  expect(client.activateExperiment("quick_pay", "u")).toBe(null);
  expect(createTestClient({ settings: imported }).getVariationName("Home banner", "tester-1")).toBe(null);
});

it("gives variables by the cohort, and their defaults without one", () => {
  expect(testClient({ rollout: "on" }).client.getVariable("rollout", "u", "size")).toBe(2);
  expect(testClient({ rollout: null }).client.getVariable("rollout", "u", "size")).toBe(1);
  expect(testClient().client.isFeatureEnabled("rollout", "u")).toBe(false);
});

it("reports a forgotten account as a real client does, but only in an experiment that the test names", () => {
  const named = testClient({ by_team: "b" });
  expect(named.client.forUser("u").activate("by_team")).toBe(null);
  expect(named.logs).toMatchObject([{ code: "invalid-user" }]);
  const other = testClient({});
  other.client.forUser("u").track("buy");
  expect(other.logs).toEqual([]);
});

it("heeds consent and overrides, and accepts a sign-in", () => {
  const { client, logs } = testClient({ plain: "b" });
  expect(client.activateExperiment("plain", "u", {}, { overrides: { plain: "a" } })).toBe("a");
  client.forUser("u", {}, { consent: false, previousId: "v", userStorageData: [] }).activate("plain");
  client.setConsent(false);
  client.track("u", "purchase");
  expect({ events: client.events, logs }).toEqual({ events: [], logs: [] });
});

it("touches no network, storage or timer, even in a browser", async ({ onTestFinished }) => {
  const touched = vi.fn();
  const window = new Proxy({}, { get: touched });
  const globals = { window, localStorage: window, fetch: touched, setTimeout: touched, setInterval: touched };
  onTestFinished(() => void vi.unstubAllGlobals());
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  const { client } = testClient({ plain: "b" });
  await client.ready();
  (await client.loadUser(client.anonymousId())).activate("plain");
  await client.close();
  vi.unstubAllGlobals();
  expect(touched).not.toHaveBeenCalled();
  expect(client.events).toHaveLength(1);
  expect(client.settings).toBe(settings);
});

it.each([
  [{ settings, cohorts: { plian: "a" } }, 'names "plian", but the settings have no such experiment'],
  [{ settings, cohorts: { toString: "a" } }, "no such experiment"],
  [{ settings, cohorts: { plain: "c" } }, 'cohorts.plain is "c", but the cohorts are "a", "b"'],
  [{ settings, cohorts: ["a"] }, "options.cohorts is not valid"],
  [{ settings, cohort: {} }, "options.cohort is unknown"],
  [{ settings: SOURCE }, "settings need to be compiled"],
  [undefined, "settings need to be compiled"],
])("refuses bad options: %#", (options, message) => {
  expect(() => createTestClient(options)).toThrow(message);
});
