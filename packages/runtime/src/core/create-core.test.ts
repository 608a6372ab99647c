import fc from "fast-check";
import { expect, it } from "vitest";
import { programs, trace } from "#testing/calls";
import { collector } from "#testing/http";
import { compile, everybodyIn, fixture } from "#testing/settings";
import { createCore, followSettings, memoryStorage, remember, sendEvents } from "../core.js";
import { createClient } from "../index.js";

const [inA, inB] = ["a", "b"].map((cohort) => compile(everybodyIn(cohort)));

it("gives the results, events and log codes of createClient, with and without a memory", () => {
  const types = new Set();
  fc.assert(
    fc.property(programs, fc.boolean(), (program, requireActivation) => {
      const seen = trace(createCore, program);
      expect(seen).toEqual(trace(createClient, program));
      for (const entry of seen) types.add(entry?.type);

      const stored = () => ({ storage: memoryStorage(), requireActivation });
      expect(trace((options) => createCore({ ...options, memory: remember(stored()) }), program)).toEqual(
        trace((options) => createClient({ ...options, ...stored() }), program),
      );
    }),
    { numRuns: 100 },
  );
  expect([...types]).toEqual(expect.arrayContaining(["exposure", "goal"]));
});

it("makes the pinned decisions, and needs a memory only for records", () => {
  const { compiled: settings, decisions } = JSON.parse(fixture("vectors/v1.json"));
  const [bare, remembering] = [undefined, remember()].map((memory) =>
    createCore({ settings, memory, logger: { level: "error" } }),
  );
  for (const { experiment, userId, attributes, options, expected } of decisions) {
    const core = options?.userStorageData ? remembering : bare;
    expect(core.forUser(userId, attributes, options).explain(experiment)).toEqual(expected);
  }
});

const subsets = [0, 1].flatMap((memory) =>
  [0, 1].flatMap((sender) => [0, 1].map((follower) => ({ memory, sender, follower }))),
);

it.each(subsets)(
  "does the job of each part that it has, and no other: %j",
  async ({ memory, sender, follower }) => {
    const site = await collector(inB);
    const [server, storage, events] = [{ url: site.url, sdkKey: "k" }, memoryStorage(), []];
    const core = createCore({
      settings: inA,
      onEvent: (event) => events.push(event),
      ...(memory && { memory: remember({ storage }) }),
      ...(sender && { sender: sendEvents(server) }),
      ...(follower && { follower: followSettings(server) }),
    });
    await core.ready();
    const cohorts = [core.activateExperiment("e", "u"), (await core.loadUser("u")).activate("e")];
    await core.close();

    expect(cohorts).toEqual(follower ? ["b", "b"] : ["a", "a"]);
    expect(events).toHaveLength(memory ? 1 : 2);
    expect(site.events).toEqual(sender ? events : []);
    expect(site.requests).toHaveLength(sender + follower);
    expect(storage.get("u", "e")?.delivered).toBe(memory ? true : undefined);
    expect(storage.getSettings("k")?.settings).toEqual(memory && follower ? inB : undefined);
  },
);

it("keeps two cores apart that were given the same part", async () => {
  const site = await collector(inA);
  const sender = sendEvents({ url: site.url, sdkKey: "k" });
  const [first, second] = [inA, inB].map((settings) => createCore({ settings, sender }));
  await first.close();
  await second.flush(second.activateExperiment("e", "u"));
  expect(site.events).toMatchObject([{ cohort: "b" }]);
});

it.each([
  [{ storage: memoryStorage() }, "options.storage"],
  [{ memory: memoryStorage() }, "options.memory"],
  [{ sender: sendEvents({ url: "https://host.example" }) }, "sdkKey"],
  [{ follower: followSettings({}) }, "url"],
  [{ memory: remember({ requireActivation: true }) }, "needs storage"],
])("refuses what cannot work: %#", (options, text) => {
  expect(() => createCore({ settings: inA, ...options })).toThrow(text);
});

it("says that it ignores records without a memory", () => {
  const codes = [];
  const core = createCore({ settings: inA, logger: { log: ({ code }) => codes.push(code) } });
  const userStorageData = [{ userId: "u", experiment: "e", cohort: "b" }];
  expect([core.getVariationName("e", "u", {}, { userStorageData }), codes]).toEqual(["a", ["invalid-value"]]);
});
