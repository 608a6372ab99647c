// Results and collecting on ClickHouse, beside PostgreSQL and bare inserts. EXPT_BENCH_USERS sets the larger size.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { connect } from "../packages/server/dist/store/clickhouse/node.js";
import { rowsOf } from "../packages/server/dist/store/clickhouse/rows.js";
import { EVENTS as TABLE, spreadName } from "../packages/server/dist/store/clickhouse/schema.js";
import { openDatabase } from "../packages/server/dist/store/sql/open.js";
import {
  CHDB,
  CLUSTER,
  DEBIAN_SERVER,
  launchChdb,
  launchShards,
  runSql,
} from "../testing/helpers/clickhouse.js";
import { launchPostgres, stopPrograms } from "../testing/helpers/programs.js";
import { compile, fromRoot, median, scratchProject, times } from "./support.js";

const USERS = Number(process.env.EXPT_BENCH_USERS ?? 10_000_000);
const FEWER = USERS / 10;
const [BATCH, SENDERS, EVENTS, ROUNDS] = [100, 8, 20_000, 3];
const SPLIT = { a: 5000, b: 5000 };
const [START, MONTH] = [Date.now() - 31 * 86_400_000, 30 * 86_400_000];
const TRAITS = JSON.stringify({ attributes: { country: "US" } });
const folder = scratchProject({
  "compiled.json": compile({ experiments: { e: { cohorts: ["a", "b"], goals: ["buy"] } } }),
});

async function serve(...args) {
  const bin = fromRoot("packages/server/bin/expt-server.js");
  const child = spawn(
    process.execPath,
    [bin, "--settings=compiled.json", "--port=0", "--rate-limit=0", ...args],
    {
      cwd: folder,
      env: { EXPT_SDK_KEY: "sdk", EXPT_ADMIN_TOKEN: "admin" },
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  const [url] = /http:[^\s,]+/.exec(await once(child.stdout, "data"));
  const ask = async (path, options, body) =>
    json((await once(request(url + path, options).end(body), "response"))[0]);
  return { ask, pid: child.pid, stop: () => child.kill() && once(child, "exit") };
}

const peakOf = (pid) =>
  Math.round(readFileSync(`/proc/${pid}/status`, "utf8").match(/VmHWM:\s*(\d+)/)[1] / 1024);

async function timed(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

// Both databases make their own events: an exposure for each user over a month, and a goal for every tenth.

async function fillClickHouse(url, table, users) {
  const uuid = (salt) => `concat(hex(sipHash128(concat('${salt}', toString(number)))), '----')`;
  const common = `'e', 'e', ${uuid("user")}, ${uuid("event")}, if(number % 20 < 10, 'a', 'b'), toInt64(${START} + intHash64(number) % ${MONTH})`;
  const into = `INSERT INTO ${table} (experiment, salt, user_id, id, cohort, time`;
  const traits = `['"country"'], ['"US"'], ['"US"'], [9221120237041090560]`;
  const last = "SETTINGS insert_distributed_sync = 1";
  for (let done = 0; done < users; done += FEWER) {
    const from = `FROM numbers(${done}, ${FEWER})`;
    await runSql(
      url,
      `${into}, split, trait_names, trait_texts, trait_folded_texts, trait_number_bits)
       SELECT ${common}, '${JSON.stringify(SPLIT)}', ${traits} ${from} ${last}`,
    );
    await runSql(
      url,
      `${into}, goal, value_bits) SELECT ${common}, 'buy', 4621537642612260864 ${from} WHERE number % 10 = 0 ${last}`,
    );
  }
}

async function fillPostgres(url, users) {
  const driver = await openDatabase(url);
  await driver.query("INSERT INTO expt_runs (experiment, salt) VALUES ('e', 'e')");
  for (let done = 0; done < users; done += 10_000) {
    await driver.query(`INSERT INTO expt_events
      SELECT 1, md5('user' || n)::uuid, goal, md5('event' || n)::uuid, CASE WHEN n % 20 < 10 THEN 'a' ELSE 'b' END,
        ${START} + n::int8 * 2654435761 % ${MONTH}, value, 0, split, traits, 0, 0
      FROM generate_series(${done}, ${done + 9999}) AS n,
        (VALUES ('', 0, '${JSON.stringify(SPLIT)}', '${TRAITS}'), ('buy', 9.5, NULL, NULL)) AS kinds (goal, value, split, traits)
      WHERE goal = '' OR n % 10 = 0`);
  }
  await driver.close();
}

/** The contestants take turns, so that a slow spell hits all alike. The first is the baseline. */
async function results(contestants) {
  const servers = [];
  for (const { args } of contestants) servers.push(await serve(...args));
  const durations = contestants.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, { users }] of contestants.entries()) {
      const read = async () => {
        const { cohorts } = await servers[at].ask("/v1/results/e", {
          headers: { authorization: "Bearer admin" },
        });
        if (cohorts?.[0].users + cohorts?.[1].users !== users) throw new Error("The results miss users");
      };
      durations[at].push(await timed(read));
    }
  }
  const paceOf = (at) => contestants[at].users / median(durations[at]);
  for (const [at, { name, users }] of contestants.entries()) {
    console.log(
      `  ${name}, ${users} users: ${median(durations[at]).toFixed(1)} s, ${(paceOf(at) / paceOf(0)).toFixed(1)} times PostgreSQL's pace; the server's peak memory ${peakOf(servers[at].pid)} MB`,
    );
    await servers[at].stop();
  }
}

