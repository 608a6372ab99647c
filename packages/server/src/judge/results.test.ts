import { describe, expect, it } from "vitest";
import { exposure, goal, onEachDatabase, serve } from "#testing/server";
import { userIds } from "#testing/settings";
import { DAY } from "../model/time.js";

const REVENUE = { goal: "buy", measure: "sum" };
const settingsWith = (rules, metrics) => ({
  metrics: { revenue: REVENUE, refund: { better: "lower" }, ...metrics },
  experiments: { e: { cohorts: ["a", "b"], goals: ["buy", "refund"], ...rules } },
});

/** 1,000 users over `days`, of whom so many reach each goal. */
function cohortOf(name, { buy = 0, refund = 0, value = (index) => 10 + (index % 5), days = 0 }) {
  const now = Date.now();
  return userIds(1000).flatMap((user, index) => {
    const [id, time] = [name + user, now - (((index * 7) % 1000) / 1000) * days * DAY];
    return [
      exposure(id, name, { time }),
      ...(index < buy ? [goal(id, name, { time, value: value(index) })] : []),
      ...(index < refund ? [goal(id, name, { time, goal: "refund", value: 5 + (index % 3) })] : []),
    ];
  });
}

async function serverWith(settings, cohorts, options) {
  const server = await serve(settings, options);
  await server.sendAll(Object.entries(cohorts).flatMap(([name, cohort]) => cohortOf(name, cohort)));
  return server;
}

describe("the verdict", () => {
  const [usual, more, fewer] = [500, 700, 300].map((buy) => ({ buy, refund: 300 }));
  const harmful = { buy: 700, refund: 600 };
  const guarded = { guardrails: { refund: 40 } };

  it.each([
    ["winner b", guarded, [usual, more], "It has passed every guardrail"],
    ["winner c", guarded, [usual, { ...harmful, buy: 900 }, more], "More of its users"],
    ["winner c", {}, [fewer, usual, more], "“b” beat the control too"],
    ["winner b", { minimumLift: 90 }, [usual, more], "+40.0%"],
    [
      "winner c",
      { decideBy: "refund" },
      [harmful, usual, { refund: 100 }],
      "Fewer of its users reach “refund”",
    ],
    [
      "winner b",
      { decideBy: "revenue" },
      [usual, { ...fewer, value: (index) => 40 + index }],
      "“revenue” per user is higher",
    ],
    ["control-wins a harmful", guarded, [usual, harmful], "worse on “refund” than the guardrail allows"],
    ["control-wins a harmful", guarded, [usual, harmful, fewer], "Fewer users reach “buy” in “c”"],
    ["control-wins a worse", guarded, [usual, fewer, fewer], "“b” and “c”"],
    ["control-wins a worse", { decideBy: "refund" }, [usual, harmful], "“refund” is worse"],
    [
      "control-wins a no-difference",
      { minimumLift: 25 },
      [usual, usual, fewer],
      "No cohort can be 25% better",
    ],
    [
      "control-wins a no-difference",
      { ...guarded, minimumLift: 25 },
      [usual, harmful, usual],
      "No other cohort",
    ],
    [
      "control-wins a no-difference",
      { decideBy: "refund", minimumLift: 30 },
      [usual, usual],
      "30% better on “refund”",
    ],
    ["too-early", {}, [usual, usual], "No cohort is clearly ahead"],
    ["too-early", { minimumLift: 2 }, [usual, usual], "No cohort is clearly ahead"],
    ["too-early", { minimumLift: 25 }, [{}, {}], "No cohort is clearly ahead"],
    ["too-early", guarded, [usual, harmful, usual], "No harmless cohort"],
    [
      "too-early",
      { guardrails: { refund: 2 }, minimumLift: 90 },
      [usual, more],
      "waits for the guardrail on “refund”",
    ],
  ])("is %s with %j", async (expected, rules, counts, detail) => {
    const cohorts = Object.fromEntries(counts.map((count, index) => ["abc"[index], count]));
    const server = await serverWith(settingsWith({ ...rules, cohorts: Object.keys(cohorts) }), cohorts);
    const { verdict } = await server.results();
    expect([verdict.kind, verdict.winner, verdict.reason].filter(Boolean).join(" ")).toBe(expected);
    expect(verdict.detail).toContain(detail);
  });

  it("is withheld without users, a rival, a goal or a sound split", async () => {
    const server = await serve(settingsWith());
    const kindWith = async (experiment) => {
      await server.publish({ experiments: { e: experiment } });
      return (await server.results()).verdict.kind;
    };
    expect(await kindWith({ cohorts: ["a"], goals: ["buy"] })).toBe("no-data");
    await server.send([exposure("u", "a")]);
    expect(await kindWith({ cohorts: ["a"], goals: ["buy"] })).toBe("no-comparison");
    expect(await kindWith({ cohorts: ["a", "b"] })).toBe("no-comparison");
    await server.sendAll(cohortOf("b", more));
    expect(await kindWith({ cohorts: ["a", "b"], goals: ["buy"] })).toBe("mismatch");
  });
});

