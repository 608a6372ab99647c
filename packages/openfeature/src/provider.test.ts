import { setTimeout as sleep } from "node:timers/promises";
import { memoryStorage } from "@expt/runtime";
import { OpenFeature, ProviderEvents } from "@openfeature/server-sdk";
import { afterEach, expect, it, vi } from "vitest";
import { collector } from "#testing/http";
import { compile, everybodyIn, observedClient } from "#testing/settings";
import { ExptProvider } from "./index.js";

const SETTINGS = {
  attributes: { plan: { type: "string", optional: true } },
  experiments: {
    ...everybodyIn("b", { whitelist: [{ users: ["qa"], cohort: "a" }] }).experiments,
    "pay.now": {
      type: "rollout",
      audience: { plan: "pro" },
      variables: { "max.count": 1, theme: { dark: true }, badge: null },
      cohorts: [{ name: "on", variables: { "max.count": 5 } }],
    },
    paused: { cohorts: ["a"], status: "paused" },
  },
};

async function connect(options, settings = SETTINGS) {
  const observed = observedClient(settings, options);
  await OpenFeature.setProviderAndWait(new ExptProvider(observed.client));
  return { ...observed, flags: OpenFeature.getClient() };
}
afterEach(() => OpenFeature.clearProviders());

const [USER, PRO] = [{ targetingKey: "u" }, { targetingKey: "u", plan: "pro" }];

it.each([
  [
    "String",
    "e",
    "x",
    USER,
    { value: "b", variant: "b", reason: "SPLIT", flagMetadata: { reason: "bucketed" } },
  ],
  ["String", "e", "x", { targetingKey: "qa" }, { value: "a", reason: "TARGETING_MATCH" }],
  ["String", "paused", "x", USER, { value: "x", reason: "DISABLED" }],
  ["Boolean", "pay.now", false, PRO, { value: true, variant: "on" }],
  ["Boolean", "pay.now", true, USER, { value: false, reason: "DEFAULT" }],
  ["Number", "pay.now.max.count", 0, PRO, { value: 5 }],
  ["Number", "pay.now.max.count", 0, USER, { value: 1, reason: "DEFAULT" }],
  ["Object", "pay.now.theme", {}, PRO, { value: { dark: true } }],
  ["String", "pay.now.badge", "x", PRO, { value: "x", reason: "DEFAULT" }],
  ["String", "nothing", "x", USER, { value: "x", reason: "ERROR", errorCode: "FLAG_NOT_FOUND" }],
  ["String", "e.constructor", "x", USER, { errorCode: "FLAG_NOT_FOUND" }],
  ["Boolean", "e", true, USER, { value: true, errorCode: "TYPE_MISMATCH" }],
  ["String", "pay.now.theme", "x", PRO, { errorCode: "TYPE_MISMATCH" }],
  ["String", "e", "x", {}, { errorCode: "TARGETING_KEY_MISSING" }],
  ["String", "e", "x", { targetingKey: 1.5 }, { errorCode: "INVALID_CONTEXT" }],
])("resolves the %s flag %s (%#)", async (type, key, fallback, context, expected) => {
  const { flags, events } = await connect();
  expect(await flags[`get${type}Details`](key, fallback, context)).toMatchObject(expected);
  if (expected.errorCode) expect(events).toEqual([]);
});

it("reads an asynchronous store, and delivers what was tracked before it shuts down", async () => {
  const [site, inner] = [await collector(compile(SETTINGS)), memoryStorage()];
  inner.set({ userId: "u", experiment: "e", cohort: "a" });
  const storage = { get: async (...args) => inner.get(...args), set: async (record) => inner.set(record) };
  const { flags } = await connect({
    storage,
    requireActivation: true,
    url: site.url,
    sdkKey: "k",
    batch: { interval: 1e9 },
  });
  expect(await flags.getStringDetails("e", "x", USER)).toMatchObject({ value: "a", reason: "SPLIT" });
  flags.track("buy", USER, { value: 9.5 });
  await OpenFeature.close();
  expect(site.events).toMatchObject([
    { type: "exposure", cohort: "a" },
    { goal: "buy", value: 9.5, cohort: "a" },
  ]);
});

