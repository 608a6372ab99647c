import { expect, it } from "vitest";
import { releasedServers } from "#testing/released";
import { exposure, goal, serve } from "#testing/server";
import { compile, userIds } from "#testing/settings";
import { calendar, either, link, pageOf, shared } from "#testing/shared-goals";

const settingsWith = (metric, e) => ({
  goals: ["buy", "visit"],
  metrics: { m: { goal: "buy", ...metric } },
  experiments: { e: { cohorts: ["a", "b"], goals: ["buy", "visit"], decideBy: "m", ...e } },
});

/** Everybody is exposed on day 0, and it is day 30. `eventsOf` gets a user's id, cohort and number within it. */
async function resultsOf(settings, users, eventsOf) {
  const { day, goTo } = calendar();
  const server = await serve(settings);
  goTo(30);
  await server.sendAll(
    userIds(users).flatMap((id, index) => [
      exposure(id, either(index), { time: day(0) }),
      ...eventsOf({ id, isB: index % 2 === 1, nth: index >> 1, day }),
    ]),
  );
  const results = await server.results();
  const [a, b] = results.cohorts.map(({ metrics }) => metrics.m);
  return { ...results, a, b, server };
}

it.each([
  [{ measure: "sum", per: "buy" }, 1010 / 4],
  [{ measure: "sum", per: "buy", cap: 25 }, (10 + 25 - 25 + 25) / 4],
  [{ measure: "sum", per: "visit", afterDays: 7, windowDays: 14 }, 0 / 1],
  [{ measure: "count", per: "buy", minValue: 30 }, 2 / 4],
  [{ measure: "count", afterDays: 7, windowDays: 14 }, 2],
  [{ afterDays: 15, windowDays: 19 }, 0],
  [{ minValue: 1001 }, 0],
  [{ measure: "sum", windowDays: 14, afterDays: 8, cap: 20 }, -20],
  [{ measure: "sum", baselineDays: 14 }, 1010],
])("measures %j", async (metric, mean) => {
  const { a } = await resultsOf(settingsWith(metric), 1, ({ id, day }) => [
    ...Object.entries({ "-3": 5, 1: 10, 7: 30, 14: -30, 20: 1000 }).map(([days, value]) =>
      shared(id, { time: day(days), value }),
    ),
    ...[1, 8].map((days) => shared(id, { goal: "visit", time: day(days) })),
  ]);
  expect(a.mean).toBe(mean);
});

it("judges an order value apart from the number of orders, on the page and in CSV", async () => {
  const { b, verdict, server } = await resultsOf(
    settingsWith({ measure: "sum", per: "buy" }),
    400,
    ({ id, isB, nth }) =>
      Array.from({ length: isB ? nth % 2 : 1 + (nth % 3) }, () =>
        shared(id, { value: (isB ? 15 : 10) + (nth % 5) - 2 }),
      ),
  );
  expect([verdict.winner, b.mean, b.lift]).toEqual(["b", 15, expect.closeTo(0.5, 1)]);
  expect(await pageOf(server)).toContain("The value of “buy” per “buy” event.");
  expect(await (await server.admin("/v1/results/e?format=csv")).text()).toContain(",m,200,15,");
});

it("narrows an interval by a baseline, which ignores what a later sign-in reveals", async () => {
  const history = ({ id, isB, nth, day }) => [
    shared(id, { time: day(-5), value: (nth % 20) ** 2 }),
    shared(id, { time: day(-15), value: isB ? 500 : 0 }),
    shared(id, { time: day(5), value: (nth % 20) ** 2 + (nth % 7) + (isB ? 6 : 0) }),
    ...[link(`member-${id}`, id, day(1)), shared(`member-${id}`, { time: day(-1), value: isB ? 900 : 0 })],
  ];
  const { b, verdict, leftOut, server } = await resultsOf(
    settingsWith({ measure: "sum", baselineDays: 14 }),
    400,
    history,
  );
  expect([verdict.winner, b.varianceRemoved > 0.99, leftOut.goalsBeforeExposure]).toEqual(["b", true, 0]);
  expect(await pageOf(server)).toContain("removed 100% of the variance");
  expect(await (await server.admin("/v1/results/e?format=csv")).text()).toContain(
    "guardrail,variance_removed",
  );

  await server.publish(settingsWith({ measure: "sum" }));
  const plain = await server.results();
  expect(plain.verdict.kind).toBe("too-early");
  expect(plain.cohorts[1].metrics.m).toMatchObject({ mean: b.mean, lift: expect.closeTo(b.lift, 9) });
});

const paying =
  (control, cohort) =>
  ({ id, isB, nth }) => {
    const [buyers, value] = isB ? cohort : control;
    return nth < buyers ? [shared(id, { value })] : [];
  };

it.each([
  ["fewer but larger orders", { measure: "sum" }, [43, 10], [5, 120], "too-early"],
  ["fewer orders of the same value", { measure: "sum", per: "buy" }, [400, 10], [5, 10], "too-early"],
  ["more but smaller refunds", { measure: "sum", better: "lower" }, [5, 120], [90, 1], "too-early"],
  ["a checkout that takes no money", { measure: "sum" }, [90, 10], [0, 0], "control-wins"],
  ["refunds where there were none", { measure: "sum", better: "lower" }, [0, 0], [90, 10], "control-wins"],
  ["negative means", { measure: "sum" }, [1000, -9.5], [1000, -4.5], "no-comparison"],
  ["events without values", { measure: "sum" }, [200, undefined], [600, undefined], "no-comparison"],
  ["a negative mean in the cohort", { measure: "sum" }, [100, 10], [100, -1], "no-comparison"],
])("judges %s", async (_, metric, control, cohort, kind) => {
  const { verdict, server } = await resultsOf(settingsWith(metric), 2000, paying(control, cohort));
  expect(verdict.kind).toBe(kind);
  expect((await pageOf(server)).includes("cannot be judged")).toBe(kind === "no-comparison");
});

it("keeps a winner despite one huge negative value under a cap, and three stray exposures", async () => {
  const { server } = await resultsOf(
    settingsWith({ measure: "sum", cap: 200 }),
    6000,
    paying([600, 100], [820, 100]),
  );
  await server.sendAll([
    goal("user-1", "b", { value: -20_000 }),
    ...userIds(3).map((id) => exposure(`stray-${id}`, "b", { split: { a: 9999, b: 1 } })),
  ]);
  expect((await server.results()).verdict.winner).toBe("b");
  await server.sendAll(userIds(100).map((id) => exposure(`stray-${id}`, "b", { split: { a: 9999, b: 1 } })));
  expect((await server.results()).verdict.kind).toBe("mismatch");
});

it.each([
  [{ metrics: { m: { goal: "buy", minValue: 1 } } }, {}],
  [{}, { decideAt: "2027-01-25T09:00:00+01:00" }],
])("both released servers refuse %j %j, and ask for a newer one", (top, e) => {
  const text = JSON.stringify(
    compile({ ...top, experiments: { e: { cohorts: ["a", "b"], goals: ["buy"], ...e } } }),
  );
  for (const { readSettings } of Object.values(releasedServers))
    expect(() => readSettings(text)).toThrow("needs expt-server 0.2");
});
