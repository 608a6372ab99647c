import type { AssignmentRecord } from "@expt/runtime";
import { type Row, toRecord } from "./rows.js";
import { pendingMigrations, type SqlStoreOptions, type SqlValue, statements, valuesOf } from "./sql.js";
import { mergeInto } from "./swap.js";
import type { FullAsyncStore } from "./types.js";

// With `declaration`, the compiler must be able to name these in an app that exports its store.
export type { FullAsyncStore, SqlStoreOptions, SqlValue };

/** A `Pool` or `Client` of `pg`. */
export interface PostgresConnection {
  query(text: string, values?: SqlValue[]): Promise<{ rows: unknown[] }>;
}

export type PostgresStoreOptions = SqlStoreOptions;

export type PostgresStore = FullAsyncStore & {
  /** Makes or upgrades the tables. The first use does so too; call this where only a deploy step has the rights. */
  migrate(): Promise<void>;
};

/** At a strict isolation level, one of two statements that meet is undone with this code, and must run again. */
const SERIALIZATION_FAILURE = "40001";
const ATTEMPTS = 20;

/**
 * An asynchronous store on your own PostgreSQL connection.
 *
 * @example
 * createClient({ settings, storage: postgresStore(new pg.Pool()) });
 */
export function postgresStore(
  connection: PostgresConnection,
  { tablePrefix, ttl, alwaysUseCachedSettings }: PostgresStoreOptions = {},
): PostgresStore {
  if (typeof connection?.query !== "function")
    throw new TypeError("[expt] postgresStore needs a pg Pool or Client");
  const sql = statements(tablePrefix);
  const rowsOf = async <T>(text: string, values: SqlValue[]): Promise<T[]> =>
    (await connection.query(text, values)).rows as T[];
  let migrated: Promise<void> | undefined;

  async function currentVersion(): Promise<number> {
    const [table] = await rowsOf<{ id: unknown }>("SELECT to_regclass($1) AS id", [sql.versions]);
    if (!table?.id) return 0;
    const [row] = await rowsOf<{ version: number | null }>(
      `SELECT max(version) AS version FROM ${sql.versions}`,
      [],
    );
    return row?.version ?? 0;
  }

  async function runMigrations(): Promise<void> {
    for (const [version, change] of pendingMigrations(sql, await currentVersion())) {
      // One text is one transaction on one connection, even through a pool. The lock makes servers take turns.
      // The key tells whether another came first: at a strict isolation level, a SELECT would not see its row.
      await connection.query(`
        SELECT pg_advisory_xact_lock(hashtext('${sql.versions}'));
        CREATE TABLE IF NOT EXISTS ${sql.versions} (version integer PRIMARY KEY);
        DO $$ BEGIN
          BEGIN
            INSERT INTO ${sql.versions} VALUES (${version});
          EXCEPTION WHEN unique_violation THEN RETURN;
          END;
          ${change}
        END $$`);
    }
  }

  const migrate = (): Promise<void> =>
    (migrated ??= runMigrations().catch((error: unknown) => {
      migrated = undefined;
      throw error;
    }));

  async function query<T>(text: string, ...values: SqlValue[]): Promise<T[]> {
    await migrate();
    for (let attempt = 1; ; attempt++) {
      try {
        return await rowsOf<T>(text, values);
      } catch (error) {
        if ((error as { code?: string }).code !== SERIALIZATION_FAILURE || attempt === ATTEMPTS) throw error;
      }
    }
  }

  async function swap(expected: Row | undefined, record: AssignmentRecord): Promise<true | Row | undefined> {
    const values = valuesOf(record);
    const written = await (expected
      ? query(sql.swap, ...values, expected.cohort, expected.salt, expected.progress, expected.meta_data)
      : query(sql.insert, ...values));
    return written.length > 0 || (await query<Row>(sql.get, record.userId, record.experiment))[0];
  }

  return {
    canMerge: true,
    ttl,
    alwaysUseCachedSettings,
    migrate,
    async get(userId, experiment) {
      const [row] = await query<Row>(sql.get, userId, experiment);
      return row && toRecord(userId, row);
    },
    getAll: async (userId) => (await query<Row>(sql.getAll, userId)).map((row) => toRecord(userId, row)),
    async set(record, merge) {
      if (typeof merge !== "function") await query(sql.set, ...valuesOf(record));
      else await mergeInto<Row>({ swap, decode: (row) => toRecord(record.userId, row) }, record, merge);
    },
    deleteUser: async (userId) => void (await query(sql.deleteUser, userId)),
    async getSettings(sdkKey) {
      const [row] = await query<{ cached: string }>(sql.getSettings, sdkKey);
      return row && JSON.parse(row.cached);
    },
    setSettings: async (cached) => void (await query(sql.setSettings, cached.sdkKey, JSON.stringify(cached))),
  };
}