describe("a guardrail without an interval", () => {
  const metrics = { cost: { goal: "refund", measure: "sum", better: "lower" } };
  const owed = (index) => -1 - index;

  it.each([
    ["a rate that rises from nothing", "refund", 10, {}, { refund: 100 }, "worse", "failed"],
    ["a rate that stays at nothing", "refund", 10, {}, {}, null, "unknown"],
    ["a mean that falls to nothing", "revenue", 10, { buy: 200 }, {}, "worse", "failed"],
    [
      "a mean that falls below nothing",
      "revenue",
      10,
      { buy: 200 },
      { buy: 5, value: owed },
      "worse",
      "failed",
    ],
    ["a cost that rises from nothing", "cost", 10, {}, { refund: 100 }, "worse", "failed"],
    ["a mean that rises from nothing", "revenue", 10, {}, { buy: 200 }, null, "unknown"],
    ["a mean of nine buyers", "revenue", 10, { buy: 10 }, { buy: 9 }, null, "unknown"],
    ["fewer negative values", "revenue", 10, { buy: 200, value: owed }, {}, null, "unknown"],
    [
      "a sum that turns negative, past a margin of 100%",
      "revenue",
      100,
      { buy: 200 },
      { buy: 200, value: owed },
      null,
      "unknown",
    ],
  ])("judges %s", async (_, metric, margin, a, b, outcome, guardrail) => {
    const server = await serverWith(settingsWith({ guardrails: { [metric]: margin } }, metrics), { a, b });
    const { cohorts } = await server.results();
    expect(cohorts[1].metrics[metric]).toMatchObject({ interval: null, outcome, guardrail });
    expect(cohorts[0].metrics[metric]).not.toHaveProperty("guardrail");
  });

  it("is not put off by one negative value in a small split", async () => {
    const server = await serverWith(settingsWith({ guardrails: { revenue: 10 } }), {
      a: { buy: 200 },
      b: {},
    });
    const split = { a: 10, b: 10 };
    await server.send([
      exposure("x", "a", { split }),
      exposure("y", "b", { split }),
      goal("x", "a", { value: -3 }),
    ]);
    expect((await server.results()).verdict.reason).toBe("harmful");
  });
});

onEachDatabase((newDatabase) => {
  it("applies caps, windows and counts to events that came before the metrics", async () => {
    const server = await serve({ experiments: {} }, { db: await newDatabase() });
    const start = Date.now() - 10 * DAY;
    const user = (id, day, ...orders) => [
      exposure(id, "a", { time: start + day * DAY }),
      ...orders.map(([after, value]) => goal(id, "a", { time: start + day * DAY + after, value })),
    ];
    await server.send([
      ...user("whale", 0, [0, 80], [DAY, 70], [2 * DAY, -20]),
      ...user("on the edge", 0, [7 * DAY, 8], [7 * DAY + 1, 16]),
      ...user("free", 0, [0, 0], [0, undefined]),
      ...user("refunded", 0, [0, -4]),
      ...user("busy", 0, ...Array.from({ length: 120 }, (_, index) => [index, 0.5])),
      ...user("late", 0, [9 * DAY, 1]),
      ...user("idle", 0),
      ...user("still open", 4, [0, 32]),
    ]);
    const metrics = {
      capped: { ...REVENUE, cap: 100 },
      weekly: { ...REVENUE, windowDays: 7 },
      orders: { goal: "buy", measure: "count" },
      few: { goal: "buy", measure: "count", cap: 2 },
      buy: { windowDays: 7 },
      elsewhere: { goal: "share" },
    };
    await server.publish(settingsWith({}, metrics));
    const [control, empty] = (await server.results()).cohorts;
    expect(
      Object.entries(control.metrics)
        .map(([name, { users, mean }]) => [name, users, mean])
        .sort(),
    ).toEqual([
      ["buy", 7, 5 / 7],
      ["capped", 8, 213 / 8],
      ["few", 8, 11 / 8],
      ["orders", 8, 130 / 8],
      ["refund", 8, 0],
      ["revenue", 8, 243 / 8],
      ["weekly", 7, 194 / 7],
    ]);
    expect(control.goals.buy).toMatchObject({ conversions: 7, value: 243 });
    expect(empty.metrics.revenue).toEqual({
      users: 0,
      mean: null,
      lift: null,
      interval: null,
      outcome: null,
    });
  });

  it("takes names that JavaScript has a use for", async () => {
    const names = ["constructor", "__proto__", "toString"];
    const server = await serve(settingsWith({ guardrails: { refund: 5 } }), { db: await newDatabase() });
    await server.send(
      names.flatMap((name) => [exposure(name, name), goal(name, name, { goal: name, value: 2 })]),
    );
    const { cohorts } = await server.results();
    const valueOf = (name) =>
      new Map(Object.entries(cohorts.find((one) => one.name === name).goals)).get(name).value;
    expect(names.map(valueOf)).toEqual([2, 2, 2]);
    const csv = await (await server.admin("/v1/results/e?format=csv")).text();
    expect(csv).toContain("constructor,constructor,1,1,1,2,2,,,,,,,,,,,\r\n");
    for (const path of ["/v1/results/constructor", "/v1/results/e?by=constructor"])
      expect((await server.admin(path)).status).toBe(path.includes("?") ? 400 : 404);
    expect((await server.admin("/experiment?name=e&goal=constructor")).status).toBe(200);
  });
});

