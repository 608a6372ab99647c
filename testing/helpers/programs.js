// Starts real programs on loopback. Plain JavaScript, because the benchmarks use it too.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const POSTGRES = "/usr/lib/postgresql";
const FOLDERS = [
  ...process.env.PATH.split(delimiter),
  "/usr/sbin",
  ...(existsSync(POSTGRES) ? readdirSync(POSTGRES).map((version) => join(POSTGRES, version, "bin")) : []),
];

export const findProgram = (name) => FOLDERS.map((folder) => join(folder, name)).find(existsSync);

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const running = new Set();
export const stopPrograms = () => Promise.all([...running].map((service) => service.stop()));

const isOpen = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, "127.0.0.1", () => resolve(!!socket.end())).on("error", () =>
      resolve(false),
    );
  });

/** Starts a program and waits until it prints `ready`, or listens if `ready` is a port. */
export async function startProgram(command, args, { ready, stopSignal = "SIGTERM", ...options }) {
  const child = spawn(command, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
  const ended = once(child, "exit");
  const service = {
    child,
    output: "",
    async stop(signal = stopSignal) {
      running.delete(service);
      child.kill(signal);
      return (await ended)[0];
    },
  };
  running.add(service);
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (service.output += text));
  for (let tries = 0; tries < 3000 && child.exitCode === null; tries++) {
    if (typeof ready === "number" ? await isOpen(ready) : ready.test(service.output)) return service;
    await sleep(20);
  }
  throw new Error(`${command} did not start:\n${service.output}`);
}

/** Options to start a program in a folder. PostgreSQL and PgBouncer refuse to run as root. */
function unprivilegedIn(folder) {
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  return { cwd: folder, ...user };
}

/** Runs a statement in PostgreSQL, such as one that no transaction may hold. */
export async function runOutsideTransaction(url, sql) {
  const { default: pg } = await import("pg");
  const client = new pg.Client(url);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** `newDatabase` gives the URL of an empty database. `restart` follows `stop`, on the same port and data. */
export async function launchPostgres(folder) {
  const port = await freePort();
  const options = unprivilegedIn(folder);
  execFileSync(
    findProgram("initdb"),
    ["-D", "data", "-U", "expt", "-A", "trust", "-E", "UTF8", "--no-locale", "-N"],
    options,
  );
  const start = () =>
    startProgram(findProgram("postgres"), ["-D", "data", "-p", port, "-h", "127.0.0.1", "-k", ""], {
      ...options,
      ready: /ready to accept/,
      stopSignal: "SIGINT",
    });
  let service = await start();
  const urlOf = (name) => `postgres://expt@127.0.0.1:${port}/${name}`;
  let count = 0;
  return {
    stop: (signal) => service.stop(signal),
    restart: async () => void (service = await start()),
    async newDatabase(options = "") {
      const name = `test_${++count}`;
      await runOutsideTransaction(urlOf("postgres"), `CREATE DATABASE ${name} ${options}`);
      return urlOf(name);
    },
  };
}

/** PgBouncer in transaction mode before the database at `url`, with `size` sessions for all its clients. Gives its URL. */
export async function launchPgBouncer(folder, url, size) {
  const [port, target] = [await freePort(), new URL(url)];
  writeFileSync(
    join(folder, "pgbouncer.ini"),
    `[databases]
* = host=127.0.0.1 port=${target.port} user=${target.username}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = ${size}
`,
  );
  await startProgram(findProgram("pgbouncer"), ["pgbouncer.ini"], { ...unprivilegedIn(folder), ready: port });
  return Object.assign(target, { port }).href;
}
