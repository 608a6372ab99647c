import { copyFileSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { expect, it } from "vitest";
import { exec, scratchFolder } from "#testing/project";
import { exposure, runServer, serve, SERVER_CLI } from "#testing/server";
import { everybodyIn } from "#testing/settings";

const run = (...args) => exec(process.execPath, [SERVER_CLI, ...args], { env: {} });
const contentsOf = (db) => [db, `${db}-wal`].map((file) => readFileSync(file).toString("base64"));

async function serverWithAnEvent() {
  const folder = join(scratchFolder(), "50% #1?");
  mkdirSync(folder);
  const db = join(folder, "expt.db");
  const server = await runServer(["--db", db]);
  await server.publish(everybodyIn("a"));
  await server.send([exposure("u", "a")]);
  expect(statSync(`${db}-wal`).size).toBeGreaterThan(0);
  return { server, db };
}

it("keys and backup leave the files as they are, beside a server and after it was killed", async () => {
  const { server, db } = await serverWithAnEvent();
  const before = contentsOf(db);
  for (const isKilled of [false, true]) {
    if (isKilled) await server.stop("SIGKILL");
    expect(await run("keys", "--db", db)).toMatchObject({ code: 0, stderr: "" });
    expect(await run("backup", `${db}.${isKilled}`, "--db", db)).toMatchObject({ code: 0, stderr: "" });
    expect(contentsOf(db)).toEqual(before);
  }
});

it("keys does not upgrade the tables", async () => {
  const db = join(scratchFolder(), "old.db");
  new Database(db).exec("CREATE TABLE expt_keys AS SELECT 'admin' AS name, 'kept' AS secret");
  const before = readFileSync(db);
  expect((await run("keys", "--db", db)).stdout).toContain("EXPT_ADMIN_TOKEN=kept\n");
  expect(readFileSync(db).equals(before)).toBe(true);
});

it("only the last server to stop moves the log into the file", async () => {
  const { server, db } = await serverWithAnEvent();
  const second = await runServer(["--db", db]);
  const before = contentsOf(db);
  expect(await second.stop()).toBe(0);
  expect(contentsOf(db)).toEqual(before);

  expect((await server.send([exposure("v", "a")])).accepted).toBe(1);
  expect(await server.stop()).toBe(0);
  const copy = join(scratchFolder(), "copy.db");
  copyFileSync(db, copy);
  expect((await (await serve(undefined, { db: copy })).results()).cohorts[0].users).toBe(2);
});
