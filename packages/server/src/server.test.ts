import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { compiledFile, exposure, goal, onEachDatabase, runServer, serve } from "#testing/server";
import { compile, userIds } from "#testing/settings";
import { openDatabase } from "./store/sql/open.js";

const withE = (more) => ({
  attributes: { country: { type: "string", report: true, ignoreCase: true } },
  experiments: { e: { cohorts: ["a", "b"], goals: ["buy", "share"], ...more } },
});
const brief = ({ cohorts }) =>
  cohorts.map(({ name, users, goals }) => [name, users, goals.buy.conversions, goals.buy.value]);
const FIREFOX = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

function suite(newDatabase, serversAtOnce) {
  const start = async ({ settings = withE(), ...options } = {}) =>
    serve(settings, { ...options, db: options.db ?? (await newDatabase()) });

  it("serves settings with an ETag, compressed, and shares a publish with other servers", async () => {
    const first = await start();
    const second = await start({ db: first.db });
    const reply = await first.settings();
    const tag = { "if-none-match": `W/${reply.headers.get("etag")}` };
    expect([reply.headers.get("content-encoding"), await reply.json()]).toEqual(["gzip", compile(withE())]);
    expect((await second.settings(tag)).status).toBe(304);
    expect(await (await first.publish(withE({ status: "paused" }))).json()).toEqual({
      revision: 2,
      changed: true,
    });
    expect((await (await second.settings(tag)).json()).experiments.e.status).toBe("paused");
  });

  it("never undoes a publish by restarting with a file it has seen, but takes a new one", async () => {
    const server = await start();
    const saltAfter = async (settings) => (await (await start({ db: server.db, settings })).results()).salt;
    await server.publish(withE({ salt: "published" }));
    expect([
      await saltAfter(withE()),
      await saltAfter(withE({ salt: "edited" })),
      await saltAfter(withE()),
    ]).toEqual(["published", "edited", "edited"]);
  });

  it("makes keys once, for all servers", async () => {
    const db = await newDatabase();
    const [first, second] = await Promise.all(
      [1, 2].map(() => start({ db, sdkKey: undefined, adminToken: "" })),
    );
    expect(first.adminToken).toMatch(/^admin_.{32}$/);
    expect([second.sdkKey, second.adminToken]).toEqual([first.sdkKey, first.adminToken]);
  });

  it("counts a user once and each value once, in any order", async () => {
    const server = await start();
    const events = [
      goal("1", "a", { value: 0.1 + 0.2 }),
      goal("1", "a", { value: 1e-7 }),
      goal("1", "a", { goal: "share" }),
      exposure("1", "a"),
      exposure("1", "a"),
      exposure("用户😀", "b"),
      exposure("old", "b", { salt: "older" }),
    ];
    for (const event of events) await server.send([event, event]);
    await server.send(events);
    const results = await server.results();
    expect(brief(results)).toEqual([
      ["a", 1, 1, 0.1 + 0.2 + 1e-7],
      ["b", 1, 0, 0],
    ]);
    expect([results.runs, (await server.results("e?salt=older")).cohorts[0].users]).toEqual([
      ["older", "e"],
      1,
    ]);
  });

  it("leaves out forced users and early goals, by corrected times, and keeps switchers in their first cohort", async () => {
    const server = await start();
    const now = Date.now();
    await server.send([
      ...[
        exposure("forced", "a", { forced: true }),
        exposure("both", "b", { time: now }),
        exposure("both", "a", { time: now - 1 }),
        goal("unseen", "a"),
      ],
      ...[exposure("early", "a", { time: now }), goal("early", "a", { time: now - 1 })],
      ...[
        exposure("close", "b", { time: now }),
        goal("close", "b", { time: now }),
        exposure("slow", "b", { time: now }),
      ],
    ]);
    await server.send([goal("slow", "b", { time: now - 3_600_000 })], now - 3_600_000);
    const results = await server.results();
    expect(brief(results)).toEqual([
      ["a", 2, 0, 0],
      ["b", 2, 2, 0],
    ]);
    expect(results.leftOut).toEqual({
      forced: 1,
      crawlers: 0,
      multipleCohorts: 1,
      goalsBeforeExposure: 1,
      goalsWithoutExposure: 1,
      overLimit: 0,
      afterStop: 0,
    });
  });

  it("rejects a bad event with its reason, and keeps the rest", async () => {
    const server = await start();
    const longest = "價".repeat(256);
    const bad = [
      null,
      exposure("", "a"),
      exposure("a\0", "a"),
      exposure("\ud800", "a"),
      goal("u", "a", { value: "9" }),
      exposure("😀".repeat(129), "a"),
    ];
    const { accepted, rejected } = await server.send([
      exposure("u", "a"),
      ...bad,
      goal(longest, "a", { id: longest, goal: longest }),
    ]);
    expect([accepted, rejected.map(({ index, reason }) => `${index} ${reason.split(":")[0]}`)]).toEqual([
      2,
      ["1 event", "2 userId", "3 userId", "4 userId", "5 value", "6 userId"],
    ]);
  });

  it("credits a goal to the cohort that the user saw, and gives no verdict if many saw two", async () => {
    const server = await start();
    await server.send([exposure("moved", "a"), goal("moved", "b")]);
    expect(brief(await server.results())).toEqual([
      ["a", 1, 1, 0],
      ["b", 0, 0, 0],
    ]);
    await server.send(userIds(10).flatMap((id) => [exposure(id, "a"), exposure(id, "b")]));
    expect((await server.results()).verdict.kind).toBe("mismatch");
  });

  it("lets the control win beside a dropped cohort and a made-up one", async () => {
    const server = await start({ settings: withE({ cohorts: ["a", "b", { name: "dropped", weight: 0 }] }) });
    await server.send([
      exposure("u", "typo"),
      ...userIds(200).flatMap((id) => [exposure(id, "a"), goal(id, "a"), exposure(`${id}b`, "b")]),
    ]);
    expect((await server.results()).verdict.kind).toBe("control-wins");
  });

  it("takes a missing split from the settings at arrival", async () => {
    const server = await start();
    await server.send([exposure("1", "a"), exposure("2", "b", { split: { b: 5000, a: 5000 } })]);
    await server.publish(withE({ traffic: 10 }));
    expect((await server.results()).splits).toBe(1);
    await server.send([exposure("3", "a")]);
    expect((await server.results()).splits).toBe(2);
  });

  it("keeps events from before a publish, and results after a removal", async () => {
    const server = await start({ settings: { experiments: {} } });
    expect((await server.admin("/v1/results/e")).status).toBe(404);
    await server.send([exposure("u", "b"), goal("u", "b")]);
    expect((await server.results()).status).toBe("unpublished");
    await server.publish(withE());
    await server.publish({ experiments: {} });
    const results = await server.results();
    expect([results.status, brief(results)]).toEqual([
      "removed",
      [
        ["a", 0, 0, 0],
        ["b", 1, 1, 0],
      ],
    ]);
  });

  it("breaks results down by the first exposure, and keeps no user agent or address", async () => {
    const server = await start();
    const seen = { userAgent: FIREFOX, userIpAddress: "203.0.113.9", attributes: { country: "US" } };
    await server.send([
      exposure("1", "a", { attributes: { country: "DE" } }),
      exposure("1", "a", { ...seen, time: Date.now() - 60_000 }),
    ]);
    await server.post(gzipSync(JSON.stringify({ events: [exposure("2", "b")] })), {
      "user-agent": FIREFOX,
      "content-encoding": "gzip",
    });
    const segments = async (by) =>
      (await server.results(`e?by=${by}`)).segments.map(({ value, cohorts }) => [
        value,
        ...cohorts.map(({ users }) => users),
      ]);
    expect(await segments("country")).toEqual([
      ["US", 1, 0],
      [null, 0, 1],
    ]);
    expect([await segments("browser"), await segments("system"), await segments("device")].flat()).toEqual([
      ["Firefox", 1, 1],
      ["Linux", 1, 1],
      ["desktop", 1, 1],
    ]);
    await server.send([exposure("3", "a", { attributes: { country: "us" } })]);
    expect((await segments("country"))[0]).toEqual(["US", 2, 0]);
    expect((await server.results("e?by=plan")).error).toContain("country, browser, system, device");

    const driver = await openDatabase(server.db);
    expect(JSON.stringify(await driver.query("SELECT * FROM expt_events").finally(driver.close))).not.toMatch(
      /Gecko|203\.0/,
    );
  });

  it("erases a user", async () => {
    const server = await start();
    await server.send([
      exposure("a/b ?", "a"),
      goal("a/b ?", "a"),
      exposure("a/b ?", "a", { experiment: "f" }),
      exposure("other", "b"),
    ]);
    expect(
      await (await server.admin(`/v1/users/${encodeURIComponent("a/b ?")}`, { method: "DELETE" })).json(),
    ).toEqual({ erased: 3 });
    expect(brief(await server.results())).toEqual([
      ["a", 0, 0, 0],
      ["b", 1, 0, 0],
    ]);
  });

  it("refuses a database from a newer release", async () => {
    const db = await newDatabase();
    const driver = await openDatabase(db);
    await driver.query("INSERT INTO expt_migrations VALUES (99) RETURNING version").finally(driver.close);
    await expect(start({ db })).rejects.toThrow("version 99, from a newer expt-server");
  });

  it(`loses no acknowledged event and counts none twice when one of ${serversAtOnce} is killed under load`, async () => {
    const args = ["--settings", compiledFile(withE()), "--db", await newDatabase()];
    const servers = await Promise.all(Array.from({ length: serversAtOnce }, () => runServer(args)));
    const batches = userIds(80).map((batch) =>
      userIds(50).flatMap((user) => [exposure(batch + user, "a"), goal(batch + user, "a", { value: 1 })]),
    );
    const acknowledged = new Set();
    let next = 0;
    async function sender() {
      for (let index; (index = next++) < batches.length;) {
        await servers[index % servers.length].send(batches[index]).then(
          ({ accepted }) => accepted && acknowledged.add(index),
          () => {},
        );
        if (acknowledged.size >= 20) servers[0].child.kill("SIGKILL");
      }
    }
    await Promise.all(Array.from({ length: 8 }, sender));
    expect(acknowledged.size).toBeLessThan(batches.length);

    servers[0] = await runServer(args);
    // As a client would, this sends again only what was not acknowledged, and here to every server at once.
    const unanswered = batches.filter((_, index) => !acknowledged.has(index));
    await Promise.all(servers.flatMap((server) => unanswered.map((batch) => server.send(batch))));
    expect(brief(await servers.at(-1).results())[0]).toEqual(["a", 4000, 4000, 4000]);
    expect(await Promise.all(servers.map((server) => server.stop()))).toEqual(servers.map(() => 0));
  });
}

onEachDatabase(suite);
