import { expect, it } from "vitest";
import { exposure, goal, onEachDatabase, serve } from "#testing/server";
import { userIds } from "#testing/settings";
import {
  calendar,
  DAY,
  either,
  link,
  pageOf,
  revenueOf,
  settingsWith,
  shared,
  sharedGoalSuite,
} from "#testing/shared-goals";
import { MAX_LINKS_OF_A_USER } from "./store/shared-goals.js";

onEachDatabase((newDatabase) =>
  sharedGoalSuite(
    async (settings) => serve(settings, { db: await newDatabase() }),
    ({ db }, options) => serve(undefined, { db, ...options }),
  ),
);

it("rejects each bad event with its cause", async () => {
  const server = await serve(settingsWith());
  const seconds = Math.round(Date.now() / 1000);
  const manyAttributes = Object.fromEntries(Array.from({ length: 60_000 }, (_, index) => [index, []]));
  const cases = [
    [shared(undefined), "userId: is missing"],
    [shared(null, { bucketBy: { team: null } }), "userId: is missing"],
    [shared(2 ** 60), "userId:"],
    [shared("u", { cohort: "a" }), "id:"],
    [shared("u", { time: "2026-01-11T09:30:00" }), "with a zone"],
    [shared("u", { time: "2026-02-30T09:30:00Z" }), "with a zone"],
    [shared("u", { time: Date.now() * 1000 }), "must be milliseconds"],
    [shared("u", { time: Date.now() + 2 * DAY }), "in the future"],
    [shared("u", { time: seconds }), "not seconds"],
    [link("u", "v", 0), "not seconds"],
    [exposure("u", "a", { time: seconds }), "not seconds"],
    [exposure("u", "a", { attributes: manyAttributes }), "attributes: may have at most 3000 entries"],
    [link("u", "u"), "previousId: must differ"],
  ];
  expect(await server.send([...cases.map(([event]) => event), shared("u")])).toEqual({
    accepted: 1,
    rejected: cases.map(([, reason], index) => ({ index, reason: expect.stringContaining(reason) })),
  });
  expect((await server.send([exposure("u", "a")], seconds)).rejected[0].reason).toContain("sentAt");
});

it("takes events from a device whose clock stands in 1970", async () => {
  const server = await serve(settingsWith());
  await server.send([exposure("u", "a", { time: 1000 }), shared("u", { time: 2000 })], 3000);
  expect(revenueOf(await server.results())).toEqual([1, 0]);
});

it("serves clients neither the markers nor what is only for the server", async () => {
  const settings = settingsWith({}, { goals: [{ name: "buy", external: true }] });
  const server = await serve(settings);
  await server.admin("/v1/experiments/e/pause", { method: "PUT" });
  const served = await (await server.settings()).json();
  expect([Object.keys(served.experiments), served.goals, served.server]).toEqual([["e"], ["buy"], undefined]);
  expect(await (await server.publish(settings)).json()).toMatchObject({ changed: false });
  expect(await (await server.publish(settingsWith())).json()).toMatchObject({ changed: true });
});

it("copies a user's goals to their latest visitor ids only", async () => {
  const server = await serve(settingsWith());
  const visitors = userIds(MAX_LINKS_OF_A_USER + 1);
  await server.sendAll(
    visitors.flatMap((id, index) => [exposure(id, index ? "a" : "b"), link("tester", id)]),
  );
  await server.sendAll([shared("tester")]);
  expect(revenueOf(await server.results())).toEqual([MAX_LINKS_OF_A_USER, 0]);
});

it("counts a run whose few users lie among the goals of many others", async () => {
  const server = await serve(settingsWith());
  await server.sendAll(
    userIds(12_000).flatMap((id, index) => [...(index % 40 ? [] : [exposure(id, "a")]), shared(id)]),
  );
  expect(revenueOf(await server.results())).toEqual([300, 0]);
});

it.each([
  [9, "a goal of the experiment", (id, cohort, time) => goal(id, cohort, { time })],
  [9, "a shared goal", (id, _, time) => shared(id, { time })],
  [0, "a shared goal", (id, _, time) => shared(id, { time })],
])("says whether a goal began late, when it begins on day %i of 10 as %s", async (begins, _, goalOf) => {
  const { day, goTo } = calendar();
  const server = await serve(settingsWith());
  goTo(10);
  await server.sendAll(
    userIds(1000).flatMap((id, index) => [
      exposure(id, either(index), { time: day(index / 100) }),
      ...(index >= begins * 100 && index % 10 < 3 ? [goalOf(id, either(index), day(index / 100))] : []),
    ]),
  );
  expect((await pageOf(server)).includes("“buy” began well after the run")).toBe(begins > 0);
});
