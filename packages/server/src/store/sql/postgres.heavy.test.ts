import pg from "pg";
import { beforeAll, expect, it } from "vitest";
import { inPostgres, limitPostgres, wireTo } from "#testing/faults";
import { compiledFile, exposure, goal, runServer, serve } from "#testing/server";
import { describeWith, startPostgres } from "#testing/services";
import { everybodyIn, userIds } from "#testing/settings";

const SETTINGS = everybodyIn("a");
const readinessOf = async ({ url }) => (await fetch(`${url}/readyz`)).status;
const nameOf = (db) => new URL(db).pathname.slice(1);

describeWith(["initdb", "prlimit"], "PostgreSQL as others set it up", () => {
  let postgres;
  beforeAll(async () => void (postgres = await startPostgres()));

  it("needs no right to create where the tables are up to date, and says so where they are not", async () => {
    const db = await postgres.newDatabase();
    await inPostgres(db, "CREATE ROLE app LOGIN; REVOKE CREATE ON SCHEMA public FROM PUBLIC");
    const asApp = { db: db.replace("expt@", "app@") };
    await expect(serve(SETTINGS, asApp)).rejects.toThrow("start the server once as their owner");

    await serve(undefined, { db });
    await inPostgres(db, "GRANT SELECT, INSERT, DELETE ON ALL TABLES IN SCHEMA public TO app");
    const server = await serve(SETTINGS, { ...asApp, sdkKey: "public", adminToken: "secret" });
    await server.send([exposure("u", "a"), exposure("v", "a")]);
    await server.admin("/v1/users/v", { method: "DELETE" });
    await server.admin("/v1/experiments/e/pause", { method: "PUT" });
    const { status, cohorts } = await server.results();
    expect([status, cohorts[0].users, (await fetch(`${server.url}/readyz`)).status]).toEqual([
      "paused",
      1,
      200,
    ]);
  });

  it("starts on a read-only database, with the keys that it keeps", async () => {
    const options = { db: await postgres.newDatabase(), adminToken: undefined };
    const first = await serve(SETTINGS, options);
    await inPostgres(
      options.db,
      `ALTER DATABASE ${nameOf(options.db)} SET default_transaction_read_only = on`,
    );
    const second = await serve(SETTINGS, options);
    expect([
      second.adminToken,
      (await second.settings()).status,
      (await fetch(`${second.url}/readyz`)).status,
    ]).toEqual([first.adminToken, 200, 503]);
  });

  it.each(["LATIN1", "SQL_ASCII"])("refuses the encoding %s, and makes no table", async (encoding) => {
    const db = await postgres.newDatabase(`ENCODING '${encoding}' TEMPLATE template0`);
    await expect(serve(SETTINGS, { db })).rejects.toThrow(`its encoding is ${encoding}`);
    expect(await inPostgres(db, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
  });

  it.each(["serializable", "repeatable read"])(
    "lets servers start and collect at once under %s",
    async (level) => {
      const db = await postgres.newDatabase();
      await inPostgres(db, `ALTER DATABASE ${nameOf(db)} SET default_transaction_isolation = '${level}'`);
      const servers = await Promise.all(userIds(5).map(() => serve(SETTINGS, { db })));
      const batch = userIds(500).map((id) => exposure(id, "a"));
      const replies = await Promise.all(servers.map((server) => server.send(batch)));
      expect(replies.map(({ accepted }) => accepted)).toEqual(servers.map(() => 500));
      expect((await servers[0].results()).cohorts[0].users).toBe(500);
    },
  );

  it("reads times and values whole where the database would round them", async () => {
    const db = await postgres.newDatabase();
    await inPostgres(db, `ALTER DATABASE ${nameOf(db)} SET extra_float_digits = -5`);
    const server = await serve(SETTINGS, { db });
    const time = 1_700_000_000_120;
    await server.send([
      goal("u", "a", { time: time - 1, value: 1 }),
      exposure("u", "a", { time }),
      goal("u", "a", { time, value: 1 / 3 }),
    ]);
    expect((await server.results()).cohorts[0].goals.buy.value).toBe(1 / 3);
  });

  it("is not ready while a commit waits for a standby that is away", async () => {
    const db = await postgres.newDatabase();
    const server = await serve(SETTINGS, { db });
    const set = (name) =>
      inPostgres(db, `ALTER SYSTEM SET synchronous_standby_names = '${name}'`).then(() =>
        inPostgres(db, "SELECT pg_reload_conf()"),
      );
    await set("away");
    await expect
      .poll(() => readinessOf(server))
      .toBe(503)
      .finally(() => set(""));
    await expect.poll(() => readinessOf(server)).toBe(200);
    expect(await inPostgres(db, "SELECT FROM expt_events")).toEqual([]);
  });

  it("is not ready while its table cannot grow, though one row would fit", async () => {
    const db = await postgres.newDatabase();
    const server = await serve(SETTINGS, { db });
    // The limit on a file's size must leave the 16 MB of a log segment alone.
    await inPostgres(
      db,
      "INSERT INTO expt_events SELECT -1, n, '', '', repeat('x', 1950), 0, 0, 0 FROM generate_series(1, 10001) AS n",
    );
    await server.send([exposure("u", "a")]);
    const [{ size }] = await inPostgres(db, "SELECT pg_relation_size('expt_events') AS size");
    const lift = await limitPostgres(db, size);
    expect(await readinessOf(server)).toBe(200);
    const batch = JSON.stringify({ events: userIds(500).map((id) => exposure(id, "a")) });
    expect((await server.post(batch)).status).toBe(503);
    expect([await readinessOf(server), await readinessOf(server)]).toEqual([503, 503]);
    await lift();
    expect([await readinessOf(server), (await server.post(batch)).status]).toEqual([200, 200]);
  });

  it("leaves no statement waiting for a lock once it has answered 503", async ({ onTestFinished }) => {
    const server = await serve(SETTINGS, { db: await postgres.newDatabase() });
    const other = new pg.Client(server.db);
    await other.connect();
    onTestFinished(() => other.end());
    await other.query("BEGIN; LOCK expt_pauses IN SHARE MODE");
    expect((await server.admin("/v1/experiments/e/pause", { method: "PUT" })).status).toBe(503);
    expect(await inPostgres(server.db, "SELECT FROM pg_locks WHERE NOT granted")).toEqual([]);
  });

  it("stops on SIGTERM while the database is silent", async () => {
    const wire = await wireTo(await postgres.newDatabase());
    const server = await runServer(["--settings", compiledFile(SETTINGS), "--db", wire.url]);
    await server.send([exposure("u", "a")]);
    wire.cut();
    server.child.kill("SIGTERM");
    await expect.poll(() => server.child.exitCode).toBe(0);
  });
});
