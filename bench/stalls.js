// The longest that `/v1/settings` waits while a server on SQLite does heavy work, beside an idle server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { forServer } from "../codegen/dist/settings/compile/for-server.js";
import { modelOf } from "../codegen/dist/settings/load.js";
import { fillSql } from "./goals/fill.js";
import { fromRoot, manyExperiments, scratchProject, times } from "./support.js";

/** In a thread of its own, so that making the load does not delay it. Each message gets the longest wait since the last. */
const PROBER = `
  const { parentPort, workerData: url } = require("node:worker_threads");
  let longest = 0;
  parentPort.on("message", () => (parentPort.postMessage(longest), (longest = 0)));
  (async () => {
    for (const end = Date.now() + 600_000; Date.now() < end; await new Promise((wake) => setTimeout(wake, 10))) {
      const start = performance.now();
      await (await fetch(url)).arrayBuffer();
      longest = Math.max(longest, performance.now() - start);
    }
  })();`;

const seen = (experiment, userId, more) => ({
  type: "exposure",
  id: "1",
  time: Date.now(),
  experiment,
  salt: experiment,
  cohort: "a",
  userId,
  ...more,
});

async function serve(db) {
  const child = spawn(
    process.execPath,
    [fromRoot("packages/server/bin/expt-server.js"), "--port=0", "--rate-limit=0", "--db", db],
    {
      env: { EXPT_SDK_KEY: "sdk", EXPT_ADMIN_TOKEN: "admin" },
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  const [url] = /http:[^\s,]+/.exec(await once(child.stdout, "data"));
  async function ask(path, method, body) {
    const reply = await fetch(url + path, {
      method,
      body: body && JSON.stringify(body),
      headers: { authorization: "Bearer admin" },
    });
    const text = await reply.text();
    if (!reply.ok) throw new Error(text);
  }
  return {
    url,
    ask,
    send: (events) => ask("/v1/events", "POST", { events }),
    stop: () => child.kill() && once(child, "exit"),
  };
}

/** 300 revisions of 300 experiments. The first also has 25 that have since been retired. */
async function publishHistory({ ask, send }) {
  const { experiments } = manyExperiments(300);
  const retired = times(25, (index) => `retired_${index}`);
  for (let revision = 0; revision < 300; revision++) {
    const e = { cohorts: ["a", "b"], goals: ["buy", "refund"] };
    const more = [...(revision ? [] : retired), `new_${revision}`].map((name) => [name, e]);
    const settings = {
      goals: e.goals,
      experiments: { ...experiments, ...Object.fromEntries(more), e, wide: e },
    };
    await ask("/v1/settings", "PUT", forServer(modelOf({ file: "bench", text: JSON.stringify(settings) })));
  }
  await send(retired.map((name) => seen(name, "u")));
}

const LOADS = {
  nothing: () => sleep(2000),
  "a list of 25 retired names, after 300 revisions": ({ ask }) => ask("/?search=retired"),
  "a count of a million users on shared goals": ({ ask }) => ask("/experiment?name=e"),
  "an export of their exposures": ({ ask }) => ask("/v1/exposures/e"),
  async "20 batches of 1,000 made-up names at once, and the list"({ ask, send }) {
    await Promise.all(
      times(20, (batch) => send(times(1000, (index) => seen(`made up ${batch} ${index}`, "u")))),
    );
    await ask("/?search=made");
  },
  "20 batches of 1,000 shared goals and links at once": ({ send }) =>
    Promise.all(
      times(20, (batch) =>
        send(
          times(500, (index) => `${batch} ${index}`).flatMap((userId) => [
            { type: "goal", goal: "buy", userId },
            { type: "link", userId, previousId: `v ${userId}` },
          ]),
        ),
      ),
    ),
  async "100 splits of 1,800 cohorts, and their page"({ ask, send }) {
    for (let index = 0; index < 100; index++) {
      const split = {
        a: index + 1,
        ...Object.fromEntries(times(1799, (cohort) => [`-${cohort.toString(36)}`, 1])),
      };
      await send([seen("wide", `u${index}`, { split, time: Date.now() - index * 60_000 })]);
    }
    await ask("/experiment?name=wide&by=device");
  },
};

export default async function () {
  const db = join(scratchProject({}), "expt.db");
  await fillSql(db, { users: Number(process.env.EXPT_BENCH_USERS ?? 1_000_000), goals: "shared" });
  const first = await serve(db);
  await publishHistory(first).finally(first.stop);

  const server = await serve(db);
  const prober = new Worker(PROBER, { eval: true, workerData: `${server.url}/v1/settings?key=sdk` });
  const longestWait = async () => (prober.postMessage(0), (await once(prober, "message"))[0]);
  try {
    await sleep(1000);
    for (const [name, load] of Object.entries(LOADS)) {
      await longestWait();
      await load(server);
      await sleep(100);
      console.log(`  ${name}: at most ${(await longestWait()).toFixed(0)} ms`);
    }
  } finally {
    await prober.terminate();
    await server.stop();
  }
}
