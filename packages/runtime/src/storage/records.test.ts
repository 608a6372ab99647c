import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, vi } from "vitest";
import { createProject } from "#testing/project";
import { everybodyIn, observedClient } from "#testing/settings";
import { memoryStorage } from "../index.js";

const record = { userId: "u", experiment: "e", cohort: "a", salt: "e" };
const two = { experiments: { e: everybodyIn("b").experiments.e, f: everybodyIn("b").experiments.e } };

function slowStore(delayOf = () => 50) {
  const inner = memoryStorage();
  const slow = (name) => vi.fn(async (...args) => (await sleep(delayOf(...args)), inner[name](...args)));
  return { inner, get: slow("get"), getAll: slow("getAll"), set: slow("set") };
}

describe("a synchronous store", () => {
  it("is written by reads and activations, but not by goals or previews", () => {
    const storage = memoryStorage();
    const user = observedClient(everybodyIn("a"), { storage }).client.forUser(
      "u",
      {},
      { metaData: { ad: 1 } },
    );
    user.trackGoal("e", "buy");
    user.explain("e");
    user.assignments();
    user.snapshot();
    expect(storage.getAll("u")).toEqual([]);
    user.getVariation("e");
    expect(storage.getAll("u")).toEqual([
      { ...record, metaData: { ad: 1, expt: { split: { a: 10_000, b: 0 } } } },
    ]);
    user.activate("e");
    expect(storage.getAll("u")).toEqual([
      { ...record, metaData: { ad: 1 }, activated: true, delivered: true },
    ]);
  });

  it("has a visitor tracked once in each run", () => {
    const storage = memoryStorage();
    const exposures = (more) => {
      const { client, events } = observedClient(everybodyIn("a", more), { storage });
      for (let visit = 0; visit < 3; visit++) client.activateExperiment("e", "u");
      return events.length;
    };
    expect([exposures(), exposures(), exposures({ salt: "again" })]).toEqual([1, 0, 1]);
  });

  it("gives reads and goals no cohort before activation, under requireActivation", () => {
    const { client, events } = observedClient(everybodyIn("a"), {
      storage: memoryStorage(),
      requireActivation: true,
    });
    const ask = () => [client.getVariationName("e", "u"), client.trackGoal("e", "u", "buy")];
    expect([ask(), events]).toEqual([[null, null], []]);
    expect([client.activateExperiment("e", "u"), ask()]).toEqual(["a", ["a", "a"]]);
  });

  it("keeps an activation when a user object that was loaded earlier reads", async () => {
    const storage = memoryStorage();
    const [first, second] = await Promise.all(
      [1, 2].map(() => observedClient(everybodyIn("a"), { storage }).client.loadUser("u")),
    );
    first.activate("e");
    second.getVariation("e");
    expect(storage.get("u", "e").activated).toBe(true);
  });

  it("is still read after one record was rubbish", () => {
    const storage = { get: (_, experiment) => (experiment === "f" ? "rubbish" : record), set() {} };

    const user = observedClient(two, { storage }).client.forUser("u");
    expect([user.activate("f"), user.activate("e")]).toEqual(["b", "a"]);
  });

  it("is not read beside userStorageData", () => {
    const storage = { get: vi.fn(), set: vi.fn() };
    const { client } = observedClient(everybodyIn("b"), { storage });
    expect(client.activateExperiment("e", "u", {}, { userStorageData: [record] })).toBe("a");
    expect([storage.get.mock.calls.length, storage.set.mock.calls.length]).toEqual([0, 1]);
  });

  it("is not written over when a record in userStorageData names no experiment", () => {
    const storage = { get: vi.fn(), set: vi.fn() };
    const { client, codes } = observedClient(everybodyIn("b"), { storage });
    client.activateExperiment("e", "u", {}, { userStorageData: { userId: "u", cohort: "a" } });
    expect([codes(), storage.set.mock.calls]).toEqual([["store-read-failed"], []]);
  });

  it("replaces a removed cohort, and passes over a deleted experiment", async () => {
    const storage = memoryStorage();
    storage.set({ ...record, cohort: "gone" });
    storage.set({ ...record, experiment: "deleted" });
    const { client, logs } = observedClient(everybodyIn("b"), { storage });
    const user = await client.loadUser("u");
    expect([user.assignments(), user.activate("e"), storage.get("u", "e").cohort, logs]).toEqual([
      { e: "b" },
      "b",
      "b",
      [],
    ]);
  });
});

