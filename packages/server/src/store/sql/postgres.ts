import { type Driver, PAGE_SIZE, trialEvents } from "./driver.js";
import { EVENT_COLUMNS, type EventValues, toEvent } from "./event-rows.js";
import { migrate } from "./postgres-migrate.js";
import { createPool, LONG_TIMEOUT, QUERY_TIMEOUT } from "./postgres-pool.js";
import { restrictAccess } from "./postgres-privileges.js";

// In the order of the key, so that two servers with the same retried batch cannot deadlock. Of two copies the first counts.
const INSERT = `
  INSERT INTO expt_events (run, ${EVENT_COLUMNS})
  SELECT run, ${EVENT_COLUMNS}
  FROM unnest($1::int[], $2::text[], $3::text[], $4::text[], $5::text[],
              $6::float8[], $7::float8[], $8::int2[], $9::text[], $10::text[],
              $11::float8[], $12::int2[]) WITH ORDINALITY AS given (run, ${EVENT_COLUMNS}, place)
  ORDER BY run, user_id COLLATE "C", goal COLLATE "C", id COLLATE "C", place
  ON CONFLICT DO NOTHING`;

export async function openPostgres(
  url: string,
  label: string,
  log: (message: string) => void,
): Promise<Driver> {
  // Each kind of work has connections of its own: readers of results cannot starve collecting, nor that the settings.
  const [pool, writePool, scanPool] = [
    createPool(url, 4, QUERY_TIMEOUT),
    createPool(url, 3, QUERY_TIMEOUT),
    createPool(url, 2, LONG_TIMEOUT),
  ];
  const close = async (): Promise<void> =>
    void (await Promise.all([pool, writePool, scanPool].map((one) => one.close())));
  // The first pool says soon if there is no database, and the last gives a migration time.
  await pool
    .query("SELECT 1")
    .then(() => migrate(scanPool))
    .then(() => restrictAccess(pool, log))
    .catch(async (error: unknown) => {
      await close();
      throw error;
    });

  return {
    label,
    writers: 2,
    query: (sql, ...values) => pool.query(sql, values),
    async insertEvents(rows) {
      await writePool.query(
        INSERT,
        rows[0]!.map((_, column) => rows.map((row) => row[column])),
      );
    },
    // The commit keeps no row, but waits for the disk and for any standby as that of real events does.
    probe: async (rows) =>
      void (await writePool.query(`SAVEPOINT trial; ${trialEvents(rows)}; ROLLBACK TO trial`)),
    async *scanEvents(run) {
      const snapshot = await scanPool.snapshot();
      try {
        await snapshot.query(`DECLARE events NO SCROLL CURSOR FOR
          SELECT ${EVENT_COLUMNS} FROM expt_events WHERE run = ${run} ORDER BY user_id, goal, id`);
        for (let length = PAGE_SIZE; length === PAGE_SIZE;) {
          const rows = await snapshot.arrays<EventValues>(`FETCH ${PAGE_SIZE} FROM events`);
          length = rows.length;
          yield rows.map(toEvent);
        }
        await snapshot.commit();
      } finally {
        snapshot.release();
      }
    },
    close,
  };
}
