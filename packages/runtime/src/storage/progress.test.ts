import { describe, expect, it } from "vitest";
import { collector } from "#testing/http";
import { compile, everybodyIn, observedClient } from "#testing/settings";
import { memoryStorage } from "../index.js";

const [inA, inB] = ["a", "b"].map((cohort) => compile(everybodyIn(cohort)));
const [ALL_A, ALL_B] = [
  { a: 10_000, b: 0 },
  { a: 0, b: 10_000 },
];

describe("an exposure has the split that placed the user", () => {
  it.each([undefined, { ad: 1 }])("after a read with the metaData %j", (metaData) => {
    const storage = memoryStorage();
    observedClient(inA, { storage }).client.getVariationName("e", "u", {}, { metaData });
    const { client, events } = observedClient(inB, { storage });
    for (const id of ["u", "new"]) client.activateExperiment("e", id);
    expect(events.map(({ split }) => split)).toEqual([ALL_A, ALL_B]);
    expect(storage.get("u", "e").metaData).toEqual(metaData);
  });

  it("when it is sent again after it was lost", async () => {
    const [storage, site] = [memoryStorage(), await collector(inA)];
    const options = { storage, url: site.url, sdkKey: "k", settingsUrl: false };
    site.fault = () => ({ status: 400 });
    for (const settings of [inA, inB]) {
      const { client } = observedClient(settings, options);
      await client.close(client.activateExperiment("e", "u"));
      site.fault = undefined;
    }
    expect(site.events).toMatchObject([{ cohort: "a", split: ALL_A }]);
  });

  it("when a browser sends it from a snapshot", () => {
    const storage = memoryStorage();
    observedClient(inA, { storage }).client.getVariationName("e", "u");
    const snapshot = observedClient(inB, { storage }).client.forUser("u").snapshot();
    const { client, events } = observedClient(inB, { storage: memoryStorage() });
    client.forUser("u", {}, { snapshot }).activate("e");
    expect(events).toMatchObject([{ cohort: "a", split: ALL_A }]);
  });

  it("but not that of an earlier run", () => {
    const storage = memoryStorage();
    observedClient(inA, { storage }).client.getVariationName("e", "u");
    const { client, events } = observedClient(everybodyIn("b", { salt: "again" }), { storage });
    client.activateExperiment("e", "u");
    expect(events).toMatchObject([{ cohort: "b", split: ALL_B }]);
  });
});

describe("arguments as VWO's SDK takes them", () => {
  const record = { userId: "u", experiment: "e", cohort: "b" };

  it("one record works like a list", () => {
    const { client, logs } = observedClient(inA);
    expect([client.getVariationName("e", "u", {}, { userStorageData: record }), logs]).toEqual(["b", []]);
  });

  it.each([
    [[{ customVariables: { plan: "pro" } }], "invalid-value"],
    [[{ userStorageData: record }], "invalid-value"],
    [[{ variationTargetingVariables: {} }], "invalid-value"],
    [[{}, { customVariables: {} }], "invalid-value"],
    [[{}, { userStorageData: { userId: "u", campaignKey: "e", variationName: "b" } }], "store-read-failed"],
    [[{}, { userStorageData: JSON.stringify(record) }], "store-read-failed"],
  ])("%j is logged", (rest, code) => {
    for (const call of [
      (client) => client.activateExperiment("e", "u", ...rest),
      (client) => client.forUser("u", ...rest).activate("e"),
    ]) {
      const { client, codes } = observedClient(inA);
      expect([call(client), codes()]).toEqual(["a", [code]]);
    }
  });
});
