import { describe, expect, it, vi } from "vitest";
import { everybodyIn, observedClient } from "#testing/settings";
import { laterStore } from "#testing/stores";
import { memoryStorage } from "../index.js";

const brief = (events) => events.map(({ type, userId, cohort }) => `${type} ${userId} ${cohort}`);

describe.each([
  ["a synchronous store", () => memoryStorage()],
  ["an asynchronous store", () => laterStore()],
  ["one without getAll", () => laterStore({ hasGetAll: false })],
])("signing in with %s", (_, newStore) => {
  /** The visitor has seen `a`, and anybody new would get `b`. */
  async function afterVisit(more) {
    const storage = newStore();
    const before = observedClient(everybodyIn("a"), { storage });
    (await before.client.loadUser("visitor")).activate("e");
    await before.client.flush();
    const open = (settings = everybodyIn("b", more)) => observedClient(settings, { storage });
    return { storage, open, ...open() };
  }

  it("keeps the cohort and the id of the events, on another device too", async () => {
    const { client, events, open } = await afterVisit();
    const user = await client.loadUser("ann", {}, { previousId: "visitor", metaData: new Date(0) });
    expect([user.activate("e"), user.trackGoal("e", "buy")]).toEqual(["a", "a"]);
    await client.flush();

    const elsewhere = open();
    (await elsewhere.client.loadUser("ann")).trackGoal("e", "buy");
    expect(brief([...events, ...elsewhere.events])).toEqual(["goal visitor a", "goal visitor a"]);
    expect([await client.linkedIds("ann"), await client.linkedIds("visitor")]).toEqual([["visitor"], []]);
  });

  it("carries a record over to one user only", async () => {
    const { client, events } = await afterVisit();
    await client.loadUser("ann", {}, { previousId: "visitor" });
    (await client.loadUser("visitor", {}, { metaData: { page: 2 } })).activate("e");
    expect((await client.loadUser("bob", {}, { previousId: "visitor" })).activate("e")).toBe("b");
    expect(brief(events)).toEqual(["exposure bob b"]);
  });

  it("keeps a user's own cohort, and lists the earlier id", async () => {
    const { client } = await afterVisit();
    (await client.loadUser("ann")).activate("e");
    expect((await client.loadUser("ann", {}, { previousId: "visitor" })).activate("e")).toBe("b");
    expect(await client.linkedIds("ann")).toEqual(["visitor"]);
  });

  it("lists a second device's id, and gives its record to nobody else", async () => {
    const { client } = await afterVisit();
    (await client.loadUser("laptop")).activate("e");
    for (const previousId of ["visitor", "laptop", "never stored"])
      expect((await client.loadUser("ann", {}, { previousId })).activate("e")).toBe("a");
    expect((await client.loadUser("bob", {}, { previousId: "laptop" })).explain("e").reason).toBe("bucketed");
    expect(await client.linkedIds("ann")).toEqual(["visitor", "laptop", "never stored"]);
    expect(await client.linkedIds("bob")).toEqual([]);
  });

  it.each([
    ["has a new salt", { salt: "again" }],
    ["is paused", { status: "paused" }],
    ["is finished", { status: "finished", winner: "b" }],
  ])("lists the earlier id when the experiment %s", async (_, more) => {
    const { client } = await afterVisit(more);
    await client.loadUser("ann", {}, { previousId: "visitor" });
    expect(await client.linkedIds("ann")).toEqual(["visitor"]);
  });

  it("keeps the cohort of a user who signed in during a pause", async () => {
    const { client, open } = await afterVisit({ status: "paused" });
    await client.flush(await client.loadUser("ann", {}, { previousId: "visitor" }));
    expect((await open(everybodyIn("b")).client.loadUser("ann")).activate("e")).toBe("a");
  });

  it.each([
    ["visitor", { previousId: "visitor" }],
    ["ann", { previousId: "visitor" }],
    ["visitor", {}],
  ])(
    "writes nothing when the read of %s fails, and carries over at a call with %j",
    async (failing, next) => {
      const { storage } = await afterVisit();
      let isDown = true;
      const flaky = (read) =>
        read && ((id, name) => (isDown && id === failing ? JSON.parse("down") : read(id, name)));
      const set = vi.fn(storage.set);
      const { client, codes } = observedClient(everybodyIn("b"), {
        storage: { get: flaky(storage.get), getAll: flaky(storage.getAll), set },
      });
      (await client.loadUser("ann", {}, { previousId: "visitor" })).activate("e");
      await client.flush();
      expect([set.mock.calls, codes()]).toEqual([[], ["store-read-failed"]]);
      isDown = false;
      expect((await client.loadUser("ann", {}, next)).activate("e")).toBe("a");
      expect(await client.linkedIds("ann")).toEqual(["visitor"]);
    },
  );

  it("follows a chain to the first id, and knows it after a new run has begun", async () => {
    const { client, events, open } = await afterVisit();
    await client.loadUser("guest", {}, { previousId: "visitor" });
    (await client.loadUser(7, {}, { previousId: "guest" })).trackGoal("e", "buy");
    await client.flush();
    const again = open(everybodyIn("b", { salt: "again" }));
    (await again.client.loadUser(7)).activate("e");
    await again.client.flush();
    expect(brief([...events, ...again.events])).toEqual(["goal visitor a", "exposure 7 b"]);
    expect(await client.linkedIds(7)).toEqual(["visitor", "guest"]);
  });

  it("does not carry over the record of an earlier run", async () => {
    const { client } = await afterVisit({ salt: "again" });
    expect((await client.loadUser("ann", {}, { previousId: "visitor" })).activate("e")).toBe("b");
  });

  it("works in a promised call", async () => {
    const { storage } = await afterVisit();
    const { client, logs } = observedClient(everybodyIn("b"), { storage, returnPromiseFor: { all: true } });
    expect(await client.getVariationName("e", "ann", {}, { previousId: "visitor" })).toBe("a");
    expect([(await storage.get("ann", "e")).cohort, logs]).toEqual(["a", []]);
  });

  it("gives one order one id, before and after", async () => {
    const { client, events } = await afterVisit();
    (await client.loadUser("visitor")).track("buy", { eventId: 1 });
    (await client.loadUser("ann", {}, { previousId: "visitor" })).track("buy", { eventId: 1 });
    expect(events[1].id).toBe(events[0].id);
  });
});

