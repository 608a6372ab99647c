import { join } from "node:path";
import { Redis } from "ioredis";
import Database from "libsql";
import pg from "pg";
import { createClient as createRedis } from "redis";
import { it, onTestFinished } from "vitest";
import { scratchFolder } from "#testing/project";
import { describeWith, startPostgres, startRedis } from "#testing/services";
import { checkStoreModel } from "#testing/store-model";
import { postgresStore } from "./postgres.js";
import { redisStore } from "./redis.js";
import { sqliteStore } from "./sqlite.js";

const TITLE = "servers keep cohorts, links and progress";
let prefixes = 0;

/** `open(prefix, index)` gives one server's store. Each run of the model gets a new prefix, and so empty data. */
function check(open, numRuns) {
  const openStores = (count) => {
    const prefix = `run${++prefixes}_`;
    return Array.from({ length: count }, (_, index) => open(prefix, index));
  };
  return checkStoreModel(openStores, { numRuns });
}

it(`${TITLE} in a SQLite file, each with its own connection`, () => {
  const file = join(scratchFolder(), "assignments.db");
  const connections = [1, 2, 3].map(() => new Database(file));
  return check((tablePrefix, index) => sqliteStore(connections[index], { tablePrefix }), 100);
});

describeWith("initdb", "PostgreSQL", () => {
  it.each(["read\\ committed", "serializable"])(`${TITLE} at the isolation level %s`, async (level) => {
    const pool = new pg.Pool({
      connectionString: await (await startPostgres()).newDatabase(),
      options: `-c default_transaction_isolation=${level}`,
    }).on("error", () => {});
    onTestFinished(() => pool.end());
    await check((tablePrefix) => postgresStore(pool, { tablePrefix }), 60);
  });
});

describeWith("redis-server", "Redis", () => {
  it(`${TITLE} through both drivers at once`, async () => {
    const { url } = await startRedis();
    const [ioRedis, nodeRedis] = [new Redis(url), await createRedis({ url }).connect()];
    onTestFinished(() => void [ioRedis.disconnect(), nodeRedis.destroy()]);
    await check((keyPrefix, index) => redisStore(index % 2 ? ioRedis : nodeRedis, { keyPrefix }), 200);
  });
});
