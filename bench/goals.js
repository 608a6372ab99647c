// Results on shared goals, beside the same goals sent for the experiment, on every engine.
// EXPT_BASELINE names another built checkout whose server counts the latter. EXPT_BENCH_ENGINES picks some engines.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { forServer } from "../codegen/dist/settings/compile/for-server.js";
import { modelOf } from "../codegen/dist/settings/load.js";
import { CHDB, CLUSTER, DEBIAN_SERVER, launchChdb, launchShards } from "../testing/helpers/clickhouse.js";
import { launchPostgres, stopPrograms } from "../testing/helpers/programs.js";
import { fillClickHouse, fillSql } from "./goals/fill.js";
import { fromRoot, median, scratchProject } from "./support.js";

const USERS = Number(process.env.EXPT_BENCH_USERS ?? 1_000_000);
const ROUNDS = 3;
const ADMIN = { headers: { authorization: "Bearer admin" } };
const BASELINE = resolve(process.env.EXPT_BASELINE ?? fromRoot(""));
const THREE_METRICS = {
  metrics: { revenue: { goal: "buy", measure: "sum", cap: 500, windowDays: 7 }, refund: { better: "lower" } },
  experiments: {
    e: { cohorts: ["a", "b"], goals: ["buy", "refund"], decideBy: "revenue", guardrails: { refund: 10 } },
  },
};
/** Two metrics, one for each goal. */
const RATIO_AND_BASELINE = {
  goals: ["buy", "refund"],
  metrics: {
    buy: { measure: "sum", cap: 500, windowDays: 7, baselineDays: 14 },
    refund: { measure: "count", per: "buy", better: "lower" },
  },
  experiments: { e: { ...THREE_METRICS.experiments.e, decideBy: "buy" } },
};
const SHARED = { ...THREE_METRICS, goals: ["buy", "refund"] };

/** The first is the baseline. */
const CONTESTANTS = [
  {
    name: "the baseline, on goals of the experiment",
    checkout: BASELINE,
    settings: THREE_METRICS,
    users: USERS,
    goals: "own",
  },
  { name: "goals of the experiment", settings: THREE_METRICS, users: USERS, goals: "own" },
  { name: "shared goals", settings: SHARED, users: USERS, goals: "shared" },
  {
    name: "shared goals, among ten times as many others as users",
    settings: SHARED,
    users: USERS,
    goals: "shared",
    others: 10 * USERS,
  },
  {
    name: "shared goals, a ratio and a baseline",
    settings: RATIO_AND_BASELINE,
    users: USERS,
    goals: "shared",
  },
  { name: "shared goals, a quarter of the users", settings: SHARED, users: USERS / 4, goals: "shared" },
];

const folder = scratchProject({});
const newFile = async () => join(folder, `${randomUUID()}.db`);

const inSql = (newDatabase) => async (content) => {
  const db = await newDatabase();
  await fillSql(db, content);
  return ["--db", db];
};
const inClickHouse =
  ({ newDatabase }, ...more) =>
  async (content) => {
    const urls = await newDatabase();
    await fillClickHouse(urls, content);
    return ["--events", urls[0], ...more];
  };

/** Each starts its engine, and gives the way to fill a database, which gives the server's arguments for it. */
const ENGINES = {
  sqlite: async () => inSql(newFile),
  postgres: async () => inSql((await launchPostgres(scratchProject({}))).newDatabase),
  clickhouse: async () => CHDB && inClickHouse(await launchChdb(scratchProject({}))),
  shards: async () =>
    DEBIAN_SERVER && inClickHouse(await launchShards(scratchProject({})), "--cluster", CLUSTER),
};

async function serve({ checkout = fromRoot(""), settings }, args) {
  const bin = join(checkout, "packages/server/bin/expt-server.js");
  const child = spawn(process.execPath, [bin, "--port=0", "--db", await newFile(), ...args], {
    env: { EXPT_SDK_KEY: "sdk", EXPT_ADMIN_TOKEN: "admin" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [url] = /http:[^\s,]+/.exec(await once(child.stdout, "data"));
  const body = JSON.stringify(forServer(modelOf({ file: "bench", text: JSON.stringify(settings) })));
  return {
    publish: () => fetch(`${url}/v1/settings`, { ...ADMIN, method: "PUT", body }),
    results: async () => (await fetch(`${url}/v1/results/e`, ADMIN)).json(),
    peakMegabytes: () =>
      Math.round(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1] / 1024),
    stop: () => child.kill() && once(child, "exit"),
  };
}

async function secondsToCount(server, { users }) {
  await server.publish();
  const start = performance.now();
  const { cohorts } = await server.results();
  const seconds = (performance.now() - start) / 1000;
  const total = (of) => cohorts.reduce((sum, cohort) => sum + of(cohort), 0);
  if (total((cohort) => cohort.users) !== users || total(({ goals }) => goals.buy.conversions) !== users / 10)
    throw new Error("The results miss users or goals");
  return seconds;
}

async function compare(fill) {
  const [filled, servers] = [new Map(), []];
  for (const contestant of CONTESTANTS) {
    const content = JSON.stringify(contestant, ["users", "goals", "others"]);
    if (!filled.has(content)) filled.set(content, await fill(JSON.parse(content)));
    servers.push(await serve(contestant, filled.get(content)));
  }
  const samples = CONTESTANTS.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [at, contestant] of CONTESTANTS.entries())
      samples[at].push(await secondsToCount(servers[at], contestant));
  for (const [at, { name }] of CONTESTANTS.entries()) {
    const [seconds, baseline] = [median(samples[at]), median(samples[0])];
    console.log(
      `  ${name}: ${seconds.toFixed(2)} s, ratio ${(seconds / baseline).toFixed(2)}, the server's peak ${servers[at].peakMegabytes()} MB`,
    );
    await servers[at].stop();
  }
}

export default async function () {
  for (const name of process.env.EXPT_BENCH_ENGINES?.split(",") ?? Object.keys(ENGINES)) {
    console.log(`${name}, ${USERS} users`);
    try {
      const fill = await ENGINES[name]();
      if (fill) await compare(fill);
      else console.log("  Left out: it needs the ClickHouse builds that .ci/run installs.");
    } finally {
      await stopPrograms();
    }
  }
}
