import pg from "pg";
import { type Driver, EVENT_COLUMNS, PAGE_SIZE, type SqlValue, type StoredEvent } from "./driver.js";
import { CREATE_VERSIONS, migrationFrom, READ_VERSION, type Versions } from "./migrations.js";

const DIALECT = {
  serial: "integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY",
  key: 'text COLLATE "C"',
  clustered: "",
};

// In the order of the key, so that two servers with the same retried batch cannot deadlock.
const INSERT = `
  INSERT INTO expt_events (run, ${EVENT_COLUMNS})
  SELECT * FROM unnest($1::int[], $2::text[], $3::text[], $4::text[], $5::text[],
                       $6::float8[], $7::float8[], $8::int2[], $9::text[], $10::text[],
                       $11::float8[], $12::int2[]) AS given (run, ${EVENT_COLUMNS})
  ORDER BY run, user_id COLLATE "C", goal COLLATE "C", id COLLATE "C"
  ON CONFLICT DO NOTHING`;

const ignore = (): void => {};

function createPool(connectionString: string, max: number, connectionTimeoutMillis: number): pg.Pool {
  const pool = new pg.Pool({
    connectionString,
    max,
    connectionTimeoutMillis,
    keepAlive: true,
    query_timeout: 120_000,
  });
  // A lost connection fails its next query, and the pool replaces it.
  return pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
}

async function migrate(pool: pg.Pool): Promise<void> {
  const client = await pool.connect();
  try {
    await client.query(
      `BEGIN; SELECT pg_advisory_xact_lock(hashtext('expt_migrations')); ${CREATE_VERSIONS}`,
    );
    const { rows } = await client.query<Versions>(READ_VERSION);
    await client.query(`${migrationFrom(rows[0]!, DIALECT)} COMMIT`);
  } finally {
    client.release(true);
  }
}

export async function openPostgres(url: string, label: string): Promise<Driver> {
  const pool = createPool(url, 6, 10_000);
  // Scans have connections of their own, so that readers of results cannot starve collecting.
  const scanPool = createPool(url, 2, 120_000);
  await migrate(pool);

  return {
    label,
    writers: 2,
    query: async <Row>(sql: string, ...values: SqlValue[]) => (await pool.query(sql, values)).rows as Row[],
    async insertEvents(rows) {
      await pool.query(
        INSERT,
        rows[0]!.map((_, column) => rows.map((row) => row[column])),
      );
    },
    async *scanEvents(run) {
      const client = await scanPool.connect();
      try {
        await client.query(`BEGIN READ ONLY; DECLARE events NO SCROLL CURSOR FOR
          SELECT ${EVENT_COLUMNS} FROM expt_events WHERE run = ${run} ORDER BY user_id, goal, id`);
        for (;;) {
          const { rows } = await client.query<StoredEvent>({
            text: `FETCH ${PAGE_SIZE} FROM events`,
            rowMode: "array",
          });
          yield rows;
          if (rows.length < PAGE_SIZE) return;
        }
      } finally {
        client.release((await client.query("ROLLBACK").then(ignore, (error: Error) => error)) ?? false);
      }
    },
    close: async () => void (await Promise.all([pool.end(), scanPool.end()])),
  };
}
