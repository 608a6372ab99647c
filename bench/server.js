// Collecting beside bare inserts, and results at two sizes, on SQLite and on a PostgreSQL that this starts.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { openDatabase } from "../packages/server/dist/database/open.js";
import { launchPostgres } from "../testing/helpers/programs.js";
import { compile, fromRoot, median, scratchProject, times } from "./support.js";

const BATCH = 100;
const SENDERS = 8;
const EVENTS = 100_000;
const ROUNDS = 5;
const SPLIT = { a: 5000, b: 5000 };
const ADMIN = { headers: { authorization: "Bearer admin" } };
const folder = scratchProject({
  "compiled.json": compile({ experiments: { e: { cohorts: ["a", "b"], goals: ["buy"] } } }),
});

function exposure(index) {
  const common = { id: randomUUID(), time: Date.now(), experiment: "e", salt: "e", userId: randomUUID() };
  return {
    ...common,
    type: "exposure",
    cohort: index % 2 ? "a" : "b",
    split: SPLIT,
    attributes: { country: "US" },
  };
}

const rowOf = ({ userId, id, cohort, time, attributes }) => [
  1,
  userId,
  "",
  id,
  cohort,
  time,
  0,
  0,
  JSON.stringify(SPLIT),
  JSON.stringify({ attributes }),
  0,
  0,
];

async function startServer(db) {
  const args = [
    fromRoot("packages/server/bin/expt-server.js"),
    "--settings",
    "compiled.json",
    "--db",
    db,
    "--port",
    "0",
    "--rate-limit",
    "0",
  ];
  const child = spawn(process.execPath, args, {
    cwd: folder,
    env: { EXPT_SDK_KEY: "sdk", EXPT_ADMIN_TOKEN: "admin" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [url] = /http:[^\s,]+/.exec(await once(child.stdout, "data"));
  return {
    url,
    async post(body) {
      // Not `fetch`, which would take a quarter of the processor time that the server and the database share.
      const [reply] = await once(
        request(`${url}/v1/events?key=sdk`, { method: "POST" }).end(body),
        "response",
      );
      const { accepted } = await json(reply);
      if (accepted !== BATCH) throw new Error(`The server accepted ${accepted} events`);
    },
    peakMegabytes: () =>
      Math.round(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1] / 1024),
    stop: () => child.kill() && once(child, "exit"),
  };
}

async function eventsPerSecond(batches, senders, write) {
  const start = performance.now();
  await Promise.all(
    times(senders, async () => {
      while (batches.length > 0) await write(batches.pop());
    }),
  );
  return EVENTS / ((performance.now() - start) / 1000);
}

/** The baseline is the server's own insert statement, with the same table, durability and batches, and no HTTP. */
async function collecting(newDatabase) {
  const batches = () => times(EVENTS / BATCH, () => times(BATCH, exposure));
  const [bare, overHttp] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const driver = await openDatabase(await newDatabase());
    bare.push(
      await eventsPerSecond(
        batches().map((events) => events.map(rowOf)),
        SENDERS,
        driver.insertEvents,
      ),
    );
    await driver.close();
    const server = await startServer(await newDatabase());
    overHttp.push(
      await eventsPerSecond(
        batches().map((events) => JSON.stringify({ events })),
        SENDERS,
        server.post,
      ),
    );
    await server.stop();
  }
  const [ours, theirs] = [median(overHttp), median(bare)];
  console.log(
    `  events a second: ${ours.toFixed(0)} over HTTP, ${theirs.toFixed(0)} bare; ratio ${(ours / theirs).toFixed(2)}`,
  );
}

async function fill(db, users) {
  const driver = await openDatabase(db);
  await driver.query("INSERT INTO expt_runs (experiment, salt) VALUES ('e', 'e') RETURNING run");
  for (let done = 0; done < users; done += 20_000) {
    const rows = times(20_000, exposure).map(rowOf);
    const goals = rows
      .filter((_, index) => index % 10 < 1)
      .map((row) => row.with(2, "buy").with(6, 9.5).with(8, null).with(9, null));
    await driver.insertEvents([...rows, ...goals]);
  }
  await driver.close();
}

async function results(db, users) {
  await fill(db, users);
  const server = await startServer(db);
  const [durations, waits] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    let isDone = false;
    const reading = fetch(`${server.url}/v1/results/e`, ADMIN)
      .then((reply) => reply.json())
      .finally(() => {
        isDone = true;
        durations.push((performance.now() - start) / 1000);
      });
    while (!isDone) {
      const events = times(BATCH, exposure).map((event) => ({ ...event, experiment: "other" }));
      const sent = performance.now();
      await server.post(JSON.stringify({ events }));
      waits.push(performance.now() - sent);
      await sleep(50);
    }
    const { cohorts } = await reading;
    if (cohorts[0].users + cohorts[1].users !== users) throw new Error("The results miss users");
  }
  console.log(
    `  results for ${users} users: ${median(durations).toFixed(2)} s, peak memory ${server.peakMegabytes()} MB; batches sent meanwhile took ${median(waits).toFixed(0)} ms, at worst ${Math.max(...waits).toFixed(0)} ms`,
  );
  await server.stop();
}

export default async function () {
  const postgres = await launchPostgres(scratchProject({}));
  const databases = {
    SQLite: async () => join(folder, `${randomUUID()}.db`),
    PostgreSQL: postgres.newDatabase,
  };
  try {
    for (const [name, newDatabase] of Object.entries(databases)) {
      console.log(name);
      await collecting(newDatabase);
      for (const users of [100_000, 1_000_000]) await results(await newDatabase(), users);
    }
  } finally {
    await postgres.stop();
  }
}
