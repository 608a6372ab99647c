import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, onTestFinished } from "vitest";
import { ENGINES } from "#testing/faults";
import { compiledFile, exposure, goal, runServer } from "#testing/server";
import { compile, everybodyIn, userIds } from "#testing/settings";
import { link, shared } from "#testing/shared-goals";

const USERS = userIds(20);
const BATCHES_IN_A_RUN = 6;
const RECOVERY = { timeout: 90_000, interval: 100 };

const readiness = (servers) =>
  Promise.all(servers.map(async ({ url }) => (await fetch(`${url}/readyz`)).status));

/**
 * Senders that behave as clients do: a batch goes again, to the next server, until it is acknowledged, and then never.
 * New experiments keep appearing, each with a cohort of its own name, so that an event under another one shows.
 * Each round also has visitors who sign in and buy, whose links and shared goals race in batches of their own.
 */
function startLoad(servers) {
  const load = { sent: 0, acknowledged: 0, failures: [], users: new Map(), isStopping: false, isOver: false };

  async function deliver(number) {
    const name = `run-${Math.floor(number / BATCHES_IN_A_RUN)}`;
    const run = { experiment: name, salt: name };
    const events = USERS.flatMap((user) => [
      exposure(`${number}-${user}`, name, run),
      goal(`${number}-${user}`, name, { ...run, value: 1 }),
    ]);
    const visitors = USERS.map((user) => `${number}-${user}`);
    const time = Date.now();
    const links = visitors.map((id) => link(`member-${id}`, id, time));
    const purchases = visitors.map((id) => shared(`member-${id}`, { eventId: "order", time }));
    events.push(
      ...visitors.map((id) => exposure(id, "a", { experiment: "shop", salt: "shop", time: time - 60_000 })),
    );
    await Promise.all([send(events, number), send(links, number), send(purchases, number + 1)]);
    load.users.set(name, (load.users.get(name) ?? 0) + USERS.length);
    load.acknowledged++;
  }

  async function send(events, first) {
    for (let attempt = first; !load.isOver; attempt++) {
      const body = JSON.stringify({ sentAt: Date.now(), events });
      const reply = await servers[attempt % servers.length].post(body).catch(() => undefined);
      const answer = await reply?.json().catch(() => {});
      if (answer?.accepted === events.length) return;
      load.failures.push(answer ? reply.status : "no answer");
      await sleep(100);
    }
  }

  const senders = Array.from({ length: 6 }, async () => {
    while (!load.isStopping) await deliver(load.sent++);
  });
  onTestFinished(() => void (load.isStopping = load.isOver = true));
  return Object.assign(load, {
    async advance() {
      const target = load.acknowledged + 4 * BATCHES_IN_A_RUN;
      await expect.poll(() => load.acknowledged, { ...RECOVERY, interval: 5 }).toBeGreaterThan(target);
    },
    stop() {
      load.isStopping = true;
      return Promise.all(senders);
    },
  });
}

async function startUnderLoad(engine) {
  const database = await engine.open();
  const settings = compiledFile(everybodyIn("a"));
  async function start() {
    const server = await runServer(["--settings", settings, "--rate-limit", "0", ...database.args]);
    onTestFinished(() => server.stop("SIGKILL"));
    return server;
  }
  const servers = await Promise.all(Array.from({ length: engine.replicas }, start));
  await servers[0].admin("/v1/experiments/e/pause", { method: "PUT" });
  for (const server of servers)
    await expect
      .poll(async () => (await (await server.settings()).json()).experiments.e.status)
      .toBe("paused");
  const load = startLoad(servers);
  await load.advance();
  return { database, servers, load, start };
}

/** A new process counts, after the others were killed: what they held only in memory or in an open transaction is gone. */
async function expectEachEventOnce({ servers, load, start }) {
  await load.stop();
  await Promise.all(servers.map((server) => server.stop("SIGKILL")));
  const server = await start();
  await server.publish({ goals: ["buy"], experiments: { shop: { cohorts: ["a", "b"], goals: ["buy"] } } });
  const [{ users: visitors, goals }] = (await server.results("shop")).cohorts;
  expect([visitors, goals.buy.value]).toEqual(Array(2).fill(load.acknowledged * USERS.length));
  for (const [name, users] of load.users) {
    const { cohorts } = await server.results(name);
    expect(cohorts?.map((cohort) => [cohort.name, cohort.users, cohort.goals.buy.value])).toEqual([
      [name, users, users],
    ]);
  }
}

describe.each(ENGINES.map((engine) => [engine.name, engine]))("on %s", (_, engine) =>
  engine.describe("no acknowledged event is lost, doubled or misfiled", () => {
    it("when the server is killed, again and again", async () => {
      const scene = await startUnderLoad(engine);
      const { servers, load, start } = scene;
      for (let round = 0; round < 4; round++) {
        await servers[round % servers.length].stop("SIGKILL");
        servers[round % servers.length] = await start();
        await load.advance();
      }
      expect(new Set(load.failures)).toEqual(new Set(["no answer"]));
      await expectEachEventOnce(scene);
    });

    it.each(Object.keys(engine.faults))("when the database is %s, and the server recovers", async (fault) => {
      const scene = await startUnderLoad(engine);
      const { database, servers, load } = scene;
      const end = await engine.faults[fault](database, servers);
      const longerThanAnyTimeout = sleep(12_000);

      await expect.poll(() => readiness(servers), RECOVERY).toEqual(servers.map(() => 503));
      const publishing = engine.holdsSettings && servers[0].publish(everybodyIn("b"));
      for (const server of servers) {
        // The fault lasts until this has been answered, so it cannot have come from the database's recovery.
        const reply = await server.settings();
        expect([reply.status, (await reply.json()).experiments?.e.status]).toEqual([200, "paused"]);
        expect(await (await server.admin("/metrics")).text()).toContain("\nexpt_ready 0\n");
        await expect.poll(() => server.output).toContain("Events cannot be written: ");
      }
      if (publishing) expect((await publishing).status).toBe(503);
      await expect.poll(() => load.failures, RECOVERY).toContain(503);
      await longerThanAnyTimeout;

      await end();
      await expect.poll(() => readiness(servers), RECOVERY).toEqual(servers.map(() => 200));
      await load.advance();
      expect(new Set(load.failures)).toEqual(new Set([503]));
      for (const server of servers) {
        await expect.poll(async () => (await server.results()).status, RECOVERY).toBe("paused");
        // The refused publish did not slip in later.
        expect((await (await server.settings()).json()).experiments.e.cohorts).toEqual(
          compile(everybodyIn("a")).experiments.e.cohorts,
        );
      }
      await expect.poll(async () => (await servers[0].publish(everybodyIn("b"))).status, RECOVERY).toBe(200);
      await expectEachEventOnce(scene);
    });
  }),
);
