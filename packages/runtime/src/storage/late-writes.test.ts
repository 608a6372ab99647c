import { describe, expect, it } from "vitest";
import { releasedRuntimes } from "#testing/released";
import { compile, everybodyIn, observedClient } from "#testing/settings";
import { laterStore } from "#testing/stores";
import { memoryStorage } from "../index.js";

/** A client whose events are acknowledged only at a flush. */
const slowSender = (storage, options) =>
  observedClient(everybodyIn("a"), {
    storage,
    url: "https://host.example",
    sdkKey: "k",
    settingsUrl: false,
    batch: { interval: 1e9 },
    fetch: async () => Response.json({}),
    ...options,
  }).client;

function wrappedMemory() {
  const inner = memoryStorage();
  return {
    ...inner,
    get: async (...key) => inner.get(...key),
    getAll: undefined,
    set: async (record) => inner.set(record),
  };
}

describe.each([
  ["a synchronous store", () => memoryStorage()],
  ["an asynchronous store of the app's own", () => laterStore()],
  ["a store whose set the app has wrapped", wrappedMemory],
])("with %s", (_, newStore) => {
  /** The visitor's exposure is stored, and not yet acknowledged. */
  async function afterActivation(options) {
    const storage = newStore();
    const first = slowSender(storage);
    (await first.loadUser("visitor", {}, options)).activate("e");
    await expect.poll(() => storage.get("visitor", "e")).toMatchObject({ activated: true });
    return { storage, first };
  }

  it.each([
    ["today's runtime", (options) => observedClient(options.settings, options).client, {}],
    ["the last release", releasedRuntimes.second.createClient, {}],
    [
      "today's runtime, after userStorageData",
      (options) => observedClient(options.settings, options).client,
      { userStorageData: [] },
    ],
  ])("a late acknowledgement keeps the link of a sign-in on %s", async (_, create, options) => {
    const { storage, first } = await afterActivation(options);
    const second = create({ settings: compile(everybodyIn("b")), storage });
    await second.loadUser("ann", {}, { previousId: "visitor" });
    await second.flush();
    await first.flush();
    expect(await storage.get("visitor", "e")).toMatchObject({
      delivered: true,
      metaData: { expt: { heir: "ann" } },
    });
    expect((await first.loadUser("bob", {}, { previousId: "visitor" })).explain("e").reason).toBe("bucketed");
  });

  it.each([
    ["a newer run", { cohort: "b", salt: "again" }, {}],
    [
      "the app's newer metaData",
      { cohort: "a", salt: "e", metaData: { page: 2 } },
      { activated: true, delivered: true },
    ],
  ])("a late acknowledgement keeps %s", async (_, fields, progress) => {
    const { storage, first } = await afterActivation({ metaData: { page: 1 } });
    const newer = { userId: "visitor", experiment: "e", ...fields };
    await storage.set(newer);
    await first.flush();
    expect(await storage.get("visitor", "e")).toEqual({ ...newer, ...progress });
  });

  it("a write that waited for consent keeps what was stored meanwhile", async () => {
    const storage = newStore();
    const client = slowSender(storage, { consent: false });
    (await client.loadUser("u")).activate("e");
    const meanwhile = { userId: "u", experiment: "e", cohort: "b", salt: "e" };
    await storage.set(meanwhile);
    client.setConsent(true);
    await client.flush();
    expect(await storage.get("u", "e")).toEqual(meanwhile);
  });
});

it("a user object from before a new salt keeps the new run's record", async () => {
  const storage = memoryStorage();
  const fetch = async () => Response.json(compile(everybodyIn("b", { salt: "again" })));
  const { client } = observedClient(everybodyIn("a"), {
    storage,
    settingsUrl: "https://host.example",
    fetch,
  });
  const old = client.forUser("u");
  await client.ready();
  expect([client.activateExperiment("e", "u"), old.activate("e")]).toEqual(["b", "a"]);
  await client.close();
  expect(storage.get("u", "e")).toMatchObject({ cohort: "b", salt: "again" });
});

it("a store that does not ask for it gets no second argument", () => {
  const calls = [];
  const storage = { get() {}, set: (...args) => calls.push(args.length) };
  observedClient(everybodyIn("a"), { storage }).client.activateExperiment("e", "u");
  expect(calls).toEqual([1]);
});
