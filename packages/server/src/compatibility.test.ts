import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { inPostgres } from "#testing/faults";
import { scratchFolder } from "#testing/project";
import { exposure, onEachDatabase, serve } from "#testing/server";
import { describeWith, startPostgres } from "#testing/services";
import { compile, fixture, fixturePath } from "#testing/settings";
import { openDatabase } from "./store/sql/open.js";

const MARKER = "(needs a newer expt-server)";
const SETTINGS = {
  metrics: { revenue: { goal: "buy", measure: "sum" } },
  experiments: { e: { cohorts: ["a", "b"], goals: ["buy"], decideBy: "revenue" } },
};

// The first release wrote that database, and gave those results for it.
it("opens a database of the first release whole, and applies new metrics to it", async () => {
  const db = join(scratchFolder(), "expt.db");
  copyFileSync(fixturePath("released/server.db"), db);
  const server = await serve(undefined, { db });
  const released = JSON.parse(fixture("released/results.json"), (key, value) =>
    // The sample-ratio test is another one now.
    key === "p" ? undefined : typeof value === "number" ? expect.closeTo(value, 8) : value,
  );
  expect(await server.results("e?by=country")).toMatchObject(released);
  await server.publish(SETTINGS);
  expect((await server.results()).cohorts[0].metrics.revenue.mean).toBe(
    JSON.parse(fixture("released/results.json")).cohorts[0].goals.buy.valuePerUser,
  );
});

/** The second release published `e` as running, paused, running and finished, and holds a pause of `held`. */
async function expectSecondRelease(db) {
  const server = await serve(undefined, { db });
  const { timeline, ...released } = JSON.parse(fixture("released/second/results.json"));
  const results = await server.results("e?by=country");
  expect(results).toMatchObject({
    ...released,
    shipped: "b",
    timeline: timeline.map(({ cohorts }) => ({ cohorts })),
  });
  expect(results.stops.map(({ reason, to }) => [reason, to === null])).toEqual([
    ["paused", false],
    ["finished", true],
  ]);
  const { asOf, pausedSince } = await server.results("held");
  expect([asOf, typeof asOf]).toEqual([pausedSince, "number"]);

  await server.publish({ goals: ["buy"], ...SETTINGS });
  await server.sendAll([{ type: "goal", goal: "buy", userId: "user-0", value: 1000 }]);
  expect((await server.results()).cohorts[0].goals.buy.value).toBe(
    released.cohorts[0].goals.buy.value + 1000,
  );
}

it("opens a SQLite database of the second release whole, and recovers its stops", async () => {
  const db = join(scratchFolder(), "expt.db");
  copyFileSync(fixturePath("released/second/server.db"), db);
  await expectSecondRelease(db);
});

describeWith("initdb", "on PostgreSQL", () => {
  let postgres;
  beforeAll(async () => void (postgres = await startPostgres()));
  async function restored(dump) {
    const db = await postgres.newDatabase();
    await inPostgres(db, fixture(dump));
    return db;
  }

  it("opens a database of the first release whole", async () => {
    const server = await serve(undefined, { db: await restored("released/server-postgres.sql") });
    const { cohorts } = await server.results();
    expect(cohorts.map(({ users, goals }) => [users, goals.buy.value])).toEqual([
      [20, 80],
      [20, 84],
    ]);
  });

  it("opens a database of the second release whole, and recovers its stops", async () =>
    expectSecondRelease(await restored("released/second/server-postgres.sql")));
});

onEachDatabase((newDatabase) => {
  it("leaves a database that the first release can start on and write to", async () => {
    const server = await serve(SETTINGS, { db: await newDatabase() });
    await server.send([exposure("new", "a")]);
    const driver = await openDatabase(server.db);
    const versions = await driver.query("SELECT version FROM expt_migrations");
    await driver.query(`
      INSERT INTO expt_events (run, user_id, goal, id, cohort, time, value, forced, split, traits)
      VALUES (1, 'new', 'buy', 'old', 'a', ${Date.now()}, 7, 0, NULL, NULL) RETURNING run`);
    await driver.close();
    expect([versions, (await server.results()).cohorts[0].metrics.revenue.mean]).toEqual([
      [{ version: 1 }],
      7,
    ]);
  });
});

it.each([SETTINGS, { experiments: {} }])(
  "shows the marker for older servers nowhere, even if events name it",
  async (settings) => {
    const server = await serve(settings);
    const status = async (path) => (await server.admin(path + encodeURIComponent(MARKER))).status;
    for (const events of [[], [exposure("u", "a", { experiment: MARKER, salt: MARKER })]]) {
      await server.send(events);
      expect([await status("/v1/results/"), await status("/experiment?name=")]).toEqual([404, 404]);
      const list = await server.admin("/");
      expect([list.status, (await list.text()).includes(MARKER)]).toEqual([200, false]);
    }
  },
);

it.each([
  ["metrics are malformed", (settings) => (settings.metrics.revenue.measure = "median")],
  ["metrics are malformed", (settings) => (settings.metrics.revenue.percentile = 99)],
  ['"e" is malformed', (settings) => (settings.experiments.e.decideBy = "constructor")],
  ['"e" is malformed', (settings) => (settings.experiments.e.guardrails = { buy: "10" })],
])("refuses rules that it could not keep: %s", async (error, spoil) => {
  const server = await serve(SETTINGS);
  const settings = compile(SETTINGS);
  spoil(settings);
  const reply = await server.admin("/v1/settings", { method: "PUT", body: JSON.stringify(settings) });
  expect([reply.status, (await reply.json()).error]).toEqual([400, expect.stringContaining(error)]);
});
