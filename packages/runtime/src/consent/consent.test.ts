import { expect, it, vi } from "vitest";
import { collector } from "#testing/http";
import { compile, everybodyIn, observedClient } from "#testing/settings";
import { laterStore, webStorage } from "#testing/stores";
import { awaitConsent, createCore } from "../core.js";
import { memoryStorage } from "../index.js";

async function connected(options) {
  const [site, provider] = [await collector(compile(everybodyIn("a"))), webStorage()];
  const network = { url: site.url, sdkKey: "k", batch: { interval: 1e9 } };
  const observed = observedClient(everybodyIn("b"), { ...network, clientStorage: { provider }, ...options });
  await observed.client.ready();
  return { site, provider, ...observed };
}

it("fetches and decides, but holds everything until consent, and then loses nothing", async () => {
  const { client, site, provider, events } = await connected({ consent: false });
  const id = client.anonymousId();
  expect(client.activateExperiment("e", id)).toBe("a");
  site.settings = compile(everybodyIn("b"));
  await client.refresh();
  expect([client.activateExperiment("e", id), client.trackGoal("e", id, "buy")]).toEqual(["a", "a"]);
  await client.flush();
  expect([site.events, events, provider.items.size]).toEqual([[], [], 0]);

  client.setConsent(true);
  await client.close();
  expect([site.events.map(({ type }) => type), events]).toEqual([["exposure", "goal"], site.events]);
  expect(JSON.parse(provider.getItem("expt_data"))).toMatchObject({
    anonymousId: id,
    records: [{ userId: id, cohort: "a", delivered: true }],
  });
});

it("drops what is held on a refusal, holds no more, and exposes afresh after a later yes", async () => {
  const { client, site, provider } = await connected({ consent: false });
  client.activateExperiment("e", "u");
  client.setConsent(false);
  client.activateExperiment("e", "other");
  client.setConsent(true);
  await client.flush();
  expect([site.events, JSON.parse(provider.getItem("expt_data")).records]).toEqual([[], []]);
  client.activateExperiment("e", "u");
  await client.close();
  expect(site.events).toMatchObject([{ type: "exposure", userId: "u" }]);
});

it.each([false, "false", undefined])(
  "setConsent(%j) drops the queue and erases the storage",
  async (answer) => {
    const { client, site, provider } = await connected();
    client.activateExperiment("e", client.anonymousId());
    client.setConsent(answer);
    client.activateExperiment("e", client.anonymousId());
    await client.refresh();
    await client.close();
    expect([site.events, provider.items.size]).toEqual([[], 0]);
  },
);

it.each([
  [false, true],
  [true, false],
])("with consent: %s at first, it is %s that the anonymous id outlasts a refusal", (consent, lasts) => {
  const { client } = observedClient(everybodyIn("a"), { consent, clientStorage: { provider: webStorage() } });
  const id = client.anonymousId();
  client.setConsent(false);
  expect(client.anonymousId() === id).toBe(lasts);
});

it("empties the entry of a provider that cannot remove it", () => {
  const provider = { ...webStorage(), removeItem: undefined };
  const { client } = observedClient(everybodyIn("a"), { clientStorage: { provider } });
  client.activateExperiment("e", "u");
  client.setConsent(false);
  expect(provider.getItem("expt_data")).toBe("{}");
});

it("reads a store of the app's, and holds the writes to it", async () => {
  const storage = { ...laterStore(), setSettings: vi.fn() };
  storage.inner.set({ userId: "old", experiment: "e", cohort: "b" });
  const { client } = await connected({ consent: false, storage });
  expect((await client.loadUser("old")).getVariation("e")).toBe("b");
  (await client.loadUser("new")).activate("e");
  expect((await client.loadUser("new")).explain("e").reason).toBe("stored");
  await client.flush();
  expect([storage.inner.getAll("new"), storage.setSettings.mock.calls]).toEqual([[], []]);
  client.setConsent(true);
  await client.close();
  expect(storage.inner.getAll("new")).toMatchObject([{ cohort: "a", delivered: true }]);
});

it("holds maxQueue events, and says that it dropped the rest", () => {
  const { client, events, codes } = observedClient(everybodyIn("a"), {
    consent: false,
    batch: { maxQueue: 2 },
  });
  for (const id of [1, 2, 3]) client.activateExperiment("e", id);
  client.setConsent(true);
  expect([events.map(({ userId }) => userId), codes()]).toEqual([["1", "2"], ["events-dropped"]]);
});

it("the call option writes, sends and holds nothing, and either false wins", async () => {
  const { client, site, provider } = await connected({ consent: false });
  client.activateExperiment("e", "visitor", {}, { consent: true });
  const user = client.forUser("no", {}, { consent: false, previousId: "visitor" });
  expect([user.activate("e"), user.trackGoal("e", "buy"), provider.items.size]).toEqual(["a", "a", 0]);
  client.setConsent(true);
  user.trackGoal("e", "buy");
  await client.close();
  expect(site.events).toMatchObject([{ userId: "visitor" }]);
  expect(JSON.parse(provider.getItem("expt_data")).records).toEqual([
    { userId: "visitor", experiment: "e", cohort: "a", salt: "e", activated: true, delivered: true },
  ]);
});

it("a core holds events with the part, and without it refuses to pretend", () => {
  const [settings, onEvent] = [compile(everybodyIn("a")), vi.fn()];
  const core = createCore({ settings, onEvent, consent: awaitConsent() });
  core.activateExperiment("e", "u");
  expect(onEvent).not.toHaveBeenCalled();
  core.setConsent(true);
  expect(onEvent).toHaveBeenCalledOnce();
  expect(() => createCore({ settings, consent: false })).toThrow("options.consent");
  expect(() => createCore({ settings }).setConsent(false)).toThrow("awaitConsent");
});

const WAYS_TO_SAY_NO = [
  false,
  null,
  0,
  NaN,
  "",
  " ",
  "false",
  "FALSE",
  "0",
  "no",
  "No ",
  "off",
  "denied",
  "declined",
  "opt-out",
];

it.each(WAYS_TO_SAY_NO)("takes %j in the call option for a no", (consent) => {
  const storage = memoryStorage();
  const { client, events } = observedClient(everybodyIn("a"), { storage });
  client.activateExperiment("e", "visitor");
  const cohort = client.activateExperiment("e", "ann", {}, { consent, previousId: "visitor" });
  client.activateExperiment("e", "bob", {}, { consent });
  expect([cohort, events.length, storage.getAll("ann"), storage.getAll("bob")]).toEqual(["a", 1, [], []]);
});

it.each([undefined, true, 1, "true", "yes", "granted", "notifications"])(
  "tracks with the call option %j",
  (consent) => {
    const { client, events } = observedClient(everybodyIn("a"));
    client.activateExperiment("e", "u", {}, { consent });
    expect(events).toHaveLength(1);
  },
);

it("holds the writes of maxQueue records, and says that it dropped the rest", () => {
  const storage = memoryStorage();
  const { client, codes } = observedClient(everybodyIn("a"), {
    storage,
    consent: false,
    batch: { maxQueue: 2 },
  });
  for (const id of [1, 2, 3, 4]) client.getVariationName("e", id);
  client.activateExperiment("e", 1);
  client.setConsent(true);
  expect(["1", "2", "3", "4"].flatMap(storage.getAll)).toMatchObject([
    { userId: "1", activated: true },
    { userId: "2" },
  ]);
  expect(codes()).toEqual(["store-write-failed"]);
});
