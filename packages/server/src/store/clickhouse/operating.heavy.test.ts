// The built server on two real shards: how it starts, deletes and fails.
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { CLUSTER, describeWithShards, launchShards, PASSWORD, runSql } from "#testing/engines";
import { exec, scratchFolder } from "#testing/project";
import { compiledFile, exposure, goal, runServer, SERVER_CLI } from "#testing/server";
import { freePort } from "#testing/services";
import { EVENTS, schemaFor } from "./schema.js";

const SETTINGS = { experiments: { e: { cohorts: ["a", "b"], goals: ["buy"] } } };
const cli = (...args) => exec(process.execPath, [SERVER_CLI, ...args], { cwd: scratchFolder() });
const signedIn = (url, user, password = "") =>
  url.replace("//", `//${user}:${encodeURIComponent(password)}@`);
const exposures = (prefix, length, more) =>
  Array.from({ length }, (_, at) => exposure(`${prefix}${at}`, "a", more));
const statusOf = (reply) => reply.then(({ status }) => status);
const post = (server, events) => statusOf(server.post(JSON.stringify({ events })));
const usersOn = async (server) => (await server.results()).cohorts[0].users;

describeWithShards("expt-server --events", () => {
  let cluster;
  beforeAll(async () => void (cluster = await launchShards(scratchFolder())));

  const serve = (urls, ...more) =>
    runServer([
      "--settings",
      compiledFile(SETTINGS),
      "--rate-limit",
      "0",
      "--events",
      `${urls}`,
      "--cluster",
      CLUSTER,
      ...more,
    ]);
  const rowsOn = (urls, where) =>
    Promise.all(
      urls.map(async (url) => Number(await runSql(url, `SELECT count() FROM ${EVENTS.name} WHERE ${where}`))),
    );

  it("runs on one node with the tables of `schema`, and says what --db still holds", async () => {
    const { stdout } = await cli("schema");
    expect(stdout).toMatch(/^(CREATE [^;]+;\n){4}$/);
    const [url] = await cluster.newDatabase(() => stdout);
    const args = ["--settings", compiledFile(SETTINGS), "--db", join(scratchFolder(), "expt.db")];
    const before = await runServer(args);
    await before.send(exposures("old", 3));
    await before.stop();

    const server = await runServer([...args, "--events", signedIn(url, "guarded", PASSWORD)]);
    await server.send([exposure("u", "a"), goal("u", "a")]);
    expect(await usersOn(server)).toBe(1);
    expect(await (await server.admin("/v1/users/u", { method: "DELETE" })).json()).toEqual({ erased: 2 });
    expect(await rowsOn([url], "1")).toEqual([0]);
    expect(await server.stop()).toBe(0);
    expect(server.output).toContain("holds events, which are not shown");
    expect(server.output).toContain(`ClickHouse at ${url}`);
    expect(server.output).not.toContain("w0rd");
  });

  it("refuses to start, with the cause and without the password", async () => {
    const urlOf = async (schema) => signedIn((await cluster.newDatabase(schema))[0], "guarded", PASSWORD);
    const changed = (from, to) =>
      urlOf((name, node) => schemaFor(CLUSTER, name).replace(node === 1 ? from : "", node === 1 ? to : ""));
    const [good, inCluster] = [await urlOf(), ["--cluster", CLUSTER]];
    const cases = [
      [/expt_events_v1 is missing\. Run what "expt-server schema/, await urlOf(() => "")],
      [/from a newer expt-server/, await urlOf(() => schemaFor().replace("_v1", "_v2"))],
      [/missing on a shard/, await changed(/.*/s, ""), ...inCluster],
      [/other columns/, await changed("time Int64", "time Int32"), ...inCluster],
      [/another engine/, await changed("ReplacingMergeTree(precedence)", "MergeTree()"), ...inCluster],
      [
        /not spread by user/,
        await urlOf((name) => schemaFor(CLUSTER, name).replace("cityHash64(user_id)", "rand()")),
        ...inCluster,
      ],
      [/only one shard.*Add --cluster/, good],
      [/password/i, good.replace("w0rd", "w0rd2"), ...inCluster],
      [/ECONNREFUSED/, signedIn(`http://127.0.0.1:${await freePort()}`, "guarded", PASSWORD)],
      [/expected a URL/, good.replace("%2F", "/")],
      [/expected a URL/, good.replace("http", "tcp")],
      [/--cluster needs --events/, "", ...inCluster],
    ];
    for (const [message, url, ...more] of cases) {
      const { code, output } = await cli("--port", "0", "--events", url, ...more);
      expect(output).toMatch(message);
      expect([code, output.includes("w0rd")]).toEqual([2, false]);
    }
  });

  it("warns of a table that would not outlast a restart, and is not ready where it may only read", async () => {
    const [url] = await cluster.newDatabase(() => schemaFor(CLUSTER));
    const server = await serve(signedIn(url, "reader"));
    expect(await statusOf(server.admin("/readyz"))).toBe(503);
    expect(await post(server, exposures("u", 1))).toBe(503);
    expect(server.output).toContain("forgets the database");
    await server.stop();
  });

  it("is not ready while a shard refuses rows, and its probes leave no run behind", async () => {
    const urls = await cluster.newDatabase();
    const server = await serve(urls);
    await server.send(exposures("u", 20));
    // An insert without rows does not work the column out, and so passes.
    await runSql(
      urls[1],
      `ALTER TABLE ${EVENTS.name} ADD COLUMN fault UInt8 MATERIALIZED throwIf(time >= 0)`,
    );
    expect([await post(server, exposures("v", 20)), await statusOf(server.admin("/readyz"))]).toEqual([
      503, 503,
    ]);
    await runSql(urls[1], `ALTER TABLE ${EVENTS.name} DROP COLUMN fault`);
    expect(await statusOf(server.admin("/readyz"))).toBe(200);
    expect((await (await server.admin("/")).text()).match(/experiment\?name=[^"]*/g)).toEqual([
      "experiment?name=e",
    ]);
    await server.stop();
  });

  it("erases and expires from the disks of the shards it is told of, and says so of the others", async () => {
    const urls = await cluster.newDatabase();
    const eraseAll = async (server, prefix) => {
      for (let at = 0; at < 6; at++) await server.admin(`/v1/users/${prefix}${at}`, { method: "DELETE" });
    };
    const partial = await serve(urls[0]);
    const old = exposures("old", 20, { experiment: "gone", time: Date.now() - 3 * 86_400_000 });
    await partial.send([...exposures("u", 6), ...exposures("v", 6), ...old]);
    await eraseAll(partial, "u");
    expect(await usersOn(partial)).toBe(6);
    expect(partial.output).toContain("their user ids stay on disk");
    await partial.stop();

    const whole = await serve(urls, "--keep-days", "2");
    await expect.poll(() => whole.output).toContain('Deleted the events of "gone"');
    await eraseAll(whole, "u");
    expect(await rowsOn(urls, "user_id NOT LIKE 'v%'")).toEqual([0, 0]);
    expect(await usersOn(whole)).toBe(6);
    expect(whole.output).not.toContain("stay on disk");
    await whole.stop();
  });

  it.each([
    ["the other shard is down", 1, (shard) => shard.stop(), (shard) => shard.restart()],
    ["its own node is down", 0, (shard) => shard.stop(), (shard) => shard.restart()],
    ["the other shard is silent", 1, (shard) => shard.signal("SIGSTOP"), (shard) => shard.signal("SIGCONT")],
    ["its own node is silent", 0, (shard) => shard.signal("SIGSTOP"), (shard) => shard.signal("SIGCONT")],
  ])("gives 503 while %s, and recovers", async (_, index, fail, recover) => {
    const urls = await cluster.newDatabase();
    const server = await serve(signedIn(urls[0], "guarded", PASSWORD));
    await server.send(exposures("u", 50));
    expect(Math.min(...(await rowsOn(urls, "1")))).toBeGreaterThan(0);

    const refused = exposures("v", 50);
    await fail(cluster.shards[index]);
    const statuses = await Promise.all([
      post(server, refused),
      ...["/readyz", "/v1/results/e"].map((path) => statusOf(server.admin(path))),
    ]);
    await recover(cluster.shards[index]);
    expect(statuses).toEqual([503, 503, 503]);

    await expect.poll(() => statusOf(server.admin("/readyz"))).toBe(200);
    await expect.poll(() => post(server, refused)).toBe(200);
    expect(await usersOn(server)).toBe(100);
    expect(server.output).not.toContain("w0rd");
    await server.stop();
  });

  it("refuses even a single event, whichever shard it is for, while one is down", async () => {
    const server = await serve(await cluster.newDatabase());
    await cluster.shards[1].stop();
    const statuses = [];
    for (const event of exposures("u", 8)) statuses.push(await post(server, [event]));
    await cluster.shards[1].restart();
    expect(statuses).toEqual(Array(8).fill(503));
    await server.stop();
  });

  it("loses and doubles no acknowledged event when the server and a shard are killed under load", async () => {
    const urls = await cluster.newDatabase();
    let server = await serve(urls);
    let [acknowledged, failures, isOver] = [0, 0, false];
    async function sender(name) {
      for (let batch = 0; !isOver; batch++) {
        const seen = exposures(`${name}-${batch}-`, 10);
        const events = [...seen, ...seen.map(({ userId }) => goal(userId, "a", { value: 1 }))];
        // As the runtime does, it sends a batch again until it is acknowledged, and never after.
        await expect
          .poll(async () => (await post(server, events).catch(() => 0)) === 200 || !++failures, {
            timeout: 120_000,
            interval: 100,
          })
          .toBe(true);
        acknowledged += seen.length;
      }
    }
    const progress = (from = acknowledged) => expect.poll(() => acknowledged).toBeGreaterThan(from + 200);
    const senders = Promise.all(["p", "q", "r", "s"].map(sender));
    for (let round = 0; round < 2; round++) {
      await progress();
      await server.stop("SIGKILL");
      server = await serve(urls);
      await progress();
      await cluster.shards[round].stop();
      await cluster.shards[round].restart();
    }
    await progress();
    isOver = true;
    await senders;

    const [{ users, goals }] = (await server.results()).cohorts;
    expect(failures).toBeGreaterThan(0);
    expect([users, goals.buy.conversions, goals.buy.value]).toEqual(Array(3).fill(acknowledged));
    await server.stop();
  });
});
