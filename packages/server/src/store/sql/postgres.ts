import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { messageOf } from "../../model/errors.js";
import { type Driver, PAGE_SIZE, type SqlValue, trialEvents } from "./driver.js";
import { EVENT_COLUMNS, type EventValues, toEvent } from "./event-rows.js";
import { CREATE_VERSIONS, migrationFrom, READ_VERSION, type Versions } from "./migrations.js";

const DIALECT = {
  serial: "integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY",
  key: 'text COLLATE "C"',
  clustered: "",
};

// In the order of the key, so that two servers with the same retried batch cannot deadlock. Of two copies the first counts.
const INSERT = `
  INSERT INTO expt_events (run, ${EVENT_COLUMNS})
  SELECT run, ${EVENT_COLUMNS}
  FROM unnest($1::int[], $2::text[], $3::text[], $4::text[], $5::text[],
              $6::float8[], $7::float8[], $8::int2[], $9::text[], $10::text[],
              $11::float8[], $12::int2[]) WITH ORDINALITY AS given (run, ${EVENT_COLUMNS}, place)
  ORDER BY run, user_id COLLATE "C", goal COLLATE "C", id COLLATE "C", place
  ON CONFLICT DO NOTHING`;

const INSUFFICIENT_PRIVILEGE = "42501";

const ignore = (): void => {};

/** How long a statement may take, in milliseconds. A database that has fallen silent is noticed no sooner. */
const QUERY_TIMEOUT = 10_000;
const LONG_TIMEOUT = 120_000;
const CLOSE_TIMEOUT = 2000;

/**
 * At a stricter isolation level, an insert that meets another server's fails where it should do nothing. A statement
 * that waits for a lock would outlive its client's timeout, keep its connection, and take effect long after its 503.
 * A commit that does not wait for the disk must not be acknowledged. And times and values must come back unrounded.
 */
const sessionSettings = (timeout: number): string => `
  SET default_transaction_isolation = 'read committed';
  SET extra_float_digits = 3;
  SET lock_timeout = ${timeout / 2};
  SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`;

function createPool(connectionString: string, max: number, timeout: number): pg.Pool {
  const pool = new pg.Pool({
    connectionString,
    max,
    connectionTimeoutMillis: timeout,
    keepAlive: true,
    allowExitOnIdle: true,
    query_timeout: timeout,
    onConnect: (client) => client.query(sessionSettings(timeout)),
  });
  // A lost connection fails its next query, and the pool replaces it.
  return pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
}

/** A silent database never answers the goodbye, which must not keep the process from ending. */
async function endPools(pools: pg.Pool[]): Promise<void> {
  const ended = new AbortController();
  await Promise.race([
    Promise.all(pools.map((pool) => pool.end())),
    sleep(CLOSE_TIMEOUT, undefined, { signal: ended.signal }).catch(ignore),
  ]).finally(() => ended.abort());
}

/** It asks for no right to create anything where the tables are up to date. */
async function migrate(pool: pg.Pool): Promise<void> {
  const client = await pool.connect();
  const ask = async <Row>(sql: string): Promise<Row> => (await client.query(sql)).rows[0] as Row;
  const pending = async (): Promise<string> => migrationFrom(await ask<Versions>(READ_VERSION), DIALECT);
  try {
    const { encoding, isLaidOut } = await ask<{ encoding: string; isLaidOut: boolean }>(
      `SELECT current_setting('server_encoding') AS encoding, to_regclass('expt_additions') IS NOT NULL AS "isLaidOut"`,
    );
    if (encoding !== "UTF8") {
      throw new Error(
        `its encoding is ${encoding}, which cannot hold every user id. Create it with ENCODING 'UTF8', and move any data with pg_dump`,
      );
    }
    if (isLaidOut && !(await pending())) return;
    await client.query(
      `BEGIN; SELECT pg_advisory_xact_lock(hashtext('expt_migrations')); ${CREATE_VERSIONS}`,
    );
    await client.query(`${await pending()} COMMIT`);
  } catch (error) {
    if ((error as { code?: string }).code !== INSUFFICIENT_PRIVILEGE) throw error;
    throw new Error(
      `${messageOf(error)}. Its tables must be made or upgraded: start the server once as their owner`,
      { cause: error },
    );
  } finally {
    client.release(true);
  }
}

export async function openPostgres(url: string, label: string): Promise<Driver> {
  // Each kind of work has connections of its own: readers of results cannot starve collecting, nor that the settings.
  const [pool, writePool, scanPool] = [
    createPool(url, 4, QUERY_TIMEOUT),
    createPool(url, 3, QUERY_TIMEOUT),
    createPool(url, 2, LONG_TIMEOUT),
  ];
  const close = (): Promise<void> => endPools([pool, writePool, scanPool]);
  // The first pool says soon if there is no database, and the last gives a migration time.
  await pool
    .query("SELECT 1")
    .then(() => migrate(scanPool))
    .catch(async (error: unknown) => {
      await close();
      throw error;
    });

  return {
    label,
    writers: 2,
    query: async <Row>(sql: string, ...values: SqlValue[]) => (await pool.query(sql, values)).rows as Row[],
    async insertEvents(rows) {
      await writePool.query(
        INSERT,
        rows[0]!.map((_, column) => rows.map((row) => row[column])),
      );
    },
    // The commit keeps no row, but waits for the disk and for any standby as that of real events does.
    probe: async (rows) =>
      void (await writePool.query(`BEGIN; SAVEPOINT trial; ${trialEvents(rows)}; ROLLBACK TO trial; COMMIT`)),
    async *scanEvents(run) {
      const client = await scanPool.connect();
      let isClean = false;
      try {
        // A connection that fell silent in the pool is given up soon, since all who ask for this count wait for it.
        await client.query({ text: "BEGIN READ ONLY", query_timeout: QUERY_TIMEOUT } as pg.QueryConfig);
        await client.query(`DECLARE events NO SCROLL CURSOR FOR
          SELECT ${EVENT_COLUMNS} FROM expt_events WHERE run = ${run} ORDER BY user_id, goal, id`);
        for (let length = PAGE_SIZE; length === PAGE_SIZE;) {
          const { rows } = await client.query<EventValues>({
            text: `FETCH ${PAGE_SIZE} FROM events`,
            rowMode: "array",
          });
          length = rows.length;
          yield rows.map(toEvent);
        }
        await client.query("ROLLBACK");
        isClean = true;
      } finally {
        client.release(!isClean);
      }
    },
    close,
  };
}
