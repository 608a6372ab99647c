// Collecting beside bare inserts, and results at two sizes, on SQLite and on a PostgreSQL that this starts.
// With EXPT_BASELINE set to another built checkout, its server counts the same events in turn with this one.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { join, resolve } from "node:path";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { forServer } from "../codegen/dist/settings/compile/for-server.js";
import { modelOf } from "../codegen/dist/settings/load.js";
import { EVENTS as TABLE } from "../packages/server/dist/store/sql/event-rows.js";
import { openDatabase } from "../packages/server/dist/store/sql/open.js";
import { launchPostgres } from "../testing/helpers/programs.js";
import { compile, fromRoot, median, scratchProject, times } from "./support.js";

const BATCH = 100;
const SENDERS = 8;
const EVENTS = 100_000;
const ROUNDS = 5;
const SPLIT = { a: 5000, b: 5000 };
const ADMIN = { headers: { authorization: "Bearer admin" } };
const DAY = 86_400_000;
const EXPERIMENT = { cohorts: ["a", "b"], goals: ["buy", "refund"] };
const PLAIN = compile({ experiments: { e: EXPERIMENT } });
const THREE_METRICS = {
  metrics: { revenue: { goal: "buy", measure: "sum", cap: 500, windowDays: 7 }, refund: { better: "lower" } },
  experiments: { e: { ...EXPERIMENT, decideBy: "revenue", minimumLift: 2, guardrails: { refund: 10 } } },
};
const folder = scratchProject({ "compiled.json": PLAIN });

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
  37,
  12_345,
];

async function startServer(db, checkout = fromRoot("")) {
  const args = [
    join(checkout, "packages/server/bin/expt-server.js"),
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
    processorSeconds() {
      const [user, system] = readFileSync(`/proc/${child.pid}/stat`, "utf8").split(" ").slice(13, 15);
      return (Number(user) + Number(system)) / 100;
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
        (rows) => driver.insert(TABLE, rows),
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
    const rows = times(20_000, (index) =>
      rowOf({ ...exposure(index), time: Date.now() - (index % 27) * DAY }),
    );
    const goalsOf = (goal, oneIn) =>
      rows
        .filter((_, index) => index % (2 * oneIn) < 2)
        .map((row, index) =>
          row
            .with(2, goal)
            .with(6, 9.5 + (index % 50))
            .with(8, null)
            .with(9, null),
        );
    const goals = [...goalsOf("buy", 10), ...goalsOf("refund", 100)];
    await driver.insert(TABLE, [...rows, ...goals]);
  }
  await driver.close();
}

/** Asks for the results once, while batches keep arriving. */
async function read({ server, settings }, users) {
  const published = await fetch(`${server.url}/v1/settings`, {
    ...ADMIN,
    method: "PUT",
    body: JSON.stringify(settings),
  });
  if (!published.ok) throw new Error(await published.text());
  const [start, spent, waits] = [performance.now(), server.processorSeconds(), []];
  let seconds;
  const reading = fetch(`${server.url}/v1/results/e`, ADMIN)
    .then((reply) => reply.json())
    .finally(() => (seconds = (performance.now() - start) / 1000));
  while (seconds === undefined) {
    const events = times(BATCH, exposure).map((event) => ({ ...event, experiment: "other" }));
    const sent = performance.now();
    await server.post(JSON.stringify({ events }));
    waits.push(performance.now() - sent);
    await sleep(50);
  }
  const { cohorts } = await reading;
  if (cohorts[0].users + cohorts[1].users !== users) throw new Error("The results miss users");
  return { seconds, processor: server.processorSeconds() - spent, waits };
}

async function results(db, users) {
  await fill(db, users);
  const settings = forServer(modelOf({ file: "bench", text: JSON.stringify(THREE_METRICS) }));
  const sides = [{ name: "three metrics", server: await startServer(db), settings, rounds: [] }];
  const { EXPT_BASELINE } = process.env;
  if (EXPT_BASELINE)
    sides.push({
      name: "baseline",
      server: await startServer(db, resolve(EXPT_BASELINE)),
      settings: PLAIN,
      rounds: [],
    });
  for (let round = 0; round < ROUNDS; round++)
    for (const side of sides) side.rounds.push(await read(side, users));

  const typical = ({ rounds }, field) => median(rounds.map((round) => round[field]));
  for (const side of sides) {
    const waits = side.rounds.flatMap((round) => round.waits);
    console.log(
      `  results for ${users} users, ${side.name}: ${typical(side, "seconds").toFixed(2)} s, ${typical(side, "processor").toFixed(2)} s of the processor, peak memory ${side.server.peakMegabytes()} MB; batches sent meanwhile took ${median(waits).toFixed(0)} ms, at worst ${Math.max(...waits).toFixed(0)} ms`,
    );
    await side.server.stop();
  }
  const ratio = (field) => (typical(sides[0], field) / typical(sides[1], field)).toFixed(2);
  if (EXPT_BASELINE)
    console.log(`  ratio: ${ratio("seconds")} in time, ${ratio("processor")} of the processor`);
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