describe("an asynchronous store", () => {
  it("is read in one round trip", async () => {
    const storage = slowStore();
    const user = await observedClient(two, { storage }).client.loadUser("u");
    expect([user.activate("e"), user.activate("f")]).toEqual(["b", "b"]);
    expect([storage.getAll.mock.calls, storage.get.mock.calls]).toEqual([[["u"]], []]);
  });

  it("gives each user their own records when replies come late", async () => {
    const storage = slowStore((id) => (id === "u" ? 50 : 1));
    storage.inner.set(record);
    const { client } = observedClient(everybodyIn("b"), { storage });
    const users = await Promise.all(["u", "v", "u"].map((id) => client.loadUser(id)));
    expect(users.map((user) => user.activate("e"))).toEqual(["a", "b", "a"]);
    await client.flush();
    expect(["u", "v"].map((id) => storage.inner.get(id, "e").cohort)).toEqual(["a", "b"]);
  });

  it("keeps both records when two clients decide at once", async () => {
    const storage = slowStore();
    const client = () => observedClient(two, { storage, returnPromiseFor: { all: true } }).client;
    await Promise.all([client().activateExperiment("e", "u"), client().activateExperiment("f", "u")]);
    expect(
      storage.inner
        .getAll("u")
        .map(({ experiment }) => experiment)
        .sort(),
    ).toEqual(["e", "f"]);
  });

  it("shows a user object this client's writes that its read has missed", async () => {
    const inner = memoryStorage();
    const getAll = async (id) => sleep(40, inner.getAll(id));
    const storage = {
      get: async () => {},
      getAll,
      set: async (written) => inner.set(await sleep(5, written)),
    };
    const { client, events } = observedClient(everybodyIn("a"), { storage, requireActivation: true });
    (await client.loadUser("u")).activate("e");
    const second = await client.loadUser("u");
    expect([second.trackGoal("e", "buy"), second.activate("e"), events.length]).toEqual(["a", "a", 2]);
    await client.flush();
    inner.deleteUser("u");
    expect((await client.loadUser("u")).getVariation("e")).toBe(null);
  });

  it("keeps one record's writes in order", async () => {
    const storage = slowStore((written) => (written.activated ? 1 : 40));
    const { client } = observedClient(everybodyIn("a"), { storage });
    const user = await client.loadUser("u");
    user.getVariation("e");
    user.activate("e");
    await client.flush();
    expect(storage.inner.get("u", "e").activated).toBe(true);
  });

  it("sends one exposure for calls that overlap", async () => {
    const { client, events } = observedClient(everybodyIn("a"), {
      storage: slowStore(),
      returnPromiseFor: { all: true },
    });
    await Promise.all([1, 2, 3].map(() => client.activateExperiment("e", "u")));
    expect(events).toHaveLength(1);
  });

  it("is awaited by the methods named in returnPromiseFor, and left alone by the others", async () => {
    const storage = slowStore();
    storage.inner.set(record);
    const { client, codes } = observedClient(everybodyIn("b"), {
      storage,
      returnPromiseFor: { getVariationName: true },
    });
    await expect(client.getVariationName("e", "u")).resolves.toBe("a");
    expect([client.activateExperiment("e", "u"), codes(), storage.set.mock.calls]).toEqual([
      "b",
      ["async-store"],
      [],
    ]);
  });
});

describe("a faulty store", () => {
  const fail = () => {
    throw new Error("down");
  };

  it.each([
    ["throws", fail],
    ["rejects", async () => fail()],
    ["hangs", () => new Promise(() => {})],
    ["gives text", () => "{not json"],
    ["gives a list of rubbish", () => [7]],
    ["gives another user's record", () => ({ ...record, userId: "v" })],
  ])("is a miss, and is not written, if a read %s", async (_, read) => {
    for (const reads of [{ get: read }, { get: read, getAll: read }]) {
      const storage = { ...reads, set: vi.fn() };
      const { client, codes } = observedClient(everybodyIn("b"), { storage, timeout: 30 });
      expect((await client.loadUser("u")).activate("e")).toBe("b");
      expect([...new Set(codes())]).toEqual(["store-read-failed"]);
      expect(client.activateExperiment("e", "u")).toBe("b");
      expect(storage.set).not.toHaveBeenCalled();
    }
  });

  it.each([fail, async () => fail(), () => new Promise(() => {})])(
    "cannot fail a call by its writes (%#)",
    async (set) => {
      const { client, codes } = observedClient(everybodyIn("b"), {
        storage: { get() {}, set },
        timeout: 30,
        returnPromiseFor: { all: true },
      });
      expect(await client.activateExperiment("e", "u")).toBe("b");
      await expect.poll(codes).toEqual(["store-write-failed"]);
    },
  );
});

it("memoryStorage forgets the user who was seen longest ago", () => {
  const storage = memoryStorage({ maxUsers: 2 });
  for (const userId of ["1", "2"]) storage.set({ ...record, userId });
  storage.get("1", "e");
  storage.set({ ...record, userId: "3" });
  expect(["1", "2", "3"].map((id) => storage.getAll(id).length)).toEqual([1, 0, 1]);
});

it("memoryStorage does not grow while the same users return", async () => {
  const script = `import { memoryStorage } from "@expt/runtime";
    const storage = memoryStorage();
    for (let call = 0; call < 2e6; call++) storage.set({ userId: "u" + (call % 100), experiment: "e", cohort: "a" });
    console.log(storage.getAll("u1").length);`;
  expect((await createProject({ "run.js": script }).node("--max-old-space-size=32", "run.js")).stdout).toBe(
    "1\n",
  );
});
