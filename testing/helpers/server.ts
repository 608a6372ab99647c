import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, onTestFinished } from "vitest";
import { timeOfThisTurn } from "./clock.js";
import { ROOT, scratchFolder } from "./project.js";
import { describeWith, startPostgres, startProgram } from "./services.js";
import { compile } from "./settings.js";
import { startServer } from "../../packages/server/src/server.js";

export const SERVER_CLI = join(ROOT, "packages/server/bin/expt-server.js");
export const KEYS = { sdkKey: "public", adminToken: "secret" };
export const KEY_VARIABLES = { EXPT_SDK_KEY: KEYS.sdkKey, EXPT_ADMIN_TOKEN: KEYS.adminToken };

export function compiledFile(settings) {
  const file = join(scratchFolder(), "compiled.json");
  writeFileSync(file, JSON.stringify(compile(settings)));
  return file;
}

let count = 0;
const base = () => ({ id: `id-${count++}`, time: timeOfThisTurn(), experiment: "e", salt: "e" });
export const exposure = (userId, cohort, more) => ({ ...base(), type: "exposure", userId, cohort, ...more });
export const goal = (userId, cohort, more) => ({
  ...base(),
  type: "goal",
  goal: "buy",
  userId,
  cohort,
  ...more,
});

/** The routes of a server that has `KEYS`. */
export function routesOf(url) {
  const admin = (path, init) =>
    fetch(url + path, { ...init, headers: { authorization: `Bearer ${KEYS.adminToken}`, ...init?.headers } });
  const post = (body, headers) =>
    fetch(`${url}/v1/events?key=${KEYS.sdkKey}`, { method: "POST", body, headers });
  return {
    url,
    admin,
    post,
    send: async (events, sentAt) => (await post(JSON.stringify({ sentAt, events }))).json(),
    async sendAll(events) {
      for (let at = 0; at < events.length; at += 1000) {
        const { rejected } = await (
          await post(JSON.stringify({ events: events.slice(at, at + 1000) }))
        ).json();
        if (rejected.length > 0) throw new Error(rejected[0].reason);
      }
    },
    settings: (headers) => fetch(`${url}/v1/settings?key=${KEYS.sdkKey}`, { headers }),
    publish: (settings) => admin("/v1/settings", { method: "PUT", body: JSON.stringify(compile(settings)) }),
    results: async (path = "e") => (await admin(`/v1/results/${path}`)).json(),
  };
}

/** Runs a server from the source, in this process, until the test ends. */
export async function serve(settings, { db = join(scratchFolder(), "expt.db"), ...options } = {}) {
  const file = settings && compiledFile(settings);
  const server = await startServer({ ...KEYS, port: 0, settings: file, log() {}, ...options, db });
  onTestFinished(server.close);
  return { ...server, ...routesOf(server.url), db };
}

/** Declares a suite once for each database. It gets the way to an empty one, and how many servers may share it. */
export function onEachDatabase(suite) {
  describe("on SQLite", () => suite(async () => join(scratchFolder(), "expt.db"), 1));
  describeWith("initdb", "on PostgreSQL", () => {
    let postgres;
    beforeAll(async () => void (postgres = await startPostgres()));
    suite(() => postgres.newDatabase(), 2);
  });
}

/** Runs the built `expt-server` on a free port. */
export async function runServer(args, { env = KEY_VARIABLES, cwd = scratchFolder() } = {}) {
  const ready = /listening on (http:[^\s,]+).*\n/;
  const program = await startProgram(process.execPath, [SERVER_CLI, ...args, "--port", "0"], {
    ready,
    env,
    cwd,
  });
  return Object.assign(program, routesOf(ready.exec(program.output)[1]));
}
