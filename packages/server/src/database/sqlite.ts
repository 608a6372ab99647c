import { closeSync, mkdirSync, openSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import Database from "libsql";
import { type Driver, EVENT_COLUMNS, PAGE_SIZE, type SqlValue, type StoredEvent } from "./driver.js";
import { CREATE_VERSIONS, migrationFrom, READ_VERSION, type Versions } from "./migrations.js";

const DIALECT = { serial: "integer PRIMARY KEY", key: "text", clustered: "WITHOUT ROWID" };

export function openSqlite(file: string): Driver {
  const path = resolve(file);
  mkdirSync(dirname(path), { recursive: true });
  // The file holds the admin token, so a new one is for its owner alone.
  closeSync(openSync(path, "a", 0o600));
  const database = new Database(path);
  database.exec(`
    PRAGMA busy_timeout = 5000;
    PRAGMA journal_mode = WAL;
    PRAGMA synchronous = FULL;
    PRAGMA secure_delete = ON;
    PRAGMA cache_size = -32000;`);

  function transaction(work: () => void): void {
    database.exec("BEGIN IMMEDIATE");
    try {
      work();
      database.exec("COMMIT");
    } finally {
      if (database.inTransaction) database.exec("ROLLBACK");
    }
  }

  transaction(() => {
    database.exec(CREATE_VERSIONS);
    const [row] = database.prepare(READ_VERSION).all() as [Versions];
    database.exec(migrationFrom(row, DIALECT));
  });

  const statements = new Map<string, Database.Statement>();
  const insert = database.prepare(
    `INSERT OR IGNORE INTO expt_events (run, ${EVENT_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
  );
  // A page leaves SQLite as one JSON text, which is several times as fast as the driver's rows. The
  // value is printed in full, since SQLite's JSON would round it to 15 digits.
  const page = database.prepare(`
    SELECT json_group_array(json_array(${EVENT_COLUMNS.replace("value", "iif(value, json(quote(value)), 0)")})) AS json
    FROM (SELECT * FROM expt_events WHERE run = ? AND (user_id, goal, id) > (?, ?, ?)
          ORDER BY user_id, goal, id LIMIT ${PAGE_SIZE})`);

  return {
    label: path,
    writers: 1,
    async query<Row>(sql: string, ...values: SqlValue[]) {
      if (!statements.has(sql)) statements.set(sql, database.prepare(sql.replace(/\$\d/g, "?")));
      return statements.get(sql)!.all(values) as Row[];
    },
    insertEvents: async (rows) => transaction(() => rows.forEach((row) => insert.run(row))),
    async *scanEvents(run) {
      for (let after = ["", "", ""]; ; await nextTurn()) {
        const events: StoredEvent[] = JSON.parse((page.get(run, ...after) as { json: string }).json);
        yield events;
        if (events.length < PAGE_SIZE) return;
        after = events.at(-1)!.slice(0, 3) as string[];
      }
    },
    scrub: () => void database.exec("PRAGMA wal_checkpoint(TRUNCATE)"),
    async close() {
      database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
      database.close();
    },
  };
}
