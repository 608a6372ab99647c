import { columnsOf, type Driver, PAGE_SIZE, type Table, trialEvents } from "./driver.js";
import { EVENT_COLUMNS, type EventValues, toEvents } from "./event-rows.js";
import { migrate } from "./postgres-migrate.js";
import { createPool, LONG_TIMEOUT, QUERY_TIMEOUT } from "./postgres-pool.js";
import { restrictAccess } from "./postgres-privileges.js";

/** In the order of the key, so that two servers with the same retried batch cannot deadlock. Of two copies the first counts. */
function insertInto(table: Table): string {
  const lists = Object.values(table.columns).map((type, index) => `$${index + 1}::${type}[]`);
  const order = table.key.map((column) =>
    table.columns[column] === "text" ? `${column} COLLATE "C"` : column,
  );
  return `
    INSERT INTO ${table.name} (${columnsOf(table)})
    SELECT ${columnsOf(table)} FROM unnest(${lists.join(", ")}) WITH ORDINALITY AS given (${columnsOf(table)}, place)
    ORDER BY ${order.join(", ")}, place
    ON CONFLICT DO NOTHING`;
}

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
    select: (columns, sql, ...values) =>
      pool.transaction(({ arrays }) => arrays(`SELECT ${columns} FROM (${sql}) AS selected`, values)),
    async insert(table, rows) {
      if (rows.length === 0) return;
      await writePool.query(
        insertInto(table),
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
        const fetchPage = (): Promise<EventValues[]> => snapshot.arrays(`FETCH ${PAGE_SIZE} FROM events`);
        for (let next: Promise<EventValues[]> | undefined = fetchPage(); next;) {
          const rows: EventValues[] = await next;
          // PostgreSQL reads the next page while this one is counted. If that fails, the next `await` tells.
          next = rows.length === PAGE_SIZE ? fetchPage() : undefined;
          next?.catch(() => {});
          yield toEvents(rows);
        }
        await snapshot.commit();
      } finally {
        snapshot.release();
      }
    },
    close,
  };
}
