// Every engine must give what SQLite gives from the same events.
import { join } from "node:path";
import { inspect } from "node:util";
import { afterAll, beforeAll, expect, it } from "vitest";
import { CLUSTER, describeWithChdb, describeWithShards, launchChdb, launchShards } from "#testing/engines";
import { scratchFolder } from "#testing/project";
import { describeWith, startPostgres } from "#testing/services";
import { DAY, EVEN, eventOf, MINUTE, NOW, ODD, untidyEvents, untidyShared } from "#testing/untidy";
import { clickHouseEngine, sqlEngine } from "./engine.js";
import { totalsOf } from "./model/counts.js";
import { plainMetric } from "./model/metrics.js";
import { schemaFor } from "./store/clickhouse/schema.js";
import { openDatabase } from "./store/sql/open.js";

const METRICS = [
  plainMetric("buy"),
  { ...plainMetric("buy"), measure: "sum", cap: 260.5 },
  { ...plainMetric("buy"), measure: "count", cap: 60, windowDays: 2 },
  { ...plainMetric(ODD[2]), measure: "sum", windowDays: 0.5 },
  { ...plainMetric("never\0\ud800"), measure: "count" },
];
const NEWER_METRICS = [
  { ...plainMetric("buy"), measure: "sum", per: ODD[2], cap: 15.5 },
  { ...plainMetric("buy"), measure: "count", per: "buy", minValue: 19.99, afterDays: 0.5, windowDays: 2 },
  { ...plainMetric("buy"), measure: "sum", cap: 260.5, baselineDays: 41 },
  { ...plainMetric(ODD[2]), minValue: 0, baselineDays: 0.5, windowDays: 0.5 },
];
const PLAN = {
  cohorts: ["a", "b"],
  goals: ["buy", ODD[2]],
  metrics: METRICS,
  deciding: 0,
  split: EVEN,
  now: NOW,
  asOf: null,
  stops: [],
  completeUntil: {},
};
const BY_PLAN = { name: "plan", kind: "text" };
const BY_AGE = { name: "age", kind: "number" };
const range = (length, make) => Array.from({ length }, (_, index) => make(index));

/** The places where two tallies differ. Fractions are summed in another order, so their last digits may. */
function differences(actual, expected, path = "tally") {
  const tolerance = typeof expected === "number" && Math.max(1e-3, 1e-13 * Math.abs(expected));
  if (typeof actual === "number" && Math.abs(actual - expected) < tolerance) return [];
  if (!(actual instanceof Object && expected instanceof Object))
    return actual === expected ? [] : [`${path} is ${inspect(actual)}, not ${inspect(expected)}`];
  const [ours, theirs] = [actual, expected].map((one) =>
    one instanceof Map ? one : new Map(Object.entries(one)),
  );
  return [...new Set([...ours.keys(), ...theirs.keys()])].flatMap((key) =>
    differences(ours.get(key), theirs.get(key), `${path}.${key}`),
  );
}

const flat = ({ events, count, ...rest }) => ({ ...events, tally: count, ...rest });

async function inDatabase(location) {
  const driver = await openDatabase(location);
  return flat({ ...sqlEngine(driver), close: driver.close });
}

async function inClickHouse(url, cluster) {
  return flat(await clickHouseEngine(url, cluster, () => {}));
}

