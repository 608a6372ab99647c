import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { expect, it } from "vitest";
import { limitFiles } from "#testing/faults";
import { exec, scratchFolder } from "#testing/project";
import { exposure, runServer, serve, SERVER_CLI } from "#testing/server";
import { describeWith } from "#testing/services";
import { everybodyIn, userIds } from "#testing/settings";
import { backUp } from "./backup.js";

it("backup copies a database whole while a server writes to it", async () => {
  const server = await serve(everybodyIn("a"));
  await server.admin("/v1/experiments/e/pause", { method: "PUT" });
  const time = Date.now() - 60_000;
  let [batches, isCopying] = [0, true];
  const send = async () => {
    const { accepted } = await server.send(
      userIds(10).map((id) => exposure(`${batches}-${id}`, "a", { time })),
    );
    expect(accepted).toBe(10);
    batches++;
  };
  await send();
  const copy = join(scratchFolder(), "it's new", "copy.db");
  const copying = exec(process.execPath, [SERVER_CLI, "backup", copy, "--db", server.db]).finally(
    () => (isCopying = false),
  );
  while (isCopying) await send();
  expect(await copying).toMatchObject({ code: 0, stderr: "" });
  expect([readdirSync(join(copy, "..")), statSync(copy).mode & 0o777]).toEqual([["copy.db"], 0o600]);

  const { status, cohorts } = await (await serve(undefined, { db: copy })).results();
  expect([status, cohorts[0].users % 10, cohorts[0].users >= 10]).toEqual(["paused", 0, true]);
});

it("backup overwrites nothing, and leaves nothing behind when it fails", async () => {
  const [{ db }, folder] = [await serve(), scratchFolder()];
  const [notes, copy] = [join(folder, "notes.txt"), join(folder, "copy.db")];
  writeFileSync(notes, "These are no database.");
  expect(() => backUp(db, notes)).toThrow("exists already");
  expect(() => backUp(notes, copy)).toThrow("not a database");
  expect(() => backUp(join(folder, "typo.db"), copy)).toThrow("There is no database");
  expect(() => backUp("postgres://127.0.0.1/expt", copy)).toThrow("pg_dump");
  expect([readdirSync(folder), readFileSync(notes, "utf8")]).toEqual([
    ["notes.txt"],
    "These are no database.",
  ]);
});

it("a server starts and serves settings under another's lock, and is ready only without it", async () => {
  const { db } = await serve(everybodyIn("a"), { adminToken: undefined });
  const other = new Database(db);
  other.exec("BEGIN EXCLUSIVE");
  const logs = [];
  const server = await serve(everybodyIn("a"), { db, adminToken: undefined, log: (line) => logs.push(line) });
  const statusOf = async (path) => (await fetch(server.url + path)).status;
  expect([(await server.settings()).status, await statusOf("/healthz"), await statusOf("/readyz")]).toEqual([
    200, 200, 503,
  ]);

  other.exec("ROLLBACK");
  other.close();
  await expect.poll(() => statusOf("/readyz")).toBe(200);
  expect(logs).toEqual([
    expect.stringContaining("Events cannot be written: "),
    "Events can be written again.",
  ]);
});

describeWith("prlimit", "a disk with room for one row and for no batch", () => {
  it("is not ready until there is more", async () => {
    const db = join(scratchFolder(), "expt.db");
    const server = await runServer(["--db", db]);
    const batch = JSON.stringify({ events: userIds(1000).map((id) => exposure(id.repeat(10), "a")) });
    const statuses = async () => [(await server.admin("/readyz")).status, (await server.post(batch)).status];
    limitFiles(server.child.pid, statSync(`${db}-wal`).size + 50_000);
    expect([...(await statuses()), ...(await statuses())]).toEqual([200, 503, 503, 503]);
    limitFiles(server.child.pid, "unlimited");
    expect(await statuses()).toEqual([200, 200]);
  });
});
