import { createClient, memoryStorage } from "@expt/runtime";
import { createCore, sendEvents } from "@expt/runtime/core";
import { expect, it } from "vitest";
import { compile, everybodyIn, observedClient } from "#testing/settings";

const SETTINGS = { goals: ["buy"], ...everybodyIn("a") };
const link = { type: "link", userId: "7", previousId: "visitor", time: expect.any(Number) };
const signIn = (client, more) => client.forUser(7, {}, { previousId: "visitor", ...more });

/** A collector that answers with each of these statuses in turn, and then accepts. */
function collector(...statuses) {
  const received = [];
  async function fetch(_, { body }) {
    const status = statuses.shift() ?? 200;
    if (status === 200) received.push(...JSON.parse(body).events);
    return Response.json({}, { status });
  }
  return { network: { url: "https://host.example", sdkKey: "k", fetch }, received };
}

function setUp({ settings = SETTINGS, statuses = [], ...options } = {}) {
  const { network, received } = collector(...statuses);
  const observed = observedClient(settings, { ...network, settingsUrl: false, ...options });
  const links = async () => (await observed.client.flush(), received.filter(({ type }) => type === "link"));
  return { ...observed, links };
}

it.each([
  ["no store", {}],
  ["a store", { storage: memoryStorage() }],
])("sends a sign-in once, with %s, and never to onEvent", async (_, options) => {
  const { client, events, logs, links } = setUp(options);
  signIn(client);
  await client.loadUser(7, {}, { previousId: "visitor" });
  expect(await links()).toStrictEqual([link]);
  client.getVariationName("e", 7, {}, { previousId: "visitor" });
  expect(await links()).toHaveLength(1);
  expect(events).toEqual([]);
  expect(logs).toEqual([]);
});

it("sends it from a core that has only a sender", async () => {
  const { network, received } = collector();
  const core = createCore({ settings: compile(SETTINGS), sender: sendEvents(network) });
  signIn(core);
  await core.close();
  expect(received).toEqual([link]);
});

it("sends none without shared goals, or for the user's own id", async () => {
  const without = setUp({ settings: everybodyIn("a"), storage: memoryStorage() });
  signIn(without.client);
  expect(await without.links()).toEqual([]);
  const { client, links } = setUp();
  signIn(client, { previousId: "7" }).activate("e");
  expect(await links()).toEqual([]);
});

it("logs a previousId that is no id, or that has nowhere to go", () => {
  const [invalid, unused] = [setUp(), observedClient(SETTINGS)];
  signIn(invalid.client, { previousId: {} });
  signIn(unused.client);
  expect(invalid.codes()).toEqual(["invalid-value"]);
  expect(unused.codes()).toEqual(["invalid-value"]);
});

it("tries again after a failure, and at the next call after a refusal", async () => {
  const failing = setUp({ statuses: [503] });
  signIn(failing.client);
  expect(await failing.links()).toEqual([link]);

  const { client, links } = setUp({ statuses: [401] });
  signIn(client);
  expect(await links()).toEqual([]);
  signIn(client);
  expect(await links()).toEqual([link]);
});

it("waits for consent, and is not lost by a refusal", async () => {
  const held = setUp({ consent: false });
  signIn(held.client);
  expect(await held.links()).toEqual([]);
  held.client.setConsent(true);
  expect(await held.links()).toEqual([link]);

  const { client, links } = setUp();
  signIn(client, { consent: false });
  client.setConsent(false);
  signIn(client);
  client.setConsent(true);
  expect(await links()).toEqual([]);
  signIn(client);
  expect(await links()).toEqual([link]);
});

it("links a user whose cohort was carried over before the settings had shared goals", async () => {
  const storage = memoryStorage();
  const before = createClient({ settings: compile(everybodyIn("a")), storage });
  before.activateExperiment("e", "visitor");
  signIn(before);
  const { client, links } = setUp({ storage });
  client.activateExperiment("e", 7);
  expect(await links()).toEqual([link]);
});

it("remembers a bounded number of sign-ins", async () => {
  const { client, links } = setUp({ batch: { size: 1000, maxQueue: 20_000 } });
  signIn(client);
  for (let user = 0; user < 10_000; user++) client.forUser(`user-${user}`, {}, { previousId: user });
  signIn(client);
  expect((await links()).filter(({ userId }) => userId === "7")).toEqual([link, link]);
});
