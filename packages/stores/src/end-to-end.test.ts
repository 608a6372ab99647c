import { join } from "node:path";
import { Redis } from "ioredis";
import Database from "libsql";
import pg from "pg";
import { expect, it, onTestFinished } from "vitest";
import { scratchFolder } from "#testing/project";
import { compiledFile, KEYS, runServer } from "#testing/server";
import { describeWith, startPostgres, startRedis } from "#testing/services";
import { observedClient, userIds } from "#testing/settings";
import { postgresStore } from "./postgres.js";
import { redisStore } from "./redis.js";
import { sqliteStore } from "./sqlite.js";

const SETTINGS = {
  attributes: { account: { type: "string" } },
  experiments: {
    inbox: { cohorts: ["off", "on"], goals: ["buy"], bucketBy: "account" },
    holdout: { cohorts: ["held_out", "everything"], goals: ["buy"] },
    wrap: { cohorts: ["off", "on"], goals: ["buy"], requires: { holdout: "everything" } },
  },
};

/** Forty people in ten accounts see everything as visitors, sign in on one device and buy on another. */
async function expectOneOfEach(storage) {
  const server = await runServer(["--settings", compiledFile(SETTINGS)]);
  const [phone, laptop] = [1, 2].map(() =>
    observedClient(SETTINGS, { storage, url: server.url, sdkKey: KEYS.sdkKey }),
  );
  const see = (user) => [user.activate("inbox"), user.activate("wrap")];
  let admitted = 0;
  for (const [index, id] of userIds(40).entries()) {
    const attributes = { account: `account-${index % 10}` };
    const seen = see(await phone.client.loadUser(`visitor-${index}`, attributes));
    await phone.client.loadUser(id, attributes, { previousId: `visitor-${index}` });
    await phone.client.flush();
    const user = await laptop.client.loadUser(id, attributes);
    expect(see(user)).toEqual(seen);
    user.track("buy");
    if (seen[1]) admitted++;
  }
  expect(await laptop.client.linkedIds("user-3")).toEqual(["visitor-3"]);
  await Promise.all([phone.client.close(), laptop.client.close()]);

  const totals = async (name) => {
    const { cohorts, status } = await server.results(name);
    const sum = (count) => cohorts.reduce((total, cohort) => total + count(cohort), 0);
    return [status, sum(({ users }) => users), sum(({ goals }) => goals.buy.conversions)];
  };
  expect(admitted).toBeGreaterThan(10);
  expect(admitted).toBeLessThan(30);
  expect([await totals("inbox"), await totals("holdout"), await totals("wrap")]).toEqual([
    ["running", 10, 10],
    ["running", 40, 40],
    ["running", admitted, admitted],
  ]);
  expect([...phone.logs, ...laptop.logs]).toEqual([]);
  await server.stop();
}

const TITLE = "counts accounts, a holdout and people who sign in once each";

it(`${TITLE}, with SQLite`, () =>
  expectOneOfEach(sqliteStore(new Database(join(scratchFolder(), "data.db")))));

describeWith("redis-server", "with Redis", () => {
  it(TITLE, async () => {
    const redis = new Redis((await startRedis()).url);
    onTestFinished(() => redis.disconnect());
    await expectOneOfEach(redisStore(redis));
  });
});

describeWith("initdb", "with PostgreSQL", () => {
  it(TITLE, async () => {
    const pool = new pg.Pool({ connectionString: await (await startPostgres()).newDatabase() }).on(
      "error",
      () => {},
    );
    onTestFinished(() => pool.end());
    await expectOneOfEach(postgresStore(pool));
  });
});