it("tracks a shared goal with its time and account, and links a sign-in", async () => {
  const settings = { ...SETTINGS, goals: ["buy", "renew"] };
  const site = await collector(compile(settings));
  const { flags, logs } = await connect({ url: site.url, sdkKey: "k" }, settings);
  const time = new Date("2025-01-11T09:30:00Z");
  flags.track(
    "renew",
    { ...USER, previousId: "visitor" },
    { value: 9.5, eventId: "order-7", time, bucketBy: { account: 3 } },
  );
  await OpenFeature.close();
  expect(site.events).toEqual([
    { type: "link", userId: "u", previousId: "visitor", time: expect.any(Number) },
    {
      type: "goal",
      goal: "renew",
      userId: "u",
      id: expect.any(String),
      eventId: "order-7",
      value: 9.5,
      time: time.getTime(),
      bucketBy: { account: "3" },
    },
  ]);
  expect(logs).toEqual([]);
});

it("is ready with the fetched settings, and tells of later ones", async () => {
  const site = await collector(compile(everybodyIn("b")));
  const { flags, client } = await connect({ url: site.url, sdkKey: "k" }, everybodyIn("a"));
  const onChange = vi.fn();
  flags.addHandler(ProviderEvents.ConfigurationChanged, onChange);
  expect([flags.providerStatus, await flags.getStringValue("e", "x", USER)]).toEqual(["READY", "b"]);
  site.settings = compile(everybodyIn("a"));
  await client.refresh();
  expect([onChange.mock.calls.length, await flags.getStringValue("e", "x", USER)]).toEqual([1, "a"]);
});

/** A store whose every answer takes a while. */
function slowStore({ hasGetAll }) {
  const { get, set, getAll } = memoryStorage();
  const slow =
    (method) =>
    (...args) =>
      sleep(20).then(() => method(...args));
  return { get: slow(get), set: slow(set), ...(hasGetAll && { getAll: slow(getAll) }) };
}

it.each([
  ["no store", {}],
  ["a synchronous store", { storage: memoryStorage() }],
  ["an asynchronous store", { storage: slowStore({ hasGetAll: true }) }],
  ["one without getAll", { storage: slowStore({ hasGetAll: false }), requireActivation: true }],
])("has sent a tracked goal when the client's flush or close ends, with %s", async (_, options) => {
  const site = await collector(compile(everybodyIn("b")));
  const { flags, client } = await connect({
    ...options,
    url: site.url,
    sdkKey: "k",
    batch: { interval: 1e9 },
  });
  await flags.getStringValue("e", "x", USER);
  for (const [value, finish] of [client.flush, client.flush, client.close].entries()) {
    flags.track("buy", USER, { value });
    await finish();
    expect(site.events.at(-1)).toMatchObject({ goal: "buy", value });
  }
});

it.each([false, null, 0, "", "no", "0"])(
  "sends nothing when the context's consent is %j",
  async (consent) => {
    const { flags, client, events } = await connect();
    expect(await flags.getStringValue("e", "x", { ...USER, consent })).not.toBe("x");
    flags.track("buy", { ...USER, consent });
    await client.flush();
    expect(events).toEqual([]);
    await flags.getStringValue("e", "x", USER);
    expect(events).toMatchObject([{ type: "exposure" }]);
  },
);

it("buckets by account, activates a holdout, and takes previousId and consent from the context", async () => {
  const storage = memoryStorage();
  storage.set({ userId: "visitor", experiment: "holdout", cohort: "out" });
  const { flags, events } = await connect(
    { storage },
    {
      attributes: { account: { type: "string" } },
      experiments: {
        inbox: { cohorts: ["on"], bucketBy: "account" },
        holdout: {
          cohorts: [
            { name: "out", weight: 0 },
            { name: "in", weight: 1 },
          ],
        },
        wrap: { cohorts: ["on"], requires: { holdout: "in" } },
      },
    },
  );
  const ask = (key, context) => flags.getStringDetails(key, "none", { ...USER, ...context });
  expect([
    await ask("inbox", { account: "acme" }),
    await ask("inbox", {}),
    await ask("wrap", { targetingKey: "private", consent: false }),
    await ask("wrap", { previousId: "visitor" }),
    await ask("(needs a newer expt-server)"),
  ]).toMatchObject([
    { value: "on" },
    { errorCode: "INVALID_CONTEXT" },
    { value: "on" },
    { value: "none" },
    { errorCode: "FLAG_NOT_FOUND" },
  ]);
  expect(events).toMatchObject([
    { experiment: "inbox", userId: "acme" },
    { experiment: "holdout", userId: "visitor", cohort: "out" },
  ]);
});
