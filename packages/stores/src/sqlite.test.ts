import { join } from "node:path";
import Database from "libsql";
import { describe, expect, it } from "vitest";
import { createProject, scratchFolder } from "#testing/project";
import { startProgram } from "#testing/services";
import { sqliteStore } from "./sqlite.js";

function writerProject() {
  const project = createProject({
    "write.cjs": `
      const { sqliteStore } = require("@expt/stores/sqlite");
      const store = sqliteStore(new (require("libsql"))("data.db"));
      const [experiment, count] = process.argv.slice(2);
      for (let user = 0; user < count; user++) {
        store.set({ userId: "u" + user, experiment, cohort: "a" });
        if (user % 50 === 0) require("node:fs").writeSync(1, "wrote " + user + "\\n");
      }`,
  });
  project.link("@expt/stores", "packages/stores");
  project.link("libsql", "packages/stores/node_modules/libsql");
  return project;
}

it("keeps every record of processes that open a new file together", async () => {
  const project = writerProject();
  const runs = await Promise.all(["e", "f", "g"].map((name) => project.node("write.cjs", name, "300")));
  expect(runs.map(({ code, stderr }) => [code, stderr])).toEqual(Array(3).fill([0, ""]));
  const store = sqliteStore(new Database(project.path("data.db")));
  for (let user = 0; user < 300; user++) expect(store.getAll(`u${user}`)).toHaveLength(3);
});

it("is whole after a kill in the middle of writing", async () => {
  const project = writerProject();
  const writer = await startProgram(process.execPath, ["write.cjs", "e", "1000000"], {
    cwd: project.folder,
    ready: /wrote 200/,
  });
  await writer.stop("SIGKILL");
  const database = new Database(project.path("data.db"));
  const store = sqliteStore(database);
  const confirmed = Number(writer.output.match(/\d+/g).at(-1));
  for (let user = 0; user <= confirmed; user++) expect(store.get(`u${user}`, "e").cohort).toBe("a");
  expect(database.prepare("PRAGMA integrity_check").all()).toEqual([{ integrity_check: "ok" }]);
});

it("refuses tables from a newer release", () => {
  const database = new Database(":memory:");
  sqliteStore(database);
  database.exec("INSERT INTO expt_store_migrations VALUES (2)");
  expect(() => sqliteStore(database)).toThrow("version 2, from a newer @expt/stores");
});

it("takes each driver's connection without a cast", async () => {
  const project = writerProject();
  for (const name of ["redis", "ioredis", "pg", "@types/pg"])
    project.link(name, `packages/stores/node_modules/${name}`);
  project.write(
    "src/app.ts",
    `import { createClient, type Settings } from "@expt/runtime";
     import { postgresStore } from "@expt/stores/postgres";
     import { redisStore } from "@expt/stores/redis";
     import { sqliteStore } from "@expt/stores/sqlite";
     import { Cluster, Redis } from "ioredis";
     import Database from "libsql";
     import pg from "pg";
     import * as redis from "redis";
     declare const settings: Settings;
     [new Redis(), new Cluster([]), redis.createClient(), redis.createCluster({ rootNodes: [] })].map((client) => redisStore(client));
     postgresStore(new pg.Client());
     createClient({ settings, storage: sqliteStore(new Database("")) }).forUser("u");
     // @ts-expect-error The store is asynchronous.
     createClient({ settings, storage: postgresStore(new pg.Pool()) }).forUser("u");`,
  );
  expect((await project.tsc(6)).output).toBe("");
});

describe("after a statement has failed", () => {
  const record = { userId: "u", experiment: "e", cohort: "a" };
  const WRITES = {
    set: (store) => store.set(record),
    setSettings: (store) => store.setSettings({ sdkKey: "k" }),
    deleteUser: (store) => store.deleteUser("gone"),
  };

  function twoConnections() {
    const file = join(scratchFolder(), "data.db");
    const [mine, other] = [new Database(file), new Database(file)];
    const [store, seen] = [sqliteStore(mine), sqliteStore(other)];
    mine.exec("PRAGMA busy_timeout = 10");
    seen.set({ ...record, userId: "gone" });
    return { mine, other, store, seen };
  }

  function expectToCommit({ store, seen }, names) {
    const shows = {
      set: () => seen.get("u", "e"),
      setSettings: () => seen.getSettings("k"),
      deleteUser: () => !seen.get("gone", "e"),
    };
    for (const name of names) {
      WRITES[name](store);
      expect(shows[name](), name).toBeTruthy();
    }
    seen.set({ ...record, userId: "later" });
    expect(store.getAll("later")).toHaveLength(1);
  }

  it.each(Object.keys(WRITES))("later writes commit, when %s met a lock", (failing) => {
    const both = twoConnections();
    both.other.exec("BEGIN IMMEDIATE");
    expect(() => WRITES[failing](both.store)).toThrow("locked");
    expect(both.store.getAll("gone")).toHaveLength(1);
    both.other.exec("COMMIT");
    expectToCommit(both, [...Object.keys(WRITES).filter((name) => name !== failing), failing]);
  });

  it.each([
    ["a constraint", { cohort: null }, "NOT NULL"],
    ["a full disk", { metaData: { text: "x".repeat(500_000) } }, "full"],
  ])("later writes commit, when it met %s", (_, change, text) => {
    const both = twoConnections();
    both.mine.exec("PRAGMA max_page_count = 20");
    expect(() => both.store.set({ ...record, ...change })).toThrow(text);
    expectToCommit(both, ["setSettings", "deleteUser", "set"]);
  });

  it("the app's own transaction goes on, and decides what is kept", () => {
    const { mine, other, store, seen } = twoConnections();
    other.exec("BEGIN IMMEDIATE");
    mine.exec("BEGIN");
    expect(() => store.deleteUser("gone")).toThrow("locked");
    other.exec("COMMIT");
    store.set(record);
    expect(seen.getAll("u")).toEqual([]);
    mine.exec("COMMIT");
    expect(seen.getAll("u")).toEqual([record]);
  });
});
