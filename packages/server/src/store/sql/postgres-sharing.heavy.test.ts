import pg from "pg";
import { beforeAll, expect, it } from "vitest";
import { inPostgres } from "#testing/faults";
import { exec } from "#testing/project";
import { exposure, serve, SERVER_CLI } from "#testing/server";
import { describeWith, startPgBouncer, startPostgres } from "#testing/services";
import { everybodyIn, userIds } from "#testing/settings";
import { openDatabase } from "./open.js";

const SETTINGS = everybodyIn("a");
const as = (role, db) => db.replace("expt@", `${role}@`);

async function logOfStart(db) {
  const lines = [];
  await serve(SETTINGS, { db, adminToken: undefined, log: (line) => lines.push(line) });
  return lines.join("\n");
}

describeWith("initdb", "a PostgreSQL that has other roles", () => {
  let postgres;
  beforeAll(async () => {
    postgres = await startPostgres();
    await inPostgres(
      await postgres.newDatabase(),
      `CREATE ROLE anon; CREATE ROLE authenticated; CREATE ROLE "Sales Team";
       CREATE ROLE writers; CREATE ROLE app LOGIN IN ROLE writers`,
    );
  });
  const openTo = async (role, db) =>
    (
      await inPostgres(
        db,
        `SELECT tablename FROM pg_tables WHERE schemaname = 'public'
         AND has_table_privilege('${role}', schemaname || '.' || tablename, 'SELECT, INSERT, UPDATE, DELETE, TRUNCATE')`,
      )
    ).map(({ tablename }) => tablename);

  it("keeps its new tables from the web's roles, and leaves the app's own tables alone", async () => {
    const db = await postgres.newDatabase();
    await inPostgres(
      db,
      "ALTER DEFAULT PRIVILEGES GRANT ALL ON TABLES TO anon, authenticated; CREATE TABLE expt_own (n int)",
    );
    const log = await logOfStart(db);
    expect(log).toContain("Revoked the rights of anon, authenticated");
    expect(log).not.toMatch(/Warning|may have been read/);
    expect(await openTo("anon", db)).toEqual(["expt_own"]);
    expect(await openTo("authenticated", db)).toEqual(["expt_own"]);
    expect(await logOfStart(db)).toBe("");
  });

  it("closes tables that were open already, or warns if it does not own them", async () => {
    const db = await postgres.newDatabase();
    await logOfStart(db);
    await inPostgres(db, "GRANT SELECT, INSERT, DELETE ON ALL TABLES IN SCHEMA public TO anon, app");
    expect(await logOfStart(as("app", db))).toMatch(/^Warning: .*REVOKE ALL ON .*expt_keys.* FROM anon;$/);
    expect(await logOfStart(db)).toContain("The admin token in expt_keys may have been read");
    expect(await openTo("anon", db)).toEqual([]);
    expect(await logOfStart(as("app", db))).toBe("");
  });

  it.each(["PUBLIC", '"Sales Team"'])("warns of %s, with a statement that mends it", async (role) => {
    const db = await postgres.newDatabase();
    await inPostgres(db, `ALTER DEFAULT PRIVILEGES GRANT SELECT ON TABLES TO ${role}`);
    await inPostgres(db, /REVOKE.*/.exec(await logOfStart(db))[0]);
    expect(await openTo("Sales Team", db)).not.toContain("expt_keys");
    expect(await logOfStart(db)).toBe("");
  });

  it("lets a server work with the rights that default privileges give to its group", async () => {
    const db = await postgres.newDatabase();
    await inPostgres(db, "ALTER DEFAULT PRIVILEGES GRANT SELECT, INSERT, DELETE ON TABLES TO writers");
    await logOfStart(db);
    expect(await logOfStart(as("app", db))).toBe("");
    const server = await serve(SETTINGS, { db: as("app", db) });
    expect((await server.send([exposure("u", "a")])).accepted).toBe(1);
  });

  it("prints the keys of an older layout without upgrading it, and makes no tables", async () => {
    const db = await postgres.newDatabase();
    const keys = () => exec(process.execPath, [SERVER_CLI, "keys", "--db", db], { env: {} });
    expect(await keys()).toMatchObject({ code: 2, stderr: expect.stringContaining("expt_keys") });
    await inPostgres(db, "CREATE TABLE expt_keys AS SELECT 'admin' AS name, 'kept' AS secret");
    expect((await keys()).stdout).toContain("EXPT_ADMIN_TOKEN=kept\n");
    expect(await openTo("expt", db)).toEqual(["expt_keys"]);
  });
});

describeWith(["initdb", "pgbouncer"], "PgBouncer in transaction mode", () => {
  let postgres;
  beforeAll(async () => void (postgres = await startPostgres()));
  const READ_SETTINGS = `SELECT current_setting('lock_timeout') AS lock, current_setting('synchronous_commit') AS commit,
    current_setting('transaction_isolation') AS isolation, current_setting('extra_float_digits') AS digits,
    current_setting('idle_in_transaction_session_timeout') AS idle`;

  async function pooledDatabase(size) {
    const direct = await postgres.newDatabase();
    for (const setting of ["synchronous_commit = off", "default_transaction_isolation = serializable"])
      await inPostgres(direct, `ALTER DATABASE ${new URL(direct).pathname.slice(1)} SET ${setting}`);
    return { direct, db: await startPgBouncer(direct, size) };
  }

  it("leaves no setting, lock or cursor in the one session that all clients share", async () => {
    const { direct, db } = await pooledDatabase(1);
    const server = await serve(SETTINGS, { db });
    await server.sendAll(userIds(2500).map((id) => exposure(id, "a")));
    expect((await server.admin("/readyz")).status).toBe(200);
    expect((await server.results()).cohorts[0].users).toBe(2500);
    expect(await inPostgres(db, READ_SETTINGS)).toEqual(await inPostgres(direct, READ_SETTINGS));
    expect(
      await inPostgres(
        db,
        "SELECT FROM pg_locks WHERE locktype = 'advisory' UNION ALL SELECT FROM pg_cursors",
      ),
    ).toEqual([]);
  });

  it("has its own settings after another client has reset the session", async ({ onTestFinished }) => {
    const { db } = await pooledDatabase(1);
    const driver = await openDatabase(db);
    onTestFinished(driver.close);
    await inPostgres(db, "RESET ALL");
    expect(await driver.query(READ_SETTINGS)).toEqual([
      { lock: "5s", commit: "on", isolation: "read committed", digits: "3", idle: "10s" },
    ]);
  });

  it("lets servers start and collect at once, and answers 503 under a lock", async ({ onTestFinished }) => {
    const { direct, db } = await pooledDatabase(3);
    const servers = await Promise.all(userIds(4).map(() => serve(SETTINGS, { db })));
    const batch = userIds(500).map((id) => exposure(id, "a"));
    await Promise.all(servers.map((server) => server.sendAll(batch)));
    expect((await servers[0].results()).cohorts[0].users).toBe(500);

    const other = new pg.Client(direct);
    await other.connect();
    onTestFinished(() => other.end());
    await other.query("BEGIN; LOCK expt_pauses IN SHARE MODE");
    expect((await servers[0].admin("/v1/experiments/e/pause", { method: "PUT" })).status).toBe(503);
  });
});
