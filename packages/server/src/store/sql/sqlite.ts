import { closeSync, existsSync, mkdirSync, openSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import Database from "libsql";
import { isList } from "@expt/runtime/internal";
import { DatabaseFailure, messageOf } from "../../model/errors.js";
import { slicesOf } from "../../model/lists.js";
import { columnsOf, type Driver, type Parameter, trialEvents } from "./driver.js";
import { pagesOfRun } from "./event-rows.js";
import { CREATE_VERSIONS, type Dialect, migrationFrom, READ_VERSION, type Versions } from "./migrations.js";

const DIALECT: Dialect = {
  serial: "integer PRIMARY KEY",
  key: "text",
  clustered: "WITHOUT ROWID",
  afterDelete: (table, name, statement) =>
    `CREATE TRIGGER ${name} AFTER DELETE ON ${table} BEGIN ${statement}; END`,
  now: "round((julianday('now') - julianday('1970-01-01')) * 86400000)",
};
/** How long to wait for another process's lock, in milliseconds. */
const BUSY_TIMEOUT = 5000;
const PROBE_TIMEOUT = 1000;
const BUSY_STEP = 20;
/** A transaction stops this whole process, so a longer insert takes several, and other requests are served in between. */
const ROWS_IN_A_TRANSACTION = 1000;

const IS_LAID_OUT = "SELECT 1 FROM sqlite_master WHERE name = 'expt_additions'";

/** SQLite has no arrays, so a list travels as JSON. */
const inOwnDialect = (sql: string): string =>
  sql.replace(/= ANY\(\$\d+\)/g, "IN (SELECT value FROM json_each(?))").replace(/\$\d+/g, "?");
const bindable = (values: Parameter[]): unknown[] =>
  values.map((value) => (isList(value) ? JSON.stringify(value) : value));

/** Rows leave SQLite as one JSON text, which is several times as fast as the driver's rows. */
function asJson(columns: string, sql: string): string {
  // The value is printed in full, since SQLite's JSON would round it to 15 digits. Times print faster as integers.
  const fields = columns
    .replace("value", "iif(value, json(quote(value)), 0)")
    .replace(/\b(time|clock_gap|linked_at)\b/g, "CAST($1 AS integer)");
  return `SELECT json_group_array(json_array(${fields})) AS json FROM (${sql})`;
}

/** Marks what SQLite throws as a failure of the database. JavaScript's own kinds of error come from bugs, and stay as they are. */
function inSqlite<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if ([TypeError, RangeError, ReferenceError, SyntaxError].some((kind) => error instanceof kind))
      throw error;
    throw new DatabaseFailure(messageOf(error), { cause: error });
  }
}

/**
 * Moves the write-ahead log into the file, unless another connection has it open. A checkpoint that races with
 * another process's write can corrupt the database in SQLite before 3.51.3, so the last one to leave does it.
 */
function checkpointIfAlone(database: Database.Database): void {
  try {
    database.exec(
      "PRAGMA locking_mode = EXCLUSIVE; BEGIN IMMEDIATE; COMMIT; PRAGMA wal_checkpoint(TRUNCATE)",
    );
  } finally {
    // libsql keeps a closed connection until its statements are collected. The read gives up the lock now.
    database.exec("PRAGMA locking_mode = NORMAL; PRAGMA schema_version");
  }
}

/** Tries again while another process holds a lock. SQLite's own waiting would stop the whole server meanwhile. */
async function patiently<T>(attempt: () => T, patience = BUSY_TIMEOUT): Promise<T> {
  for (const deadline = performance.now() + patience; ; await sleep(BUSY_STEP)) {
    try {
      return inSqlite(attempt);
    } catch (error) {
      if (performance.now() > deadline || !/locked|busy/i.test(String(error))) throw error;
    }
  }
}

export async function openSqlite(file: string): Promise<Driver> {
  const path = resolve(file);
  mkdirSync(dirname(path), { recursive: true });
  // The file holds the admin token, so a new one is for its owner alone.
  // An existing one is left alone, since closing it would drop every lock that this process holds on it.
  if (!existsSync(path)) closeSync(openSync(path, "a", 0o600));
  const database = new Database(path);
  await patiently(() =>
    database.exec(`
      PRAGMA busy_timeout = 0;
      PRAGMA journal_mode = WAL;
      PRAGMA synchronous = FULL;
      PRAGMA secure_delete = ON;
      PRAGMA cache_size = -32000;`),
  );

  const statements = new Map<string, Database.Statement>();
  function prepared(sql: string): Database.Statement {
    if (!statements.has(sql)) statements.set(sql, database.prepare(inOwnDialect(sql)));
    return statements.get(sql)!;
  }

  /**
   * libsql leaves a prepared statement that meets a lock unfinished, and nothing on its connection then commits.
   * So locks are taken only by `exec`, which cleans up after itself, before any such statement runs.
   */
  function transaction<T>(kind: "read" | "write", work: () => T, patience?: number): Promise<T> {
    return patiently(() => {
      try {
        database.exec(kind === "read" ? "BEGIN; PRAGMA schema_version" : "BEGIN IMMEDIATE");
        const result = work();
        if (kind === "write") database.exec("COMMIT");
        return result;
      } catch (error) {
        if (!/locked|busy/i.test(String(error))) statements.clear();
        throw error;
      } finally {
        if (database.inTransaction) database.exec("ROLLBACK");
      }
    }, patience);
  }

  const pending = (): string => migrationFrom(database.prepare(READ_VERSION).all()[0] as Versions, DIALECT);
  // Tables that are up to date need no write lock, which another process may hold for long.
  if (await transaction("read", () => database.prepare(IS_LAID_OUT).all().length === 0 || pending()))
    await transaction("write", () => {
      database.exec(CREATE_VERSIONS);
      database.exec(pending());
    });

  /** Another process's reader may be in the way, and then the next one does it. */
  const checkpoint = (): void => void inSqlite(() => database.exec("PRAGMA wal_checkpoint(TRUNCATE)"));

  const select: Driver["select"] = (columns, sql, ...values) =>
    transaction("read", () =>
      JSON.parse((prepared(asJson(columns, sql)).get(bindable(values)) as { json: string }).json),
    );

  return {
    label: path,
    writers: 1,
    query: <Row>(sql: string, ...values: Parameter[]) =>
      transaction(
        /^\s*SELECT/.test(sql) ? "read" : "write",
        () => prepared(sql).all(bindable(values)) as Row[],
      ),
    select,
    async insert(table, rows) {
      const sql = `INSERT OR IGNORE INTO ${table.name} (${columnsOf(table)}) VALUES (${columnsOf(table).replace(/\w+/g, "?")})`;
      for (const slice of slicesOf(rows, ROWS_IN_A_TRANSACTION)) {
        await transaction("write", () => {
          const insert = prepared(sql);
          for (const row of slice) insert.run(row);
        });
        await nextTurn();
      }
    },
    // Only a commit that changes pages finds out that the disk is full or read-only.
    probe: (rows) =>
      transaction(
        "write",
        () => void database.exec(`${trialEvents(rows)}; DELETE FROM expt_events WHERE run = 0`),
        PROBE_TIMEOUT,
      ),
    scanEvents: (run) => pagesOfRun({ select }, run),
    scrub: checkpoint,
    async close() {
      await patiently(() => checkpointIfAlone(database), 0).catch(() => {});
      database.close();
    },
  };
}
