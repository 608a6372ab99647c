// What every engine must do with shared goals, links and stops, through the server's routes.
import { createClient } from "@expt/runtime";
import { expect, it, onTestFinished, vi } from "vitest";
import { exposure, goal, KEYS } from "./server.js";
import { compile, userIds } from "./settings.js";

export const [HOUR, DAY] = [3_600_000, 86_400_000];
const COHORTS = ["a", "b"];

export const settingsWith = (e = {}, more = {}) => ({
  goals: ["buy"],
  metrics: { revenue: { goal: "buy", measure: "sum" }, week: { goal: "buy", windowDays: 7 } },
  experiments: { e: { cohorts: COHORTS, goals: ["buy"], ...e } },
  ...more,
});

export const shared = (userId, more) => ({ type: "goal", goal: "buy", userId, value: 1, ...more });
export const link = (userId, previousId, time) => ({ type: "link", userId, previousId, time });
export const either = (index) => COHORTS[index % 2];
export const revenueOf = ({ cohorts }) => cohorts.map(({ goals }) => goals.buy.value);
export const pageOf = async (server, name = "e") =>
  (await (await server.admin(`/experiment?name=${name}`)).text()).replace(/\s+/g, " ");

/** Stops the clock of this process, and of its servers, at day 0. Gives the time of any day, and the way to go there. */
export function calendar() {
  const start = Date.UTC(2026, 0, 5);
  vi.useFakeTimers({ toFake: ["Date"], now: start });
  onTestFinished(() => vi.useRealTimers());
  const day = (number) => start + Math.round(number * DAY);
  return { day, goTo: (number) => vi.setSystemTime(day(number)) };
}

