import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { memoryStorage } from "@expt/runtime";
import { Cluster, Redis } from "ioredis";
import Database from "libsql";
import pg from "pg";
import { createClient as createRedis, createCluster } from "redis";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { scratchFolder } from "#testing/project";
import { describeWith, findProgram, freePort, startPostgres, startRedis } from "#testing/services";
import { compile, everybodyIn, observedClient } from "#testing/settings";
import { postgresStore } from "./postgres.js";
import { redisStore } from "./redis.js";
import { sqliteStore } from "./sqlite.js";

let count = 0;
const record = { userId: "u", experiment: "e", cohort: "a", salt: "e" };

/** `open(name)` gives a store. Stores opened under one name share their data. */
function contract(open, { isShared = true } = {}) {
  let store, name;
  beforeEach(async () => void (store = await open((name = `t${++count}_`))));

  it("gives back what it got, and nothing else", async () => {
    const full = { ...record, activated: true, delivered: true, metaData: { from: ["ad", 1, null] } };
    const bare = { userId: "u", experiment: "f", cohort: "b" };
    await store.set(full);
    await store.set(bare);
    expect(await store.get("u", "e")).toEqual(full);
    expect(await store.getAll("u")).toEqual([full, bare]);
    expect([await store.get("u", "g"), await store.get("v", "e"), await store.getAll("v")]).toEqual([
      undefined,
      undefined,
      [],
    ]);
  });

  it.each(["'; DROP TABLE x; --", '{a}:"b"\\', "用户😀", "$1 ?", "007"])("keeps %s as text", async (text) => {
    const odd = { userId: text, experiment: text, cohort: text, salt: text, metaData: { [text]: text } };
    await store.set(odd);
    expect(await store.getAll(text)).toEqual([odd]);
  });

  it("replaces a record for another cohort or run", async () => {
    for (const change of [{ cohort: "b" }, { salt: "again" }]) {
      await store.set({ ...record, activated: true, delivered: true });
      await store.set({ ...record, ...change });
      expect(await store.get("u", "e")).toEqual({ ...record, ...change });
    }
  });

  it("erases one user", async () => {
    for (const userId of ["u", "u2"]) await store.set({ ...record, userId });
    await store.deleteUser("u");
    expect([await store.getAll("u"), await store.getAll("u2")]).toEqual([[], [{ ...record, userId: "u2" }]]);
  });

  it("caches settings by key", async () => {
    const cached = {
      sdkKey: "k",
      settings: compile(everybodyIn("a")),
      timestamp: 2,
      source: "s",
      etag: '"1"',
    };
    await store.setSettings({ ...cached, timestamp: 1 });
    await store.setSettings(cached);
    expect([await store.getSettings("k"), await store.getSettings("other")]).toEqual([cached, undefined]);
  });

  it("keeps a user's cohort through a change of weights, and tracks them once", async () => {
    const seen = [];
    for (const cohort of ["a", "b"]) {
      const { client, events, logs } = observedClient(everybodyIn(cohort), { storage: store });
      seen.push([(await client.loadUser("u")).activate("e"), events.length, logs]);
      await client.close();
    }
    expect(seen).toEqual([
      ["a", 1, []],
      ["a", 0, []],
    ]);
  });

  if (!isShared) return;

  it("loses nothing to concurrent writers", async () => {
    const writers = [store, await open(name)];
    const names = Array.from({ length: 50 }, (_, index) => `e${index}`);
    await Promise.all(names.map((experiment, index) => writers[index % 2].set({ ...record, experiment })));
    expect((await store.getAll("u")).map(({ experiment }) => experiment).sort()).toEqual(names.sort());
  });

  it("does not let a slow writer undo an activation", async () => {
    await store.set({ ...record, activated: true, delivered: true });
    await store.set({ ...record, activated: true });
    await store.set(record);
    expect(await store.get("u", "e")).toEqual({ ...record, activated: true, delivered: true });
  });
}

describe("memoryStorage", () => contract(() => memoryStorage(), { isShared: false }));

describe("SQLite", () => {
  const folder = scratchFolder();
  contract((name) => sqliteStore(new Database(join(folder, name))));
});

