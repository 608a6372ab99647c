import { expect, it } from "vitest";
import { everybodyIn, observedClient, userIds } from "#testing/settings";
import { laterStore } from "#testing/stores";
import { memoryStorage } from "../index.js";

const STORE = { store: true };
const HALVES = { experiments: { e: { cohorts: ["a", "b"] } } };

it.each([
  ["a synchronous store", () => ({ storage: memoryStorage() })],
  ["an asynchronous store", () => ({ storage: laterStore() })],
  ["requireActivation", () => ({ storage: memoryStorage(), requireActivation: true })],
])("a stored snapshot keeps every cohort through a sign-in, with %s", async (_, options) => {
  const { client, events } = observedClient(HALVES, options());
  const render = async (id, previousId) => (await client.loadUser(id, {}, { previousId })).snapshot(STORE).e;
  const before = await Promise.all(userIds(1000).map((id) => render(`visitor ${id}`)));
  const after = await Promise.all(userIds(1000).map((id) => render(id, `visitor ${id}`)));
  expect(new Set(before.map(({ cohort }) => cohort))).toEqual(new Set(["a", "b"]));
  expect(after.map(({ cohort }) => cohort)).toEqual(before.map(({ cohort }) => cohort));
  expect([after[0].exposedAs, events]).toEqual(["visitor user-0", []]);
});

it("stores what a read would: nothing for overrides, whitelists or a user without consent", () => {
  const storage = memoryStorage();
  const { client } = observedClient(everybodyIn("a", { whitelist: [{ users: ["tester"], cohort: "b" }] }), {
    storage,
  });
  client.forUser("tester").snapshot(STORE);
  client.forUser("overridden", {}, { overrides: { e: "b" } }).snapshot(STORE);
  client.forUser("refusing", {}, { consent: false }).snapshot(STORE);
  expect(["tester", "overridden", "refusing"].flatMap(storage.getAll)).toEqual([]);
  client.forUser("rendered").snapshot(STORE);
  client.forUser("read").getVariation("e");
  expect(storage.get("rendered", "e")).toEqual({ ...storage.get("read", "e"), userId: "rendered" });
});

it("stores an account's cohort under the account, and works without a store", () => {
  const settings = { attributes: { team: { type: "string" } }, ...everybodyIn("a", { bucketBy: "team" }) };
  const storage = memoryStorage();
  for (const options of [{ storage }, {}]) {
    const { client, logs, events } = observedClient(settings, options);
    expect([client.forUser("u", { team: "acme" }).snapshot(STORE).e.cohort, logs, events]).toEqual([
      "a",
      [],
      [],
    ]);
  }
  expect([storage.getAll("u"), storage.get("acme", "e").cohort]).toEqual([[], "a"]);
});
