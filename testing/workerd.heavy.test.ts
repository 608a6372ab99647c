import { cpSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { collector, serve } from "#testing/http";
import { shell } from "#testing/packed";
import { CLI, ROOT, scratchFolder } from "#testing/project";
import { compile, everybodyIn, fixture, fixturePath, userIds } from "#testing/settings";

const app = scratchFolder();
const running = compile(everybodyIn("b"));
const paused = compile(everybodyIn("b", { status: "paused" }));
/** So long that a request which waited for it would fail its test, however slow the machine. */
const TIMEOUT = 600_000;

beforeAll(async () => {
  cpSync(fixturePath("worker"), app, { recursive: true });
  cpSync(join(ROOT, "testing/edge/probe-worker.js"), join(app, "src/probe.js"));
  writeFileSync(join(app, "package.json"), '{ "type": "module" }');
  await shell(app, `npm pack --loglevel=error "${ROOT}/packages/runtime"`);
  await shell(app, "npm install --prefer-offline --no-audit ./expt-runtime-*.tgz miniflare@4.20260426.0");
  await shell(app, `node "${CLI}"`);
});

async function startWorker(entry, compatibilityDate, bindings) {
  const { Miniflare } = createRequire(join(app, "package.json"))("miniflare");
  const { outputFiles } = buildSync({
    entryPoints: [join(app, "src", entry)],
    external: ["cloudflare:workers"],
    bundle: true,
    format: "esm",
    write: false,
  });
  let output = "";
  const miniflare = new Miniflare({
    script: outputFiles[0].text,
    modules: true,
    cf: false,
    compatibilityDate,
    bindings,
    handleRuntimeStdio: (...both) => both.forEach((stream) => stream.on("data", (text) => (output += text))),
  });
  onTestFinished(async () => {
    await miniflare.dispose();
    expect(output).not.toMatch(/hung|hang|different request|global scope|uncaught|listener-failed|dropped/i);
  });
  const address = await miniflare.ready;
  return async (path) => {
    const response = await fetch(new URL(path, address), { signal: AbortSignal.timeout(20_000) });
    const body = await response.text();
    expect(response.status, body).toBe(200);
    return body;
  };
}

const postsTo = (site) => site.requests.filter(({ method }) => method === "POST");
const lookUpsAt = (site) => site.requests.filter(({ method }) => method === "GET");
const namesOf = (events) => events.map(({ type, userId }) => `${type} ${userId}`).sort();
const bothEventsOf = (users) => users.flatMap((user) => [`exposure ${user}`, `goal ${user}`]).sort();

/** Starts a request for each user, a little after the one before and without waiting for it. */
const overlapping = (users, visit, gap = 15) =>
  Promise.all(users.map((user, index) => sleep(index * gap).then(() => visit(user))));

async function slowStore() {
  const records = new Map();
  const site = await serve(async ({ method, path, body }) => {
    if (method === "PUT" && site.isDeaf) return undefined;
    await sleep(20);
    if (method === "PUT") records.set(path.slice(1), JSON.parse(body));
    return { body: JSON.stringify(records.get(path.slice(1)) ?? null) };
  });
  return Object.assign(site, { records });
}

test("the example shows cohorts, delivers its events, and obeys a pause from its first request", async () => {
  const settings = JSON.parse(fixture("worker/experiments.json"));
  const site = await collector(compile(settings));
  const start = () => startWorker("worker.js", "2026-04-01", { EXPT_URL: site.url, EXPT_SDK_KEY: "k" });
  const users = userIds(20);
  const shownBy = async (get) => new Set(await overlapping(users, (user) => get(`/?user=${user}`)));

  const get = await start();
  expect(await shownBy(get)).toEqual(new Set(["A big map", "The usual map"]));
  await overlapping(users, (user) => get(`/buy?user=${user}`));
  await expect.poll(() => namesOf(site.events)).toEqual(bothEventsOf(users));

  settings.experiments.map_size.status = "paused";
  site.settings = compile(settings);
  expect(await shownBy(await start())).toEqual(new Set(["The usual map"]));
});

// The older date knows neither `cache` in a request nor the care of promises that cross requests.
describe.each(["2023-01-01", "2026-04-01"])("at the compatibility date %s", (date) => {
  async function probe(setup) {
    const site = await collector(running);
    const SETUP = { settings: running, url: site.url, timeout: TIMEOUT, ...setup };
    const get = await startWorker("probe.js", date, { SETUP });
    const ask = async (steps, user = "u") =>
      JSON.parse(await get(`/?${new URLSearchParams({ steps, user })}`));
    return { site, ask };
  }

  describe.each([true, false])("with waitUntil: %s", (hasWaitUntil) => {
    const VISIT = `ready load activate linger track${hasWaitUntil ? "" : " flush"}`;
    /** Without `waitUntil`, all is done by the time of the response. */
    const eventually = (read) => (hasWaitUntil ? expect.poll(read) : expect(read()));
    const users = userIds(40);

    test.each([
      ["at module scope", {}],
      ["made in the first request", { isLazy: true }],
      ["of parts", { isInParts: true }],
    ])("a client %s delivers and stores each event of overlapping requests once", async (_, setup) => {
      const store = await slowStore();
      const { site, ask } = await probe({ hasWaitUntil, storeUrl: store.url, ...setup });
      expect(site.requests).toEqual([]);
      const answers = await overlapping(users, (user) => ask(VISIT, user));
      expect(answers).toEqual(users.map(() => ({ activate: "b" })));
      await eventually(() => users.filter((user) => !store.records.get(user)?.delivered)).toEqual([]);
      await eventually(() => namesOf(site.events)).toEqual(bothEventsOf(users));
    });

    test("a slow collector gets no event twice", async () => {
      const { site, ask } = await probe({ hasWaitUntil });
      site.fault = ({ method }) => (method === "POST" ? sleep(1200) : undefined);
      await overlapping(users, (user) => ask(VISIT, user), 40);
      await eventually(() => namesOf(site.events)).toEqual(bothEventsOf(users));
      expect(postsTo(site).flatMap(({ body }) => JSON.parse(body).events)).toHaveLength(80);
    });

    test("a collector that fails for a while gets every event, with no further request", async () => {
      const { site, ask } = await probe({ hasWaitUntil, timeout: 12_000 });
      site.fault = ({ method }) => (method === "POST" ? sleep(150, { status: 503 }) : undefined);
      const visits = overlapping(users, (user) => ask(VISIT, user));
      await expect.poll(() => postsTo(site).length).toBeGreaterThan(0);
      await sleep(1500);
      site.fault = undefined;
      await visits;
      await eventually(() => namesOf(site.events)).toEqual(bothEventsOf(users));
    });

    test("what outlasts the timeout of its request goes with a later one", async () => {
      const { site, ask } = await probe({ hasWaitUntil, timeout: 1000 });
      site.fault = ({ method }) => (method === "POST" ? "handled" : undefined);
      await ask(VISIT);
      await sleep(1500);
      site.fault = undefined;
      // On a busy machine a later request may outlast so short a timeout too, and then the next one takes over.
      async function eventsAfterAnotherRequest() {
        await ask(hasWaitUntil ? "load read" : "flush", "another");
        return [...new Set(namesOf(site.events))];
      }
      await expect.poll(eventsAfterAnotherRequest).toEqual(bothEventsOf(["u"]));
    });

    test("a pause arrives", async () => {
      const { site, ask } = await probe({ hasWaitUntil, pollInterval: 200 });
      expect(await ask("ready load read")).toEqual({ read: "b" });
      site.settings = paused;
      await sleep(250);
      if (hasWaitUntil) await expect.poll(() => ask("load read")).toEqual({ read: null });
      else expect(await ask("ready load read")).toEqual({ read: null });
      site.settings = running;
      expect(await ask("refresh load read")).toEqual({ read: "b" });
    });

    test("steady traffic lets a slow look-up end", async () => {
      const { site, ask } = await probe({ hasWaitUntil });
      site.settings = paused;
      const unanswered = [];
      site.fault = () => new Promise((resolve) => unanswered.push(resolve));
      const start = Date.now();
      const visits = overlapping(userIds(60), () => ask("ready load read"), 50);
      // The first look-up is answered only when another has taken its place. It must end the waiting all the same.
      await expect.poll(() => unanswered.length).toBeGreaterThan(1);
      unanswered[0]();
      await expect.poll(() => ask("load read")).toEqual({ read: null });
      expect(await ask("ready load read")).toEqual({ read: null });
      const timeUnanswered = Date.now() - start;
      site.fault = undefined;
      for (const answer of unanswered) answer();

      const answers = await visits;
      expect(answers).toEqual(answers.map(() => ({ read: null })));
      expect(lookUpsAt(site).length).toBeLessThanOrEqual(1 + timeUnanswered / 250);
    });
  });

  describe("no request waits for what died with an earlier one:", () => {
    test("a look-up", async () => {
      const { site, ask } = await probe();
      site.fault = () => "handled";
      await ask("load read linger");
      Object.assign(site, { fault: undefined, settings: paused });
      expect(await ask("ready load read")).toEqual({ read: null });
    });

    test("a delivery", async () => {
      const { site, ask } = await probe();
      site.fault = ({ method }) => (method === "POST" ? "handled" : undefined);
      await ask("ready load activate abandonFlush linger");
      await expect.poll(() => postsTo(site)).toHaveLength(1);
      site.fault = undefined;
      await ask("load track flush");
      expect(namesOf(site.events)).toEqual(bothEventsOf(["u"]));
    });

    test.each(["another", "returning"])("a write, when the next user is %s", async (next) => {
      const store = await slowStore();
      const { ask } = await probe({ storeUrl: store.url });
      store.isDeaf = true;
      await ask("ready load read linger", "returning");
      await expect.poll(() => store.requests.at(-1).method).toBe("PUT");
      store.isDeaf = false;
      await ask("load activate flush", next);
      expect(store.records.get(next)).toMatchObject({ cohort: "b", delivered: true });
    });
  });
});