/** `start` takes settings and options, and gives a server on an empty database. `again` gives another on the same. */
export function sharedGoalSuite(start, again) {
  it("credits a webhook's purchases, and those from after a sign-in, through real clients", async () => {
    const settings = settingsWith(
      { audience: { plan: "free" } },
      { attributes: { plan: { type: "string" } } },
    );
    const server = await start(settings);
    const clientOf = () =>
      createClient({ settings: compile(settings), url: server.url, sdkKey: KEYS.sdkKey });
    const [site, billing] = [clientOf(), clientOf()];
    for (const [index, id] of userIds(200).entries()) {
      site.forUser(id, { plan: "free" }).activate("e");
      if (index >= 100) site.forUser(`member-${id}`, { plan: "free" }, { previousId: id });
      billing.track(index < 100 ? id : `member-${id}`, "buy", { value: 1, eventId: `order-${index}` });
    }
    await billing.close();
    await site.close();
    const { cohorts, leftOut } = await server.results();
    expect(cohorts.map(({ goals }) => goals.buy.rate)).toEqual([1, 1]);
    expect(cohorts[0].users + cohorts[1].users).toBe(200);
    expect(Math.max(...Object.values(leftOut))).toBe(0);
  });

  it("counts one eventId once, by whichever way and whenever it arrives", async () => {
    const { day, goTo } = calendar();
    const server = await start(settingsWith());
    const order = (userId, eventId, more) => shared(userId, { eventId, ...more });
    await server.sendAll([order("7", "old", { time: day(-90), value: 1000 })]);
    await server.sendAll([
      exposure("7", "a"),
      order(7, 1),
      order("7", "1", { id: "another", value: 500 }),
      order("member", "1"),
      link("member", 7),
      goal("7", "a", { id: "1:0123456789abcdef", value: 1 }),
      order("member", "2", { value: 10, time: "2026-01-05T01:00+0100" }),
    ]);
    goTo(40);
    await server.sendAll([order("7", "old", { value: 1000 }), order("7", "2", { value: 10 })]);
    expect(revenueOf(await server.results())).toEqual([11, 0]);
  });

  it("reports a goal that is listed later, and passes over goals that have nothing to do with the run", async () => {
    const { day } = calendar();
    const server = await start(settingsWith({ goals: [] }));
    await server.sendAll([
      exposure("u", "a"),
      ...[0, -0.03, -0.05, -30].map((days) => shared("u", { time: day(days) })),
      shared("u", { goal: "other" }),
      shared("stranger"),
    ]);
    await server.publish(settingsWith());
    const results = await server.results();
    expect([results.goals, revenueOf(results)]).toEqual([["buy"], [1, 0]]);
    expect(results.leftOut).toMatchObject({ goalsBeforeExposure: 1, goalsWithoutExposure: 0 });
  });

  it("credits accounts apart from users and links, and says when the account is missing", async () => {
    calendar();
    const attributes = { team: { type: "string" } };
    const server = await start(settingsWith({ bucketBy: "team" }, { attributes }));
    await server.sendAll([
      exposure("7", "a"),
      shared(undefined, { bucketBy: { team: 7 } }),
      shared("u", { bucketBy: { team: "7" }, value: 10 }),
    ]);
    expect((await server.results()).goalNotices).toEqual([]);
    await server.sendAll([
      shared("7", { value: 100 }),
      link("u", "7"),
      shared("u", { bucketBy: { shop: "7" } }),
    ]);
    expect(revenueOf(await server.results())).toEqual([11, 0]);
    expect(await pageOf(server)).toContain("“buy” arrives without the account");
    await server.publish(settingsWith());
    expect(await pageOf(server)).toContain("“buy” arrives without the user");
  });

  it("follows one hop of a visitor's first link, in whatever order they arrive, and erases what came through it", async () => {
    const { day, goTo } = calendar();
    const server = await start(settingsWith());
    goTo(3);
    await server.sendAll([
      exposure("visitor", "a", { time: day(0) }),
      exposure("first", "b", { time: day(0) }),
      link("second", "visitor", day(2)),
      shared("second", { value: 100 }),
      link("further", "first"),
      shared("further", { value: 10 }),
      shared("first"),
    ]);
    await server.sendAll([
      link("first", "visitor", day(1)),
      link("first", "laptop"),
      link("third", "visitor", day(1)),
    ]);
    expect(revenueOf(await server.results())).toEqual([1, 11]);

    const erase = async (id) => (await server.admin(`/v1/users/${id}`, { method: "DELETE" })).json();
    expect(await erase("first")).toEqual({ erased: 2, linkedIds: ["visitor", "laptop"] });
    expect(await erase("first")).toEqual({ erased: 0 });
    await server.sendAll([shared("first")]);
    expect(revenueOf(await server.results())).toEqual([0, 0]);
  });

  it("neither loses nor doubles a goal that races with its link on two servers", async () => {
    const first = await start(settingsWith());
    const second = await again(first);
    const visitors = userIds(600);
    await first.sendAll(visitors.map((id) => exposure(id, "a", { time: Date.now() - HOUR })));
    for (let at = 0; at < visitors.length; at += 60) {
      const some = visitors.slice(at, at + 60);
      await Promise.all([
        first.sendAll(some.map((id) => link(`member-${id}`, id))),
        second.sendAll(some.map((id) => shared(`member-${id}`, { eventId: "order" }))),
      ]);
    }
    expect(revenueOf(await second.results())).toEqual([600, 0]);
  });

  it("withholds the verdict where one cohort gets more existing customers to sign in", async () => {
    const { day, goTo } = calendar();
    const server = await start(settingsWith());
    goTo(2);
    await server.sendAll(
      userIds(1000).flatMap((id, index) => [
        exposure(id, either(index), { time: day(0) }),
        shared(`member-${id}`, { time: day(-200) }),
        shared(`member-${id}`, { time: day(2) }),
        ...(index % (index % 2 ? 3 : 20) === 0 ? [link(`member-${id}`, id, day(1))] : []),
      ]),
    );
    const { verdict, signIns } = await server.results();
    expect(signIns).toEqual({ users: { a: 50, b: 167 }, alarm: true });
    expect(verdict).toMatchObject({ kind: "mismatch", detail: expect.stringContaining("signed in") });
    await server.publish(settingsWith({ goals: ["click", "buy"] }));
    expect((await server.results()).verdict.kind).toBe("too-early");
  });

  it("closes windows on an external goal only up to its newest event", async () => {
    const { day, goTo } = calendar();
    const server = await start(settingsWith({}, { goals: [{ name: "buy", external: true }] }));
    goTo(30);
    const counted = async () => (await server.results()).cohorts[0].metrics.week.users;
    await server.sendAll([0, 3, 4].map((days) => exposure(`u${days}`, "a", { time: day(days) })));
    expect(await counted()).toBe(0);
    await server.sendAll([shared("stranger", { time: day(10) })]);
    expect(await counted()).toBe(2);
    expect(await pageOf(server)).toContain("only up to its newest event");
    expect(await (await server.admin("/v1/goals")).json()).toEqual({
      goals: [{ name: "buy", external: true }],
      bucketBy: [],
    });
  });

  it("reads a stopped run as of its stop, and leaves out the windows that the stop cut", async () => {
    const { day, goTo } = calendar();
    const server = await start(settingsWith({ decideBy: "week" }));
    goTo(14);
    // Both cohorts convert at 20%: b on day 0, and a on day 5. Nothing is tracked during the pause.
    const events = userIds(2800).flatMap((id, index) => {
      const [cohort, exposed] = [either(index), index / 200];
      const bought = exposed + (cohort === "a" ? 5 : 0);
      const buys = index % 10 < 2 && bought <= 14;
      return [
        exposure(id, cohort, { time: day(exposed) }),
        ...(buys ? [goal(id, cohort, { time: day(bought), value: 1 })] : []),
      ];
    });
    await server.sendAll(events.slice(0, 1000));
    await server.admin("/v1/experiments/e/pause", { method: "PUT" });
    goTo(22);
    await server.sendAll([
      ...events.slice(1000),
      exposure("late", "b"),
      shared("user-3", { value: 1000 }),
      link("member", "user-5"),
      shared("member", { time: day(1), value: 100 }),
    ]);
    const stopped = await server.results();
    expect(stopped).toMatchObject({
      asOf: day(14),
      leftOut: { afterStop: 2 },
      verdict: { kind: "too-early" },
    });
    expect(stopped.cohorts[1].metrics.week).toMatchObject({ users: 700, lift: expect.closeTo(0, 1) });
    expect(revenueOf(stopped)).toEqual([181, 280]);

    await server.admin("/v1/experiments/e/pause", { method: "DELETE" });
    goTo(40);
    const resumed = await (await again(server)).results();
    expect(resumed).toMatchObject({ asOf: null, stops: [{ from: day(14), to: day(22), reason: "paused" }] });
    // The stop took less than 1% of the window of seven more users, and the late one had all of theirs.
    expect(resumed.cohorts[1].metrics.week).toMatchObject({ users: 708, interrupted: 693 });
    expect(revenueOf(resumed)).toEqual([181, 1380]);
    expect(await pageOf(server)).toContain(
      "Left out because the run was stopped during their window: 1,386 users",
    );
  });

  it("exports each user's first exposure", async () => {
    const { day } = calendar();
    const server = await start(settingsWith());
    await server.sendAll([
      ...userIds(2500).map((id) => exposure(id, "a", { salt: "old" })),
      exposure("+15550100", "b"),
      exposure("+15550100", "a", { time: day(-1) }),
      exposure('=1+1,"x"', "b", { forced: true }),
      exposure("robot", "a", { userAgent: "Googlebot/2.1" }),
      goal("never exposed", "a"),
    ]);
    const linesOf = async (query) =>
      (await (await server.admin(`/v1/exposures/e${query}`)).text()).split("\r\n");
    expect((await linesOf("")).sort()).toEqual([
      "",
      `"'=1+1,""x""",b,2026-01-05T00:00:00.000Z,true`,
      "+15550100,a,2026-01-04T00:00:00.000Z,false",
      "userId,cohort,time,forced",
    ]);
    expect(await linesOf("?salt=old")).toHaveLength(2502);
    expect((await server.admin("/v1/exposures/nothing")).status).toBe(404);
    expect((await fetch(`${server.url}/v1/exposures/e?key=${KEYS.sdkKey}`)).status).toBe(401);
  });

  it("deletes with --keep-days only the old shared goals that no run can use", async () => {
    const { day } = calendar();
    const server = await start(settingsWith());
    await server.sendAll([
      exposure("u", "a", { time: day(-100) }),
      ...[-200, -100.02, -90, -1].map((days) => shared("u", { time: day(days) })),
    ]);
    const logs = [];
    await again(server, { keepDays: 30, log: (line) => logs.push(line) });
    await expect.poll(() => logs.join()).toContain("Deleted the shared goals");
    const results = await server.results();
    expect([revenueOf(results), results.leftOut.goalsBeforeExposure]).toEqual([[2, 0], 1]);
    expect(await (await server.admin("/v1/users/u", { method: "DELETE" })).json()).toEqual({ erased: 4 });
  });

  it("still knows an existing customer whose goals --keep-days has deleted", async () => {
    const { day } = calendar();
    const server = await start(settingsWith());
    await server.sendAll([shared("customer", { time: day(-60) })]);
    const logs = [];
    await again(server, { keepDays: 30, log: (line) => logs.push(line) });
    await expect.poll(() => logs.join()).toContain("Deleted the shared goals");
    await server.sendAll([exposure("visitor", "a", { time: day(-1) }), link("customer", "visitor")]);
    expect((await server.results()).signIns.users).toEqual({ a: 1, b: 0 });
    const erased = await server.admin("/v1/users/customer", { method: "DELETE" });
    expect(await erased.json()).toEqual({ erased: 0, linkedIds: ["visitor"] });
  });

  it("keeps with --keep-days the goals that a baseline needs", async () => {
    const { day } = calendar();
    const server = await start(settingsWith({}, { metrics: { buy: { baselineDays: 14 } } }));
    await server.sendAll([
      exposure("u", "a", { time: day(-100) }),
      ...[-115, -113].map((days) => shared("u", { time: day(days) })),
    ]);
    // A final reading goes by the metrics of an earlier revision.
    await server.publish(settingsWith());
    const logs = [];
    await again(server, { keepDays: 30, log: (line) => logs.push(line) });
    await expect.poll(() => logs.join()).toContain("Deleted the shared goals");
    expect(await (await server.admin("/v1/users/u", { method: "DELETE" })).json()).toEqual({ erased: 2 });
  });
}
