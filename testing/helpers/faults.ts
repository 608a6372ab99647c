// The databases that the fault suite runs on, each with the ways in which it can fail.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import pg from "pg";
import { onTestFinished } from "vitest";
import { CLUSTER, describeWithShards, launchShards } from "./engines.js";
import { ROOT, scratchFolder } from "./project.js";
import { describeWith, findProgram, startPostgres } from "./services.js";

const Database = createRequire(join(ROOT, "packages/server/package.json"))("libsql");

/** Runs statements on a connection of their own, and gives the rows. */
export async function inPostgres(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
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
        for (const { child } of servers)
          execFileSync(findProgram("prlimit"), [`--pid=${child.pid}`, `--fsize=${size}:`]);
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
      await other.query("BEGIN; LOCK expt_events, expt_revisions, expt_pauses, expt_runs");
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
    const cluster = await launchShards(scratchFolder());
    onTestFinished(cluster.stop);
    const [url] = await cluster.newDatabase();
    return { shards: cluster.shards, args: [...sqlite.open().args, "--events", url, "--cluster", CLUSTER] };
  },
  faults: {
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