it("carries over in forUser itself, and a snapshot takes the id to the browser", () => {
  const server = observedClient(everybodyIn("a"), { storage: memoryStorage() });
  server.client.getVariationName("e", "visitor");
  server.client.forUser("ann", {}, { previousId: "visitor" });
  const snapshot = JSON.parse(JSON.stringify(server.client.forUser("ann").snapshot()));
  const browser = observedClient(everybodyIn("a"));
  browser.client.forUser("ann", {}, { snapshot }).activate("e");
  expect(brief(browser.events)).toEqual(["exposure visitor a"]);
});

it("writes no more when a sign-in is repeated, or after 100 earlier ids that have no records", async () => {
  const storage = memoryStorage();
  const { client } = observedClient(everybodyIn("a"), { storage });
  client.activateExperiment("e", "ann");
  client.activateExperiment("e", "visitor");
  for (let request = 0; request < 150; request++) client.forUser("ann", {}, { previousId: `id ${request}` });
  client.forUser("ann", {}, { previousId: "visitor" });
  const set = vi.spyOn(storage, "set");
  for (const previousId of ["visitor", "one more"]) client.forUser("ann", {}, { previousId }).activate("e");
  const ids = await client.linkedIds("ann");
  expect([ids.length, ids.at(-1), set.mock.calls]).toEqual([101, "visitor", []]);
});

it("carries nothing into a group in which the user has a place", () => {
  const storage = memoryStorage();
  storage.set({ userId: "visitor", experiment: "e", cohort: "a" });
  storage.set({ userId: "ann", experiment: "f", cohort: "a" });
  const { client } = observedClient(
    {
      experiments: { e: { cohorts: ["a"] }, f: { cohorts: ["a"] } },
      groups: { g: ["e", "f"].map((experiment) => ({ experiment, share: 50 })) },
    },
    { storage },
  );
  expect(client.forUser("ann", {}, { previousId: "visitor" }).assignments()).toEqual({ e: null, f: "a" });
});

it.each([
  ["without a store", {}, "visitor"],
  ["that is no id", { storage: memoryStorage() }, { id: 1 }],
])("logs and ignores a previousId %s", (_, options, previousId) => {
  const { client, codes } = observedClient(everybodyIn("a"), options);
  expect([client.activateExperiment("e", "ann", {}, { previousId }), codes()]).toEqual([
    "a",
    ["invalid-value"],
  ]);
});

it.each([
  ["down", () => Promise.reject(new Error("down"))],
  ["timed out", () => new Promise(() => {})],
])("rejects with %j rather than give a short list of ids", async (message, get) => {
  const { client } = observedClient(everybodyIn("a"), { storage: { get, set: async () => {} }, timeout: 20 });
  await expect(client.linkedIds("ann")).rejects.toThrow(message);
});
