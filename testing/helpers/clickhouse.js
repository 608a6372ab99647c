// Starts ClickHouse on loopback: a current one, and Debian's as shards. Plain JavaScript, because the benchmarks use it too.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { schemaFor } from "../../packages/server/dist/store/clickhouse/schema.js";
import { findProgram, freePort, startProgram } from "./programs.js";

/** Where .ci/run puts both. */
const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "expt");
export const CHDB = [join(CACHE, "chdb/node_modules/chdb")].find(existsSync);
export const DEBIAN_SERVER =
  [join(CACHE, "clickhouse/usr/sbin/clickhouse-server")].find(existsSync) ?? findProgram("clickhouse-server");

export const CLUSTER = "test-shards";
/** Two shards of two replicas each, made of the same two nodes. */
export const CLUSTER_WITH_REPLICAS = "test-replicas";
/** Of the user `guarded`. */
export const PASSWORD = "p@ss/w0rd,#1";

export async function runSql(url, sql) {
  const { origin, pathname } = new URL(url);
  const reply = await fetch(`${origin}/?database=${pathname.slice(1) || "default"}`, {
    method: "POST",
    body: sql,
  });
  if (!reply.ok) throw new Error(await reply.text());
  return (await reply.text()).trim();
}

let count = 0;

/** Makes a database on every node, with the statements that `schema` gives for its name and the node. Gives its URLs. */
async function createDatabase(origins, schema) {
  const name = `test_${++count}`;
  for (const [index, origin] of origins.entries()) {
    await runSql(origin, `CREATE DATABASE ${name}`);
    for (const statement of schema(name, index).split(";\n").filter(Boolean))
      await runSql(`${origin}/${name}`, statement);
  }
  return origins.map((origin) => `${origin}/${name}`);
}

const NO_REPORTS = "<send_crash_reports><enabled>false</enabled></send_crash_reports>";
const shardOf = (...ports) =>
  `<shard>${ports.map((port) => `<replica><host>127.0.0.1</host><port>${port}</port></replica>`).join("")}</shard>`;
const clusterOf = (ports) => `<remote_servers>
  <${CLUSTER}>${ports.map((port) => shardOf(port)).join("")}</${CLUSTER}>
  <${CLUSTER_WITH_REPLICAS}>${ports.map((port) => shardOf(port, ports.find((other) => other !== port) ?? port)).join("")}</${CLUSTER_WITH_REPLICAS}>
</remote_servers>`;

/** It cannot be reached by another node, so its cluster has one shard: itself. */
export async function launchChdb(folder) {
  const [port, config] = [await freePort(), join(folder, "config.xml")];
  writeFileSync(
    config,
    `<clickhouse>${NO_REPORTS}<tcp_port>${port}</tcp_port>${clusterOf([port])}</clickhouse>`,
  );
  const script = fileURLToPath(new URL("chdb-server.js", import.meta.url));
  const { child, stop } = await startProgram(
    process.execPath,
    [script, CHDB, config, join(folder, "data"), port],
    { ready: port },
  );
  return {
    pid: child.pid,
    stop,
    newDatabase: (schema = () => schemaFor()) => createDatabase([`http://127.0.0.1:${port}`], schema),
  };
}

const user = (name, password, profile) =>
  `<${name}><password>${password}</password><networks><ip>127.0.0.1</ip></networks><profile>${profile}</profile><quota>default</quota></${name}>`;

const configOf = (folder, { http, tcp }, all) => `<yandex>
  <logger><level>warning</level><console>1</console></logger>
  <listen_host>127.0.0.1</listen_host><http_port>${http}</http_port><tcp_port>${tcp}</tcp_port>
  <path>${folder}/</path><mark_cache_size>100000000</mark_cache_size><timezone>UTC</timezone>
  ${NO_REPORTS}${clusterOf(all.map((ports) => ports.tcp))}
  <profiles><default/><reader><readonly>2</readonly></reader></profiles><quotas><default/></quotas>
  <users>${user("default", "", "default")}${user("guarded", PASSWORD, "default")}${user("reader", "", "reader")}</users>
</yandex>`;

/** Two shards without ZooKeeper. A shard's `restart` brings it back on the same ports, with the same data. */
export async function launchShards(folder) {
  const all = [];
  while (all.length < 2) all.push({ http: await freePort(), tcp: await freePort() });
  const shards = await Promise.all(
    all.map(async (ports, index) => {
      const cwd = join(folder, `shard-${index}`);
      mkdirSync(cwd);
      writeFileSync(join(cwd, "config.xml"), configOf(cwd, ports, all));
      const start = () =>
        startProgram(DEBIAN_SERVER, [`--config-file=${cwd}/config.xml`], {
          cwd,
          ready: ports.http,
          stopSignal: "SIGKILL",
        });
      let service = await start();
      return {
        origin: `http://127.0.0.1:${ports.http}`,
        signal: (name) => service.child.kill(name),
        stop: () => service.stop(),
        restart: async () => void (service = await start()),
      };
    }),
  );
  return {
    shards,
    stop: () => Promise.all(shards.map((shard) => shard.stop())),
    newDatabase: (schema = (name) => schemaFor(CLUSTER, name)) =>
      createDatabase(
        shards.map(({ origin }) => origin),
        schema,
      ),
  };
}