/** The baseline is the server's own insert, with the same table, settings and batches, and with its rows ready. */
async function collecting(name, engine, table, ...args) {
  const batches = (make) =>
    times(EVENTS / BATCH, () => make(times(BATCH, () => [randomUUID(), randomUUID()])));
  const stored = ([userId, id]) => ({
    userId,
    goal: "",
    id,
    cohort: "a",
    time: START,
    value: 0,
    forced: false,
    split: JSON.stringify(SPLIT),
    traits: TRAITS,
    clockGap: 0,
    sender: 0,
  });
  const run = { experiment: "e", salt: "e" };
  const sent = ([userId, id]) => ({
    ...run,
    type: "exposure",
    id,
    userId,
    cohort: "a",
    time: START,
    split: SPLIT,
    ...JSON.parse(TRAITS),
  });
  const rate = async (queue, write) =>
    EVENTS /
    (await timed(() =>
      Promise.all(
        times(SENDERS, async () => {
          while (queue.length > 0) await write(queue.pop());
        }),
      ),
    ));

  const [bare, overHttp] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const node = await connect((await engine.newDatabase())[0]);
    const rows = batches((ids) => rowsOf(ids.map((pair) => ({ ...run, ...stored(pair) }))));
    bare.push(await rate(rows, (batch) => node.insert(table, batch)));
    await node.close();
    const server = await serve("--events", (await engine.newDatabase())[0], ...args);
    const post = async (body) => {
      const { accepted } = await server.ask("/v1/events?key=sdk", { method: "POST" }, body);
      if (accepted !== BATCH) throw new Error(`The server accepted ${accepted} events`);
    };
    overHttp.push(
      await rate(
        batches((ids) => JSON.stringify({ events: ids.map(sent) })),
        post,
      ),
    );
    await server.stop();
  }
  const [ours, theirs] = [median(overHttp), median(bare)];
  console.log(
    `  ${name}, events a second: ${ours.toFixed(0)} over HTTP, ${theirs.toFixed(0)} bare; ratio ${(ours / theirs).toFixed(2)}`,
  );
}

export default async function () {
  if (!CHDB || !DEBIAN_SERVER)
    return console.log("  Left out: it needs the two ClickHouse builds that .ci/run installs.");
  try {
    const [postgres, current, old] = await Promise.all(
      [launchPostgres, launchChdb, launchShards].map((launch) => launch(scratchProject({}))),
    );
    const inCluster = ["--cluster", CLUSTER];
    await collecting("current", current, TABLE.name);
    await collecting("18.16 on two shards", old, spreadName(TABLE), ...inCluster);

    const db = await postgres.newDatabase();
    await fillPostgres(db, FEWER);
    const contestants = [{ name: "PostgreSQL", users: FEWER, args: ["--db", db] }];
    for (const [name, engine, table, users, ...args] of [
      ["current", current, TABLE.name, FEWER],
      ["current", current, TABLE.name, USERS],
      ["18.16 on two shards", old, spreadName(TABLE), FEWER, ...inCluster],
    ]) {
      const [url] = await engine.newDatabase();
      await fillClickHouse(url, table, users);
      contestants.push({ name, users, args: ["--events", url, ...args] });
    }
    await results(contestants);
    const size =
      "SELECT round(sum(bytes_on_disk) / sum(rows)) FROM system.parts WHERE active AND database = currentDatabase()";
    console.log(
      `  current: peak memory ${peakOf(current.pid)} MB, ${await runSql(contestants[2].args[1], size)} bytes an event on disk`,
    );
  } finally {
    await stopPrograms();
  }
}
