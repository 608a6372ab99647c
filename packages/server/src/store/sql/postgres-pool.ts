import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { DatabaseFailure, messageOf } from "../../model/errors.js";

/** How long a statement may take, in milliseconds. A database that has fallen silent is noticed no sooner. */
export const QUERY_TIMEOUT = 10_000;
export const LONG_TIMEOUT = 120_000;
const CLOSE_TIMEOUT = 2000;

/** A transaction on a connection of its own. Whatever goes wrong in it rejects with a `DatabaseFailure`. */
export interface Transaction {
  query<Row>(sql: string, values?: unknown[]): Promise<Row[]>;
  /** Gives each row as the list of its values. */
  arrays<Row>(sql: string, values?: unknown[]): Promise<Row[]>;
  commit(): Promise<void>;
  /** Must be called in the end. It rolls back unless `commit` has succeeded. */
  release(): void;
}

/** At a stricter isolation level, an insert that meets another server's fails where it should do nothing. */
const DEFAULT_MODE = "ISOLATION LEVEL READ COMMITTED";

/** Connections to PostgreSQL. Every statement runs in a transaction, which carries the settings. */
export interface Pool {
  /** Runs one statement, and commits it. */
  query<Row>(sql: string, values?: unknown[]): Promise<Row[]>;
  /** Commits if `work` succeeds. */
  transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result>;
  /** Begins a read-only transaction, in which all statements and cursors see the same data. */
  snapshot(): Promise<Transaction>;
  close(): Promise<void>;
}

const ignore = (): void => {};

function fail(error: unknown): never {
  throw new DatabaseFailure(messageOf(error), { cause: error });
}

/**
 * These end with the transaction, since a pooler such as PgBouncer may then give the session to another client.
 * A statement that waits for a lock would outlive its client's timeout and keep its connection. A commit that does
 * not wait for the disk must not be acknowledged. And times and values must come back unrounded.
 */
const localSettings = (timeout: number): string => `
  SET LOCAL lock_timeout = ${timeout / 2};
  SET LOCAL extra_float_digits = 3;
  SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'`;

/** `timeout` is for each statement, in milliseconds. */
export function createPool(connectionString: string, max: number, timeout: number): Pool {
  const pool = new pg.Pool({
    connectionString,
    max,
    connectionTimeoutMillis: timeout,
    keepAlive: true,
    allowExitOnIdle: true,
    query_timeout: timeout,
  });
  // A lost connection fails its next query, and the pool replaces it.
  pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));

  async function begin(opening: string): Promise<Transaction> {
    const client = await pool.connect().catch(fail);
    const run = <Row>(config: object): Promise<Row[]> =>
      client.query(config as pg.QueryConfig).then(({ rows }) => rows as Row[], fail);
    let isCommitted = false;
    const transaction: Transaction = {
      query: (text, values) => run({ text, values }),
      arrays: (text, values) => run({ text, values, rowMode: "array" }),
      async commit() {
        await run({ text: "COMMIT" });
        isCommitted = true;
      },
      // Closing the connection rolls back without waiting for a database that may be silent.
      release: () => client.release(!isCommitted),
    };
    try {
      // A connection that fell silent in the pool is given up soon, even where statements may take long.
      await run({ text: `${opening}; ${localSettings(timeout)}`, query_timeout: QUERY_TIMEOUT });
      return transaction;
    } catch (error) {
      transaction.release();
      throw error;
    }
  }

  const transaction: Pool["transaction"] = async (work) => {
    // A server that is cut off before its commit must not keep its locks from the others.
    const open = await begin(
      `BEGIN ${DEFAULT_MODE}; SET LOCAL idle_in_transaction_session_timeout = ${timeout}`,
    );
    try {
      const result = await work(open);
      await open.commit();
      return result;
    } finally {
      open.release();
    }
  };

  return {
    transaction,
    query: (sql, values) => transaction(({ query }) => query(sql, values)),
    snapshot: () => begin("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"),
    // A silent database never answers the goodbye, which must not keep the process from ending.
    async close() {
      const ended = new AbortController();
      await Promise.race([
        pool.end(),
        sleep(CLOSE_TIMEOUT, undefined, { signal: ended.signal }).catch(ignore),
      ]).finally(() => ended.abort());
    },
  };
}