it("gives a mean the interval of its formula, pooled over splits", async () => {
  const server = await serve(settingsWith());
  const group = (cohort, split, users, value) =>
    userIds(users).flatMap((user, index) => {
      const id = `${cohort}${split.a}${user}`;
      return [exposure(id, cohort, { split }), goal(id, cohort, { value: value(index) })];
    });
  const [even, uneven] = [
    { a: 5000, b: 5000 },
    { a: 9000, b: 1000 },
  ];
  await server.send([
    ...group("a", even, 100, (index) => index % 7),
    ...group("b", even, 110, (index) => (index % 9) - 1),
    ...group("a", uneven, 180, (index) => (index % 5) ** 3),
    ...group("b", uneven, 20, (index) => 3 * index),
  ]);
  const { lift, interval } = (await server.results()).cohorts[1].metrics.revenue;
  // Worked out apart from this code, with Python's statistics module.
  expect([lift, ...interval].map((number) => number.toFixed(6))).toEqual([
    "0.295974",
    "-0.414523",
    "1.868686",
  ]);
});

it.each([{}, { cap: 25 }, { windowDays: 3 }, { measure: "count" }, { measure: "conversion" }])(
  "ends the timeline at the totals, with %j",
  async (metric) => {
    const settings = settingsWith({ decideBy: "revenue" }, { revenue: { ...REVENUE, ...metric } });
    const server = await serverWith(settings, { a: { buy: 300, days: 20 }, b: { buy: 400, days: 20 } });
    await server.send(userIds(200).map((id, index) => goal(`b${id}`, "b", { value: index - 20.1 })));
    const { timeline, cohorts } = await server.results();
    const { lift, interval } = cohorts[1].metrics.revenue;
    expect(timeline.at(-1).cohorts[1]).toEqual({
      name: "b",
      users: 1000,
      conversions: { buy: 400, refund: 0 },
      lift: expect.closeTo(lift, 9),
      interval: interval.map((end) => expect.closeTo(end, 9)),
    });
    expect(timeline.at(-3).cohorts[1].lift).not.toBeCloseTo(lift, 9);
  },
);

it("ends the timeline with the last event, and never in the future", async () => {
  const server = await serve(settingsWith());
  const start = Date.now() - 200 * DAY;
  await server.send(userIds(200).map((id, day) => exposure(id, "a", { time: start + day * DAY })));
  expect((await server.results()).timeline.at(-1).time).toBe(start + 199 * DAY + 1);

  await server.send(
    [30, 90].map((days) => exposure(`${days} ahead`, "a", { time: Date.now() + days * DAY })),
  );
  const { timeline } = await server.results();
  const times = timeline.map(({ time }) => time);
  expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
  expect(times.at(-1)).toBeLessThanOrEqual(Date.now());
  expect(timeline.at(-1).cohorts[0].users).toBe(202);
});

