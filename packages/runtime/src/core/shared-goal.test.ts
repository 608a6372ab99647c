import { createClient, memoryStorage } from "@expt/runtime";
import { createCore } from "@expt/runtime/core";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { compile, everybodyIn, observedClient } from "#testing/settings";

const NOW = Date.UTC(2027, 0, 11);
beforeEach(() => void vi.useFakeTimers({ now: NOW, toFake: ["Date"] }));
afterEach(() => void vi.useRealTimers());

const ab = (more) => ({ cohorts: ["a", "b"], goals: ["buy", "zoom"], ...more });
const SETTINGS = { goals: ["buy", "renew"], experiments: { e: ab(), f: ab() } };
const bought = { type: "goal", goal: "buy", userId: "7", id: expect.any(String), time: NOW };

it("sends a shared goal as one event without an experiment, from a user object or a client", () => {
  const { client, events, logs } = observedClient(SETTINGS);
  client.forUser(7).track("buy", { value: 49.9, eventId: "order:7" });
  client.track(7, "buy", { eventId: 0 });
  client.track(7n, "buy");
  expect(events).toStrictEqual([
    { ...bought, value: 49.9, eventId: "order:7" },
    { ...bought, eventId: "0" },
    bought,
  ]);
  expect(new Set(events.map(({ id }) => id)).size).toBe(3);
  expect(logs).toEqual([]);
});

it.each([
  ["an override", {}, { overrides: { e: "a" } }],
  ["a pause", { status: "paused" }, {}],
  ["no traffic", { traffic: 0 }, {}],
  ["no experiment that lists it", { goals: [] }, {}],
  ["requireActivation", {}, { storage: memoryStorage(), requireActivation: true }],
])("sends it in spite of %s", (_, experiment, options) => {
  const { client, events } = observedClient({ goals: ["buy"], experiments: { e: ab(experiment) } }, options);
  client.forUser(7).track("buy");
  expect(events).toEqual([bought]);
});

it("sends it from a core without parts, and for a user from a snapshot", () => {
  const events = [];
  const core = createCore({ settings: compile(SETTINGS), onEvent: (event) => events.push(event) });
  core.track(7, "buy");
  core.forUser(7, {}, { snapshot: core.forUser(7).snapshot() }).track("buy");
  expect(events).toEqual([bought, bought]);
});

it("leaves other goals and trackGoal with their experiments", () => {
  const { client, events } = observedClient(SETTINGS);
  client.forUser(7).track("zoom");
  client.trackGoal("e", 7, "buy", {}, { eventId: "order-7" });
  expect(events.map(({ experiment, goal }) => `${experiment} ${goal}`)).toEqual([
    "e zoom",
    "f zoom",
    "e buy",
  ]);
  expect(events[2].id).toMatch(/^order-7:[0-9a-f]{16}$/);
});

it("goes by the build's own settings, not by fetched ones", async () => {
  const follow = (live) => ({
    settingsUrl: "https://host.example",
    fetch: async () => Response.json(compile(live)),
  });
  const own = { experiments: { e: ab() } };
  const [older, newer] = [observedClient(own, follow(SETTINGS)), observedClient(SETTINGS, follow(own))];
  for (const { client } of [older, newer]) {
    await client.ready();
    client.forUser(7).track("buy");
    await client.close();
  }
  expect(older.events).toMatchObject([{ experiment: "e" }]);
  expect(newer.events).toEqual([bought]);
});

it.each([
  [["u", "zoom"], "unknown-goal"],
  [["u", Symbol()], "unknown-goal"],
  [["", "buy"], "invalid-user"],
  [[null, "buy"], "invalid-user"],
  [["u", "buy", { time: Symbol() }], "call-failed"],
])("client.track logs %o, and sends nothing", (call, code) => {
  const { client, events, codes } = observedClient(SETTINGS);
  client.track(...call);
  expect(codes()).toEqual([code]);
  expect(events).toEqual([]);
});

it("obeys consent", () => {
  const { client, events } = observedClient(SETTINGS, { consent: false });
  client.track(7, "buy");
  client.track(8, "buy", { consent: false });
  client.forUser(9, {}, { consent: false }).track("buy");
  expect(events).toEqual([]);
  client.setConsent(true);
  expect(events).toEqual([bought]);
});

it("asks no store, and with returnPromiseFor awaits the delivery", async () => {
  const [get, delivered] = [vi.fn(async () => undefined), []];
  const client = createClient({
    settings: compile(SETTINGS),
    url: "https://host.example",
    sdkKey: "k",
    settingsUrl: false,
    storage: { get, set: async () => {} },
    returnPromiseFor: { all: true },
    fetch: async (_, { body }) => Response.json(delivered.push(...JSON.parse(body).events)),
  });
  await client.track(7, "buy");
  expect(delivered).toEqual([bought]);
  expect(get).not.toHaveBeenCalled();
  await client.close();
});

describe.each([
  ["a shared goal", (client, time) => client.track(7, "buy", { time })],
  ["trackGoal", (client, time) => client.trackGoal("e", 7, "zoom", {}, { time })],
])("the time of %s", (_, send) => {
  it.each([
    [new Date(NOW - 5000), NOW - 5000],
    [NOW - 5000, NOW - 5000],
    [NOW + 5000, NOW + 5000],
    [null, NOW],
  ])("may be %o", (time, sent) => {
    const { client, events, logs } = observedClient(SETTINGS);
    send(client, time);
    expect(events).toMatchObject([{ time: sent }]);
    expect(logs).toEqual([]);
  });

  it.each([NOW / 1000, NOW * 1000, 0, -1, NaN, new Date("never"), "yesterday", {}])(
    "is now, and logged, for %o",
    (time) => {
      const { client, events, codes } = observedClient(SETTINGS);
      send(client, time);
      expect(events).toMatchObject([{ time: NOW }]);
      expect(codes()).toEqual(["invalid-value"]);
    },
  );
});

describe("accounts", () => {
  const attributes = { account: { type: "string" }, team: { type: "number" }, plan: { type: "string" } };
  const experiments = { e: ab({ bucketBy: "account" }), f: ab({ bucketBy: "team", goals: [] }) };

  it.each([
    [{ account: "acme", team: 3, plan: "pro" }, undefined, { account: "acme", team: "3" }, []],
    [{ account: "acme", team: 3 }, { account: "other" }, { account: "other", team: "3" }, []],
    [{ account: null }, undefined, undefined, []],
    [{ account: "acme", team: 1.5 }, undefined, { account: "acme" }, ["invalid-user"]],
  ])("of a user with %j and the option %j are %j", (given, bucketBy, sent, logged) => {
    const { client, events, codes } = observedClient({ ...SETTINGS, attributes, experiments });
    client.forUser(7, given).track("buy", { bucketBy });
    expect(events).toEqual([{ ...bought, bucketBy: sent }]);
    expect(codes()).toEqual(logged);
  });

  it("are an option of client.track, even in a build that buckets by none", () => {
    const { client, events } = observedClient({ goals: ["buy"], ...everybodyIn("a") });
    client.track(7, "buy", { bucketBy: { account: 12 } });
    expect(events).toEqual([{ ...bought, bucketBy: { account: "12" } }]);
  });
});
