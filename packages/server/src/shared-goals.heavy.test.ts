import { beforeAll, expect, it } from "vitest";
import {
  CLUSTER,
  describeWithChdb,
  describeWithShards,
  launchChdb,
  launchShards,
  runSql,
} from "#testing/engines";
import { scratchFolder } from "#testing/project";
import { exposure, serve } from "#testing/server";
import { fixture } from "#testing/settings";
import { revenueOf, settingsWith, shared, sharedGoalSuite } from "#testing/shared-goals";
import { EVENTS, schemaFor } from "./store/clickhouse/schema.js";

function suiteOn(launch, cluster) {
  const scene = {};
  beforeAll(async () => void (scene.engine = await launch(scratchFolder())));
  sharedGoalSuite(
    async (settings) => {
      const urls = (await scene.engine.newDatabase()).join();
      return { ...(await serve(settings, { events: urls, cluster })), urls };
    },
    ({ db, urls }, options) => serve(undefined, { db, events: urls, cluster, ...options }),
  );
  return scene;
}

describeWithShards("on two shards of ClickHouse 18.16", () => void suiteOn(launchShards, CLUSTER));

describeWithChdb("on a current ClickHouse", () => {
  const scene = suiteOn(launchChdb);

  it("opens the tables of the second release whole, and takes shared goals once theirs are made", async () => {
    const [events] = await scene.engine.newDatabase(() => fixture("released/second/clickhouse.sql"));
    const logs = [];
    const server = await serve(undefined, { events, log: (line) => logs.push(line) });
    expect(logs).toEqual([expect.stringContaining("expt-server schema")]);
    const refused = await server.publish(settingsWith());
    expect([refused.status, (await refused.json()).error]).toEqual([
      409,
      expect.stringContaining("expt-server schema"),
    ]);
    expect(await server.send([shared("u"), exposure("u", "a", { time: Date.now() - 1000 })])).toEqual({
      accepted: 1,
      rejected: [{ index: 0, reason: expect.stringContaining("lacks the tables") }],
    });

    for (const statement of schemaFor().split(";\n").filter(Boolean)) await runSql(events, statement);
    await server.publish(settingsWith());
    await server.sendAll([shared("u")]);
    const released = revenueOf(JSON.parse(fixture("released/second/results.json")));
    expect(revenueOf(await server.results())).toEqual([released[0] + 1, released[1]]);
  });

  it("gathers single events into about one insert a second, and acknowledges each only when it is stored", async () => {
    const [events] = await scene.engine.newDatabase();
    await runSql(events, "SYSTEM STOP MERGES");
    const server = await serve(settingsWith(), { events });
    const start = performance.now();
    await Promise.all(
      Array.from({ length: 30 }, async (_, index) => {
        await new Promise((resolve) => setTimeout(resolve, 100 * index));
        await server.send([exposure(`u${index}`, "a")]);
      }),
    );
    const seconds = (performance.now() - start) / 1000;
    const [rows, parts] = (
      await runSql(events, `SELECT count(), uniqExact(_part) FROM ${EVENTS.name}`)
    ).split("\t");
    expect(Number(rows)).toBe(30);
    expect(Number(parts)).toBeLessThanOrEqual(seconds + 2);
  });
});