it("puts the figures of the JSON into the CSV, and adds no column without metrics", async () => {
  const counts = { a: { buy: 500, refund: 300 }, b: { buy: 300, refund: 600 } };
  const server = await serverWith(settingsWith({ guardrails: { refund: 10 } }), counts);
  const table = async () =>
    (await (await server.admin("/v1/results/e?format=csv")).text())
      .trim()
      .split("\r\n")
      .map((row) => row.split(","));
  const [header, ...rows] = await table();
  const expected = (await server.results()).cohorts.flatMap(({ name, users, goals, metrics }) =>
    Object.entries(metrics).map(([key, metric]) => {
      const { conversions, rate, value, valuePerUser, lift, interval } = goals[key] ?? {};
      return [
        ...[
          name,
          goals[key] && key,
          users,
          conversions,
          rate,
          value,
          valuePerUser,
          lift,
          interval?.[0],
          interval?.[1],
        ],
        ...[
          key,
          metric.users,
          metric.mean,
          metric.lift,
          metric.interval?.[0],
          metric.interval?.[1],
          metric.outcome,
          metric.guardrail,
        ],
      ].map((cell) => String(cell ?? ""));
    }),
  );
  expect([rows.length, rows]).toEqual([6, expected]);
  await server.publish({ experiments: { e: { cohorts: ["a", "b"], goals: ["buy", "refund"] } } });
  expect(await table()).toEqual([header, ...rows.filter((row) => row[1])].map((row) => row.slice(0, 10)));
});

it("says how many users and days are left", async () => {
  const counts = { buy: 50, refund: 50, days: 9.9 };
  const server = await serverWith(settingsWith(), { a: counts, b: counts });
  async function left(rules, metrics) {
    await server.publish(settingsWith(rules, metrics));
    const { needed, daysLeft } = await server.results();
    return { needed, daysLeft };
  }
  const planned = await left({ minimumLift: 10 });
  expect(planned.needed + 2000).toBeCloseTo(127_100, -2.5);
  expect(planned.daysLeft / planned.needed).toBeCloseTo(9.9 / 2000, 4);
  expect(await left({})).toEqual(await left({ minimumLift: 5 }));
  expect((await left({ minimumLift: 10, guardrails: { refund: 2 } })).needed).toBeGreaterThan(
    10 * planned.needed,
  );
  expect((await left({ minimumLift: 10, decideBy: "revenue" })).needed).toBeGreaterThan(planned.needed);
  expect(await left({ minimumLift: 500 })).toEqual({ needed: 0, daysLeft: 0 });
  expect(await left({}, { buy: { windowDays: 30 } })).toEqual({ needed: null, daysLeft: null });
  // Enough users have come, but most of their windows are still open.
  await server.send(userIds(1000).map((id) => goal(`a${id}`, "a", { time: Date.now() - 9.5 * DAY })));
  const waiting = await left({ minimumLift: 50 }, { buy: { windowDays: 9 } });
  expect([waiting.needed, waiting.daysLeft > 0]).toEqual([0, true]);
});

describe("a cohort that is ahead waits only for its guardrails", () => {
  const control = { buy: 300, refund: 300, days: 10 };

  it.each([
    ["that does not change", 300, 15],
    ["that improves", 250, 2],
    ["that improves, without any margin", 250, 0],
  ])("on a metric %s", async (_, refund, margin) => {
    const counts = { a: control, b: { buy: 500, refund, days: 10 } };
    const server = await serverWith(settingsWith({ minimumLift: 1, guardrails: { refund: margin } }), counts);
    const { verdict, leader, needed: planned } = await server.results();
    const { needed } = leader;
    expect(planned ?? Infinity).toBeGreaterThan(100_000);
    expect([verdict.kind, needed > 0, needed < 8000]).toEqual(["too-early", true, true]);
    expect(await (await server.admin("/experiment?name=e")).text()).toContain(
      "enough to pass every guardrail",
    );

    // The same again, until that many have come.
    for (let round = 0; round < needed / 2000; round++) {
      const events = Object.entries(counts).flatMap(([name, cohort]) => cohortOf(name, cohort));
      await server.sendAll(events.map((event) => ({ ...event, userId: `${round}${event.userId}` })));
    }
    expect(await server.results()).toMatchObject({
      verdict: { kind: "winner" },
      leader: { needed: 0, daysLeft: 0 },
    });
  });

  it("and the page says why a margin of 0 has no estimate", async () => {
    const counts = { a: control, b: { ...control, buy: 500 } };
    const server = await serverWith(settingsWith({ guardrails: { refund: 0 } }), counts);
    expect(await (await server.admin("/experiment?name=e")).text()).toContain("with a margin of 0%");
  });
});
