import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import Database from "libsql";
import pg from "pg";
import { expect, it, onTestFinished } from "vitest";
import { scratchFolder } from "#testing/project";
import { expectBothWays } from "#testing/released";
import { describeWith, startPostgres, startRedis } from "#testing/services";
import { fixture, fixturePath } from "#testing/settings";
import { postgresStore } from "./postgres.js";
import { redisStore } from "./redis.js";
import { sqliteStore } from "./sqlite.js";

const ANY_AGE = { alwaysUseCachedSettings: true };

async function expectWhole(storage) {
  await expectBothWays({ storage });
  expect((await storage.get("read", "e")).metaData).toEqual({ ad: "spring" });
}

it("shares a SQLite file with the released version", async () => {
  const file = join(scratchFolder(), "data.db");
  copyFileSync(fixturePath("released/sqlite.db"), file);
  await expectWhole(sqliteStore(new Database(file), ANY_AGE));
});

describeWith("initdb", "PostgreSQL", () => {
  it("shares its tables with the released version", async () => {
    const pool = new pg.Pool({ connectionString: await (await startPostgres()).newDatabase() }).on(
      "error",
      () => {},
    );
    onTestFinished(() => pool.end());
    await pool.query(fixture("released/postgres.sql"));
    await expectWhole(postgresStore(pool, ANY_AGE));
  });
});

describeWith("redis-server", "Redis", () => {
  it("shares its keys with the released version", async () => {
    const redis = new Redis((await startRedis()).url);
    onTestFinished(() => redis.disconnect());
    for (const [key, value] of Object.entries(JSON.parse(fixture("released/redis.json"))))
      await (typeof value === "string" ? redis.set(key, value) : redis.hset(key, value));
    await expectWhole(redisStore(redis, ANY_AGE));
  });
});
