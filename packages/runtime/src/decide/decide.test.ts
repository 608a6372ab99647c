import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, everybodyIn, fixture, observedClient, userIds } from "#testing/settings";
import { digester } from "./digest.js";

const vectors = JSON.parse(fixture("vectors/v1.json"));

test("the pinned buckets and digests", () => {
  for (const { salt, userId, bucket, digest } of vectors.buckets) {
    const { client } = observedClient({ experiments: { e: { salt, cohorts: ["a"] } } });
    expect([client.forUser(userId).explain("e").bucket, digester(salt)(userId)]).toEqual([bucket, digest]);
  }
});

test("the pinned settings compile as they always have", () => {
  expect(compile(vectors.settings)).toEqual(vectors.compiled);
});

test("the pinned decisions", () => {
  const { client } = observedClient(vectors.compiled);
  expect(new Set(vectors.decisions.map(({ expected }) => expected.reason)).size).toBeGreaterThanOrEqual(11);
  for (const { experiment, userId, attributes, options, expected } of vectors.decisions) {
    expect(client.forUser(userId, attributes, options).explain(experiment)).toEqual(expected);
  }
});

test("two experiments are independent over sequential ids", () => {
  const { client } = observedClient({
    experiments: { x: { cohorts: ["a", "b"] }, y: { cohorts: ["a", "b"] } },
  });
  const counts = { aa: 0, ab: 0, ba: 0, bb: 0 };
  for (let id = 0; id < 100_000; id++)
    counts[client.getVariationName("x", id) + client.getVariationName("y", id)]++;
  for (const count of Object.values(counts)) expect(Math.abs(count - 25_000)).toBeLessThan(600);
});

test("changing the traffic moves nobody between cohorts", () => {
  const weights = fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 2, maxLength: 5 });
  fc.assert(
    fc.property(weights, fc.nat(100), fc.nat(100), (all, one, other) => {
      const cohorts = all.map((weight, index) => ({ name: `c${index}`, weight }));
      const at = (traffic) => observedClient({ experiments: { e: { cohorts, traffic } } }).client;
      const [low, high] = [at(Math.min(one, other)), at(Math.max(one, other))];
      return userIds(300).every((id) =>
        [null, high.getVariationName("e", id)].includes(low.getVariationName("e", id)),
      );
    }),
    { examples: [[[1, 1], 20, 60]] },
  );
});

test("nobody is in two experiments of a group, even when its shares change under stored users", () => {
  const shares = fc.array(fc.nat(33), { minLength: 3, maxLength: 3 });
  const settings = (all) => ({
    experiments: Object.fromEntries(all.map((_, index) => [`e${index}`, { cohorts: ["a", "b"] }])),
    groups: { g: all.map((share, index) => ({ experiment: `e${index}`, share })) },
  });
  const taken = (user) => Object.entries(user.assignments()).filter(([, cohort]) => cohort);
  fc.assert(
    fc.property(shares, shares, (before, after) => {
      const [old, current] = [before, after].map((all) => observedClient(settings(all)).client);
      return userIds(100).every((userId) => {
        const userStorageData = taken(old.forUser(userId)).map(([experiment, cohort]) => ({
          userId,
          experiment,
          cohort,
        }));
        return (
          userStorageData.length <= 1 && taken(current.forUser(userId, {}, { userStorageData })).length <= 1
        );
      });
    }),
  );
});

test("which values are user ids", () => {
  const { client } = observedClient(everybodyIn("a"));
  const explain = (id) => client.forUser(id).explain("e");
  expect([explain(7), explain(7n)]).toEqual([explain("7"), explain("7")]);
  for (const id of [0, "用户1", " "]) expect(explain(id).reason).toBe("bucketed");
  for (const id of ["", undefined, null, NaN, 1.5, 2 ** 53, {}, true])
    expect(explain(id)).toEqual({ cohort: null, reason: "invalid-user", bucket: null });
});

test("a user who has left the audience keeps the cohort only where the rules say so", () => {
  const attributes = { plan: { type: "string" } };
  const leaver = (more, record) =>
    observedClient({
      attributes,
      ...everybodyIn("a", { audience: { plan: "free" }, ...more }),
    }).client.forUser(
      "u",
      { plan: "pro" },
      {
        userStorageData: [{ userId: "u", experiment: "e", cohort: "b", ...record }],
      },
    );
  expect(leaver({}, { activated: true }).getVariation("e")).toBeNull();
  expect(leaver({}, { activated: true }).trackGoal("e", "buy")).toBe("b");
  expect(leaver({}, {}).trackGoal("e", "buy")).toBeNull();
  expect(leaver({ recheckAudience: false }, {}).getVariation("e")).toBe("b");
  expect(leaver({ recheckAudience: false }, { salt: "older" }).getVariation("e")).toBeNull();
  expect(
    leaver({ recheckAudience: false, status: "finished", winner: "a" }, {}).getVariation("e"),
  ).toBeNull();
});

test("a rollout at traffic 0 forgets its stored users; an A/B test does not", () => {
  const { client } = observedClient({
    experiments: { r: { type: "rollout", traffic: 0 }, e: { cohorts: ["enabled"], traffic: 0 } },
  });
  const userStorageData = ["r", "e"].map((experiment) => ({ userId: "u", experiment, cohort: "enabled" }));
  expect(client.forUser("u", {}, { userStorageData }).assignments()).toEqual({ r: null, e: "enabled" });
});
