import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { collector } from "#testing/http";
import { compile, everybodyIn, observedClient, userIds } from "#testing/settings";

function webStorage(text) {
  const items = new Map(text ? [["expt_data", text]] : []);
  return { items, getItem: (key) => items.get(key) ?? null, setItem: (key, value) => items.set(key, value) };
}
const clientOn = (provider, cohort) => observedClient(everybodyIn(cohort), { clientStorage: { provider } });

it("opens format 1", () => {
  const text =
    '{"version":1,"anonymousId":"anon","records":[{"userId":"u","experiment":"e","cohort":"a","salt":"e"}]}';
  const { client } = clientOn(webStorage(text), "b");
  expect([client.anonymousId(), client.getVariationName("e", "u")]).toEqual(["anon", "a"]);
});

it.each(["{not json", "null", "7", '{"records":[null,{"userId":"u","experiment":"e","cohort":"gone"}]}'])(
  "decides and stores again over %s",
  (text) => {
    const provider = webStorage(text);
    expect(clientOn(provider, "b").client.activateExperiment("e", "u")).toBe("b");
    expect(clientOn(provider, "a").client.activateExperiment("e", "u")).toBe("b");
  },
);

it("leaves a newer format alone", () => {
  const provider = webStorage('{"version":2}');
  const { client, codes } = clientOn(provider, "a");
  expect([client.activateExperiment("e", "u"), codes()]).toEqual(["a", ["client-storage-failed"]]);
  expect(provider.getItem("expt_data")).toBe('{"version":2}');
});

it("remembers in memory where the provider has no methods", () => {
  const { client, events } = clientOn({}, "a");
  for (const id of [client.anonymousId(), client.anonymousId()]) client.activateExperiment("e", id);
  expect(events).toHaveLength(1);
});

it("caps its size, and keeps the newest records", () => {
  const provider = webStorage();
  const { client } = clientOn(provider, "a");
  const ids = userIds(200).map((id) => id.padEnd(1000, "x"));
  for (const id of ids) client.getVariationName("e", id);
  expect(provider.getItem("expt_data").length).toBeLessThan(102_000);
  const later = clientOn(provider, "b").client;
  expect([ids.at(-1), ids[0]].map((id) => later.getVariationName("e", id))).toEqual(["a", "b"]);
});

it("gives up the settings cache before the records, where room is short", async () => {
  const provider = webStorage();
  const { setItem } = provider;
  provider.setItem = (key, text) => (text.length > 200 ? JSON.parse("full") : setItem(key, text));
  const site = await collector(compile(everybodyIn("a")));
  const { client } = observedClient(everybodyIn("a"), { clientStorage: { provider }, settingsUrl: site.url });
  await client.ready();
  await client.close(client.activateExperiment("e", "u"));
  expect(clientOn(provider, "b").client.getVariationName("e", "u")).toBe("a");
});

describe("an asynchronous provider, as React Native's AsyncStorage is,", () => {
  function asyncStorage(text) {
    const { items } = webStorage(text);
    return {
      items,
      getItem: async (key) => items.get(key) ?? null,
      setItem: async (key, value) => void items.set(key, value),
      removeItem: async (key) => void items.delete(key),
    };
  }

  it("is named as the cause, and is not written over", () => {
    const provider = asyncStorage('{"version":1,"anonymousId":"anon"}');
    const { client, logs } = clientOn(provider, "a");
    expect(client.activateExperiment("e", client.anonymousId())).toBe("a");
    expect(client.anonymousId()).toBe(client.anonymousId());
    expect(logs).toMatchObject([
      { code: "client-storage-failed", message: expect.stringContaining("asynchronous") },
    ]);
    expect(provider.items.get("expt_data")).toBe('{"version":1,"anonymousId":"anon"}');
  });

  it("keeps the id and the cohort from launch to launch with the recipe in the docs", async () => {
    const docs = readFileSync(new URL("../../../../docs/storage.md", import.meta.url), "utf8");
    const { code } = transformSync(/## In React Native.*?```ts(.*?)```/s.exec(docs)[1], { loader: "ts" });
    const { preload } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    const device = asyncStorage();
    async function launch(cohort) {
      const { client, logs } = clientOn(await preload(device), cohort);
      const id = client.anonymousId();
      return { client, seen: { id, cohort: client.activateExperiment("e", id), logs } };
    }
    const [first, second] = [await launch("a"), await launch("b")];
    expect(second.seen).toEqual({ id: first.seen.id, cohort: "a", logs: [] });
    second.client.setConsent(false);
    expect(device.items.size).toBe(0);
  });
});
