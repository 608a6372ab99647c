import type { AssignmentRecord } from "@expt/runtime";
import { type Row, toRecord } from "./rows.js";
import {
  pendingMigrations,
  type SqlStoreOptions,
  type SqlValue,
  type Statements,
  statements,
  valuesOf,
} from "./sql.js";
import type { FullSyncStore } from "./types.js";

// With `declaration`, the compiler must be able to name these in an app that exports its store.
export type { FullSyncStore, SqlStoreOptions, SqlValue };

export interface Statement {
  all(...values: SqlValue[]): unknown[];
  run(...values: SqlValue[]): unknown;
}

/** A `Database` of `libsql` or `better-sqlite3`. */
export interface SqliteConnection {
  exec(sql: string): unknown;
  prepare(sql: string): Statement;
}

export type SqliteStoreOptions = SqlStoreOptions;
export type SqliteStore = FullSyncStore;

/** How long to wait for another process's write, in milliseconds. */
const BUSY_TIMEOUT = 5000;

/**
 * A synchronous store in a local file, which several processes may share. It turns the file's write-ahead
 * log on, and makes or upgrades its tables.
 *
 * @example
 * createClient({ settings, storage: sqliteStore(new Database("assignments.db")) });
 */
export function sqliteStore(
  database: SqliteConnection,
  { tablePrefix, ttl, alwaysUseCachedSettings }: SqliteStoreOptions = {},
): SqliteStore {
  if (typeof database?.prepare !== "function")
    throw new TypeError("[expt] sqliteStore needs an open Database");
  const sql = statements(tablePrefix);
  database.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT}`);
  useWriteAheadLog(database);
  migrate(database, sql);

  const prepare = (text: string): Statement => database.prepare(text.replace(/\$\d/g, "?"));
  const get = prepare(sql.get);
  const getAll = prepare(sql.getAll);
  const set = prepare(sql.set);
  const deleteUser = prepare(sql.deleteUser);
  const getSettings = prepare(sql.getSettings);
  const setSettings = prepare(sql.setSettings);

  /**
   * libsql never ends a prepared statement that has met a lock, and until it ends the connection commits nothing.
   * So the lock is taken through `exec`, by a write that changes nothing. A savepoint also nests in the app's transaction.
   */
  function whileLocked(write: () => unknown): void {
    try {
      database.exec(`SAVEPOINT expt; DELETE FROM ${sql.versions} WHERE 0`);
      write();
      database.exec("RELEASE expt");
    } catch (error) {
      undo(database, "ROLLBACK TO expt; RELEASE expt");
      throw error;
    }
  }

  function read(userId: string, experiment: string): AssignmentRecord | undefined {
    const [row] = get.all(userId, experiment) as Row[];
    return row && toRecord(userId, row);
  }

  return {
    canMerge: true,
    ttl,
    alwaysUseCachedSettings,
    get: read,
    getAll: (userId) => (getAll.all(userId) as Row[]).map((row) => toRecord(userId, row)),
    set: (record, merge) =>
      whileLocked(() => {
        const held = typeof merge === "function" && read(record.userId, record.experiment);
        set.run(...valuesOf(held ? merge(held) : record));
      }),
    deleteUser: (userId) => whileLocked(() => deleteUser.run(userId)),
    getSettings(sdkKey) {
      const [row] = getSettings.all(sdkKey) as { cached: string }[];
      return row && JSON.parse(row.cached);
    },
    setSettings: (cached) => whileLocked(() => setSettings.run(cached.sdkKey, JSON.stringify(cached))),
  };
}

function undo(database: SqliteConnection, rollback: string): void {
  try {
    database.exec(rollback);
  } catch {
    // After some faults, such as a full disk, SQLite has rolled back already. The first error is the one to tell.
  }
}

/** When two processes switch a new file at once, SQLite fails one of them without waiting. */
function useWriteAheadLog(database: SqliteConnection): void {
  const deadline = Date.now() + BUSY_TIMEOUT;
  for (;;) {
    try {
      return void database.exec("PRAGMA journal_mode = WAL");
    } catch (error) {
      if (Date.now() > deadline || !/locked|busy/i.test(String(error))) throw error;
    }
  }
}

function migrate(database: SqliteConnection, sql: Statements): void {
  database.exec("BEGIN IMMEDIATE");
  try {
    database.exec(`CREATE TABLE IF NOT EXISTS ${sql.versions} (version integer PRIMARY KEY)`);
    const [row] = database.prepare(`SELECT max(version) AS version FROM ${sql.versions}`).all();
    for (const [version, change] of pendingMigrations(sql, Number((row as { version: unknown }).version))) {
      database.exec(`${change} INSERT INTO ${sql.versions} VALUES (${version})`);
    }
    database.exec("COMMIT");
  } catch (error) {
    undo(database, "ROLLBACK");
    throw error;
  }
}
