import { createClient } from "@expt/runtime";
import Database from "libsql";
import { expect, it, onTestFinished, vi } from "vitest";
import { inPostgres } from "#testing/faults";
import { exposure, KEYS, onEachDatabase, serve } from "#testing/server";
import { compile, everybodyIn } from "#testing/settings";
import { readBatch } from "../receive/batch.js";

vi.mock("../receive/batch.js", { spy: true });

async function serveWithLog(options) {
  const lines = [];
  return { lines, server: await serve(everybodyIn("a"), { ...options, log: (line) => lines.push(line) }) };
}

it("a bug gets 500 with its stack in the log alone, and the runtime sends the events again", async () => {
  const { server, lines } = await serveWithLog();
  const brokenReader = () => undefined.secretProperty;
  readBatch.mockImplementationOnce(brokenReader).mockImplementationOnce(brokenReader);

  const reply = await server.post('{"events":[]}');
  expect(reply.status).toBe(500);
  expect(await reply.text()).not.toContain("secretProperty");
  expect(lines).toEqual([expect.stringMatching(/TypeError: .*secretProperty.*\n +at .*failures\.test\.ts/)]);

  const client = createClient({
    settings: compile(everybodyIn("a")),
    url: server.url,
    sdkKey: KEYS.sdkKey,
  });
  onTestFinished(() => client.close());
  client.forUser("u").activate("e");
  await expect.poll(async () => (await client.flush(), (await server.results()).cohorts[0].users)).toBe(1);
  expect(readBatch).toHaveBeenCalledTimes(3);
});

onEachDatabase((newDatabase) => {
  it("a failure of the database gets 503 on every route, and one line without a stack", async () => {
    const { server, lines } = await serveWithLog({ db: await newDatabase() });
    await server.send([exposure("u", "a")]);
    const sql = "ALTER TABLE expt_events RENAME TO away";
    await (server.db.includes("://") ? inPostgres(server.db, sql) : new Database(server.db).exec(sql));

    const statuses = {
      insert: (await server.post(JSON.stringify({ events: [exposure("v", "a")] }))).status,
      scan: (await server.admin("/v1/results/e")).status,
      erase: (await server.admin("/v1/users/u", { method: "DELETE" })).status,
    };
    expect(statuses).toEqual({ insert: 503, scan: 503, erase: 503 });
    expect(lines[0]).toMatch(/^A request failed: .*expt_events.*$/);
  });
});