function contract(open) {
  let [reference, engine] = [];
  beforeAll(async () => {
    [reference, engine] = [await inDatabase(join(scratchFolder(), "expt.db")), await open()];
  });
  afterAll(() => Promise.all([reference?.close(), engine?.close()]));

  async function append(events) {
    for (let at = 0; at < events.length; at += 1500)
      for (const log of [reference, engine]) await log.append(events.slice(at, at + 1500));
  }
  async function same(ask) {
    const answer = await ask(reference);
    expect(await ask(engine)).toEqual(answer);
    return answer;
  }
  async function sameTally(run, changes) {
    const plan = { ...PLAN, ...changes };
    const tally = await reference.tally(run, plan);
    expect(differences(await engine.tally(run, plan), tally).slice(0, 8), JSON.stringify(changes)).toEqual(
      [],
    );
    return tally;
  }

  it.each([
    [1, 40 * MINUTE],
    [2, 9 * DAY],
    [3, 900 * DAY],
  ])("counts untidy events alike, with seed %i", async (seed, span) => {
    const run = { experiment: ODD[seed], salt: ODD.join("") };
    await append(untidyEvents(run, { seed, users: 1200, span }));
    const { overLimit, afterStop, ...reasons } = (await sameTally(run)).leftOut;
    expect([overLimit, afterStop, Math.min(...Object.values(reasons)) > 0]).toEqual([0, 0, true]);
    await sameTally(run, { deciding: 1, by: { name: "plan", kind: "text-of-any-case" } });
    await sameTally(run, { deciding: 2, by: BY_AGE, split: null });
    await sameTally(run, { deciding: 3, by: BY_PLAN });
    await sameTally(run, {
      deciding: -1,
      by: { name: "device", kind: "agent" },
      metrics: [],
      cohorts: [],
      goals: [],
    });
    await sameTally(run, { deciding: 4, by: { name: ODD[0], kind: "number" } });
  });

  it.each([
    [5, 3 * DAY],
    [6, 200 * DAY],
  ])("joins shared goals and links alike, and heeds stops, with seed %i", async (seed, span) => {
    const run = { experiment: `shared ${seed}`, salt: "s" };
    const events = untidyEvents(run, { seed, users: 900, span }).map((event) => ({
      ...event,
      userId: seed + event.userId,
    }));
    const items = untidyShared(events, { seed, span });
    await append(events);
    for (let at = 0; at < items.length; at += 1500)
      for (const log of [reference, engine]) await log.goals.append(items.slice(at, at + 1500));

    const shared = { goals: ["buy", ODD[2]], bucketBy: "" };
    const countOf = ({ overall }, of) =>
      [...totalsOf(overall).values()].reduce((sum, count) => sum + of(count), 0);
    const buyers = (tally) => countOf(tally, ({ goals }) => goals.get("buy")?.conversions ?? 0);
    const [alone, joined] = [
      await sameTally(run),
      await sameTally(run, { shared, deciding: 1, by: BY_PLAN }),
    ];
    const accounts = await sameTally(run, { shared: { ...shared, bucketBy: ODD[1] } });
    expect(buyers(accounts)).toBeGreaterThan(buyers(alone));
    expect(buyers(joined)).toBeGreaterThan(buyers(accounts));
    expect(countOf(joined, ({ returning }) => returning)).toBeGreaterThan(0);

    for (const deciding of NEWER_METRICS.keys()) {
      const { overall } = await sameTally(run, {
        shared,
        metrics: NEWER_METRICS,
        deciding,
        by: deciding ? undefined : BY_AGE,
      });
      expect(
        countOf({ overall }, ({ metrics }) => Math.abs(metrics[deciding]?.products ?? 0)),
      ).toBeGreaterThan(0);
    }
    await sameTally(run, { metrics: NEWER_METRICS, deciding: 2 });

    const onlyExposures = { ...run, salt: "without goals of its own" };
    await append(events.flatMap((event) => (event.goal ? [] : { ...event, ...onlyExposures })));
    await sameTally(onlyExposures, { shared, metrics: NEWER_METRICS, deciding: 2, asOf: NOW - span / 8 });

    const asOf = NOW - span / 8;
    const past = [1, 2].map((nth) => ({ from: NOW - span / nth, to: NOW - span / nth + 20 * nth * MINUTE }));
    await sameTally(run, { shared, stops: past, completeUntil: { buy: NOW - span / 6 }, deciding: 2 });
    for (const changes of [{ shared }, {}]) {
      const stopped = await sameTally(run, {
        ...changes,
        asOf,
        stops: [...past, { from: asOf, to: null }],
        deciding: 3,
      });
      expect(stopped.leftOut.afterStop).toBeGreaterThan(0);
      expect(countOf(stopped, ({ metrics }) => metrics[3]?.interrupted ?? 0)).toBeGreaterThan(0);
    }

    const sorted = (rows) => rows.map((row) => JSON.stringify(Object.entries(row).sort())).sort();
    await same(async (log) => sorted(await log.goals.spansOf()));
    const exposures = await same(async (log) => {
      const rows = [];
      for await (const page of log.firstExposures(run)) rows.push(...page);
      return sorted(rows);
    });
    expect(exposures.length).toBeGreaterThan(500);

    const { userId, previousId } = items.find((item) => item.previousId && item.userId.includes("member"));
    expect((await same((log) => log.goals.erase(userId))).linkedIds).toContain(previousId);
    await same((log) => log.goals.erase(items.findLast((item) => item.previousId).previousId));
    const dropped = await same((log) =>
      log.goals.drop(["buy"], NOW - span / 2, new AbortController().signal),
    );
    expect(dropped).toBeGreaterThan(0);
    expect(buyers(await sameTally(run, { shared }))).toBeLessThan(buyers(joined));
  });

  it("gives the places to the same names when there are too many", async () => {
    const run = { experiment: "invented", salt: "s" };
    await append(
      untidyEvents(run, { seed: 4, users: 5000, span: DAY, invented: 330 }).filter(
        ({ cohort }) => !/\d\d\d$/.test(cohort),
      ),
    );
    await append(range(700, (at) => eventOf(run, { user: `extra ${at}`, split: `{"c":${at % 600}}` })));
    const { cohorts, goals, segments, leftOut } = await sameTally(run, { by: BY_PLAN });
    expect([cohorts.length, goals.length]).toEqual([22, 22]);
    expect(segments.length).toBeGreaterThan(250);
    expect(leftOut.overLimit).toBeGreaterThan(0);
    await sameTally(run, { by: BY_AGE });
  });

  it("cuts the same ranges from more numbers than the sample holds", async () => {
    const run = { experiment: "numbers", salt: "s" };
    const traitsOf = (at) => ({ attributes: { age: String(((at * 7919) % 14_000) / 3) } });
    await append(range(14_000, (at) => eventOf(run, { user: `${ODD[at % 11]}${at}`, traits: traitsOf(at) })));
    expect((await sameTally(run, { by: BY_AGE })).segments).toHaveLength(10);
  });

  it("keeps periods short when only users who do not count are spread out", async () => {
    const run = { experiment: "spread", salt: "s" };
    await append(range(300, (at) => eventOf(run, { user: `u${at}`, goal: "buy", time: NOW - at * DAY })));
    await append(range(60, (at) => eventOf(run, { user: `v${at}`, time: NOW - at * MINUTE })));
    expect((await sameTally(run)).periods).toHaveLength(60);
    await append([
      eventOf(run, { user: "before 1970", time: -5 }),
      eventOf(run, { user: "late", time: 1e14 }),
    ]);
    expect((await sameTally(run)).since).toBe(-5);
  });

  it("counts a run without events", async () => {
    expect((await sameTally({ experiment: "none", salt: "s" }, { by: BY_AGE })).overall.size).toBe(0);
  });

  it("lists runs, erases a user and drops old events", async () => {
    const runs = ["m", ...ODD.slice(-3), "a"].map((salt) => ({ experiment: "kept'", salt }));
    for (const run of runs) {
      const events = range(12, (at) => eventOf(run, { user: ODD[at] ?? "it", time: NOW - at }));
      await append([...events, ...events, eventOf(run, { user: ODD[0], goal: "buy", time: NOW })]);
    }
    expect(await same((log) => log.saltsOf("kept'"))).toEqual(runs.map(({ salt }) => salt).reverse());
    await same((log) => log.runs());

    expect(await same((log) => log.erase(ODD[0]))).toBe(10);
    expect(await same((log) => log.erase(ODD[0]))).toBe(0);
    for (const user of ODD.slice(1, 4)) expect(await same((log) => log.erase(user))).toBe(5);
    expect((await sameTally(runs[0])).overall.get(EVEN).get("a").users).toBe(8);

    expect(await same((log) => Promise.all([8, 9].map((count) => log.hasUsers(runs[0], count))))).toEqual([
      true,
      false,
    ]);
    expect(await same((log) => log.timesOf(runs[0]))).toEqual({ first: NOW - 11, last: NOW - 4 });
    expect(await same((log) => log.timesOf({ experiment: "none", salt: "" }))).toBeUndefined();
    await same((log) => log.drop(runs[0], NOW - 6, new AbortController().signal));
    await same((log) => log.drop(runs[1], NOW, new AbortController().signal));
    expect((await sameTally(runs[0])).overall.get(EVEN).get("a").users).toBe(3);
    expect(await same((log) => log.saltsOf("kept'"))).toHaveLength(4);
    await same((log) => log.runs());
    await engine.probe();
  });
}

describeWith("initdb", "PostgreSQL", () =>
  contract(async () => inDatabase(await (await startPostgres()).newDatabase())),
);
describeWithChdb("a current ClickHouse", () =>
  contract(async () => {
    const [url] = await (await launchChdb(scratchFolder())).newDatabase();
    return inClickHouse(url, undefined);
  }),
);
describeWithChdb("a current ClickHouse as a cluster", () =>
  contract(async () => {
    const [url] = await (await launchChdb(scratchFolder())).newDatabase(() => schemaFor(CLUSTER));
    return inClickHouse(url, CLUSTER);
  }),
);
describeWithShards("two shards of ClickHouse 18.16", () =>
  contract(async () => {
    const [url] = await (await launchShards(scratchFolder())).newDatabase();
    return inClickHouse(url, CLUSTER);
  }),
);
