// The databases that the fault suite runs on, each with the ways in which it can fail.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import pg from "pg";
import { expect, onTestFinished } from "vitest";
import { EVENTS } from "../../packages/server/src/store/clickhouse/schema.js";
import { CLUSTER, describeWithShards, launchShards, runSql } from "./engines.js";
import { ROOT, scratchFolder } from "./project.js";
import { describeWith, findProgram, startPostgres } from "./services.js";

const Database = createRequire(join(ROOT, "packages/server/package.json"))("libsql");

/** Runs statements on a connection of their own, and gives the rows. */
export async function inPostgres(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

/** Lets none of a process's files grow past a size, which fails its writes as a full disk does. Only its own user may. */
export function limitFiles(pid, size) {
  const { uid, gid } = statSync(`/proc/${pid}`);
  execFileSync(findProgram("prlimit"), [`--pid=${pid}`, `--fsize=${size}:`], { uid, gid });
}

/** The same for PostgreSQL's connections, those to come included. Gives the way to lift the limit. */
export async function limitPostgres(url, size) {
  async function limit(to) {
    const client = new pg.Client(url);
    await client.connect();
    const { rows } = await client.query(`
      SELECT split_part(pg_read_file('postmaster.pid'), E'\\n', 1)::int AS pid
      UNION ALL SELECT pid FROM pg_stat_activity WHERE datname = current_database()`);
    // A connection may have ended since.
    for (const { pid } of rows) if (existsSync(`/proc/${pid}`)) limitFiles(pid, to);
    await client.end();
  }
  await limit(size);
  return () => limit("unlimited");
}

/**
 * A way to a port on loopback that can be cut as a network is: nothing arrives and nothing closes. After `mend`, new
 * connections work, and those from before stay silent for good.
 */
export async function wireTo(url) {
  const [address, links] = [new URL(url), []];
  const { port } = address;
  let isCut = false;
  const server = createServer({ allowHalfOpen: true }, (near) => {
    const link = { near, far: connect(port, "127.0.0.1"), isCut };
    links.push(link);
    for (const [from, to] of [
      [near, link.far],
      [link.far, near],
    ]) {
      from.on("data", (bytes) => link.isCut || to.write(bytes));
      for (const event of ["end", "error"]) from.on(event, () => (to === near && link.isCut) || to.end());
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const { near, far } of links) for (const socket of [near, far]) socket.destroy();
    server.close();
  });
  address.port = server.address().port;
  return {
    url: address.href,
    cut() {
      isCut = true;
      for (const link of links) link.isCut = true;
    },
    mend: () => void (isCut = false),
  };
}

/**
 * An engine's `open` gives an empty database, with the `args` that start a server on it. Each of its `faults` gets that
 * database and the running servers, begins, and gives the way to end it. `holdsSettings` says that it stops a publish too.
 */
const sqlite = {
  name: "SQLite",
  describe: (title, body) => describeWith("prlimit", title, body),
  replicas: 1,
  holdsSettings: true,
  open() {
    const file = join(scratchFolder(), "expt.db");
    return { file, args: ["--db", file] };
  },
  faults: {
    locked({ file }) {
      const other = new Database(file);
      other.exec("PRAGMA busy_timeout = 30000; BEGIN EXCLUSIVE");
      return () => {
        other.exec("ROLLBACK");
        other.close();
      };
    },
    // A file's mode binds neither root nor whoever has it open. A limit on size fails each write, as a full disk does.
    "read-only"(_, servers) {
      const limit = (size) => {
        for (const { child } of servers) limitFiles(child.pid, size);
      };
      limit(0);
      return () => limit("unlimited");
    },
  },
};

const postgres = {
  name: "PostgreSQL",
  describe: (title, body) => describeWith("initdb", title, body),
  replicas: 2,
  holdsSettings: true,
  async open() {
    const service = await startPostgres();
    onTestFinished(() => service.stop());
    const url = await service.newDatabase();
    // Left to this default, a crash would lose the commits of the last ten seconds.
    for (const setting of ["synchronous_commit = off", "wal_writer_delay = 10000"])
      await inPostgres(url, `ALTER SYSTEM SET ${setting}`);
    await inPostgres(url, "SELECT pg_reload_conf()");
    const wire = await wireTo(url);
    return { service, url, wire, args: ["--db", wire.url] };
  },
  faults: {
    async locked({ url }) {
      const other = new pg.Client(url);
      await other.connect();
      await other.query("BEGIN; LOCK expt_events, expt_revisions, expt_pauses, expt_runs, expt_goals");
      return () => other.end();
    },
    async restarted({ service }) {
      await service.stop("SIGQUIT");
      return service.restart;
    },
    async "read-only"({ url }) {
      async function set(value) {
        await inPostgres(url, `ALTER SYSTEM SET default_transaction_read_only = ${value}`);
        await inPostgres(url, "SELECT pg_reload_conf()");
      }
      await set("on");
      return () => set("off");
    },
    silent({ wire }) {
      wire.cut();
      return wire.mend;
    },
  },
};

const clickHouse = {
  name: "ClickHouse",
  describe: describeWithShards,
  replicas: 1,
  holdsSettings: false,
  async open() {
    const folder = scratchFolder();
    const cluster = await launchShards(folder);
    onTestFinished(cluster.stop);
    const urls = await cluster.newDatabase();
    const args = [...sqlite.open().args, "--events", urls[0], "--cluster", CLUSTER];
    return { shards: cluster.shards, urls, folder, args };
  },
  faults: {
    // It has no statement that locks. A change to a table waits for a long query, and all else waits behind that.
    async locked({ urls: [, other] }) {
      const isRunning = (start) =>
        expect
          .poll(() => runSql(other, `SELECT 1 FROM system.processes WHERE query LIKE '${start}%'`))
          .toBe("1");
      const reading = runSql(other, `SELECT sleepEachRow(1) FROM ${EVENTS.name} SETTINGS max_block_size = 1`);
      await isRunning("SELECT sleep");
      const changing = runSql(other, `ALTER TABLE ${EVENTS.name} ADD COLUMN spare UInt8`);
      const ended = Promise.allSettled([reading, changing]);
      await isRunning("ALTER");
      return () => runSql(other, "KILL QUERY WHERE query LIKE 'SELECT sleep%'").then(() => ended);
    },
    // It reads its users' rights again when their file changes.
    "read-only"({ folder }) {
      const file = join(folder, "shard-0/config.xml");
      const config = readFileSync(file, "utf8");
      writeFileSync(file, config.replace("<default/>", "<default><readonly>2</readonly></default>"));
      return () => writeFileSync(file, config);
    },
    async restarted({ shards }) {
      await Promise.all(shards.map((shard) => shard.stop()));
      return () => Promise.all(shards.map((shard) => shard.restart()));
    },
    silent({ shards: [, other] }) {
      other.signal("SIGSTOP");
      return () => other.signal("SIGCONT");
    },
  },
};

export const ENGINES = [sqlite, postgres, clickHouse];