describeWith("initdb", "PostgreSQL", () => {
  let pool;
  beforeAll(
    async () =>
      void (pool = new pg.Pool({ connectionString: await (await startPostgres()).newDatabase() }).on(
        "error",
        () => {},
      )),
  );
  afterAll(() => pool.end());
  contract((tablePrefix) => postgresStore(pool, { tablePrefix }));

  it("migrates once when many servers start together, and refuses newer tables", async () => {
    await Promise.all(Array.from({ length: 8 }, () => postgresStore(pool).migrate()));
    expect((await pool.query("SELECT version FROM expt_store_migrations")).rows).toEqual([{ version: 1 }]);
    await pool.query("INSERT INTO expt_store_migrations VALUES (99)");
    await expect(postgresStore(pool).getAll("u")).rejects.toThrow("version 99, from a newer @expt/stores");
    expect(() => postgresStore(pool, { tablePrefix: "a; --" })).toThrow("tablePrefix must be");
  });

  it("loads a user of 200 experiments with one query", async () => {
    const queries = [];
    const storage = postgresStore(
      { query: (...args) => (queries.push(args), pool.query(...args)) },
      { tablePrefix: "one_" },
    );
    await storage.set({ ...record, experiment: "e7", salt: "e7", cohort: "b" });
    queries.length = 0;
    const experiments = Object.fromEntries(
      Array.from({ length: 200 }, (_, at) => [`e${at}`, everybodyIn("a").experiments.e]),
    );
    const user = await observedClient({ experiments }, { storage }).client.loadUser("u");
    expect([user.assignments().e7, queries.length]).toEqual(["b", 1]);
  });
});

const DRIVERS = {
  "node-redis": {
    single: (url) =>
      createRedis({ url, socket: { reconnectStrategy: 20 } })
        .on("error", () => {})
        .connect(),
    cluster: (url) => createCluster({ rootNodes: [{ url }] }).connect(),
    close: (redis) => redis.destroy(),
  },
  ioredis: {
    single: (url) => new Redis(url, { retryStrategy: () => 20 }).on("error", () => {}),
    cluster: (url) => new Cluster([url]),
    close: (redis) => redis.disconnect(),
  },
};

describeWith(["redis-server", "redis-cli"], "Redis", () => {
  describe.each(Object.entries(DRIVERS))("through %s", (_, driver) => {
    let server, redis;
    beforeAll(async () => void (redis = await driver.single((server = await startRedis()).url)));
    afterAll(() => driver.close(redis));
    contract((keyPrefix) => redisStore(redis, { keyPrefix }));

    it("counts the expiry from the last visit", async () => {
      const remaining = () => (redis.pTTL ?? redis.pttl).call(redis, "expt:v1:user:u");
      await redisStore(redis, { expireAfter: 60_000 }).set(record);
      expect(await remaining()).toSatisfy((ms) => ms > 0 && ms <= 60_000);
      await redisStore(redis, { expireAfter: 600_000 }).getAll("u");
      expect(await remaining()).toBeGreaterThan(60_000);
      expect(() => redisStore(redis, { expireAfter: 0 })).toThrow("expireAfter must be");
    });

    it.each([
      ["stops", () => server.stop(), () => server.restart()],
      ["freezes", () => server.signal("SIGSTOP"), () => server.signal("SIGCONT")],
    ])("answers, overwrites nothing and recovers when Redis %s", async (keyPrefix, fail, recover) => {
      const storage = redisStore(redis, { keyPrefix });
      const users = ["u1", "u2", "u3"];
      for (const userId of users) await storage.set({ ...record, userId });
      const { client, codes } = observedClient(everybodyIn("b"), {
        storage,
        timeout: 300,
        returnPromiseFor: { all: true },
      });
      const ask = () => Promise.all(users.map((id) => client.activateExperiment("e", id)));

      await fail();
      // These settle while Redis is still away, so only `timeout` can have ended them.
      expect([await ask(), (await client.loadUser("u1")).activate("e")]).toEqual([["b", "b", "b"], "b"]);
      expect(codes()).toContain("store-read-failed");
      await recover();
      await expect.poll(ask).toEqual(["a", "a", "a"]);
    });
  });

  describe("a cluster of three", () => {
    let url;
    beforeAll(async () => {
      const nodes = [];
      while (nodes.length < 3)
        nodes.push(await startRedis("--cluster-enabled", "yes", "--cluster-port", await freePort()));
      const cli = (...args) => String(execFileSync(findProgram("redis-cli"), args));
      cli("--cluster", "create", ...nodes.map(({ port }) => `127.0.0.1:${port}`), "--cluster-yes");
      const isUp = () => nodes.every(({ port }) => cli("-p", port, "cluster", "info").includes("state:ok"));
      for (let tries = 0; tries < 300 && !isUp(); tries++) await sleep(100);
      url = nodes[0].url;
    });

    describe.each(Object.entries(DRIVERS))("through %s", (_, driver) => {
      let redis;
      beforeAll(async () => void (redis = await driver.cluster(url)));
      afterAll(() => driver.close(redis));
      contract((keyPrefix) => redisStore(redis, { keyPrefix }));
    });
  });
});
