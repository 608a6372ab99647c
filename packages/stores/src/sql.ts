import type { AssignmentRecord, CacheOptions } from "@expt/runtime";
import { toRow } from "./rows.js";

export interface SqlStoreOptions extends CacheOptions {
  /** Starts the name of each table. Default `"expt_"`. */
  tablePrefix?: string | undefined;
}

export type SqlValue = string | number | null;

export interface Statements {
  /** The table that lists the migrations done. */
  versions: string;
  /** Entry `n` takes the tables from version `n` to `n + 1`. A released entry never changes. */
  migrations: readonly string[];
  get: string;
  getAll: string;
  set: string;
  /** Gives a row if there was no record. */
  insert: string;
  /** Gives a row if the record still had the values from `$7` on. For PostgreSQL only. */
  swap: string;
  deleteUser: string;
  getSettings: string;
  setSettings: string;
}

/** The SQL that PostgreSQL and SQLite share. Each statement that SQLite runs uses `$1`, `$2` and so on once and in order. */
export function statements(prefix = "expt_"): Statements {
  if (!/^[a-z_][a-z\d_]{0,39}$/.test(prefix)) {
    throw new TypeError("[expt] tablePrefix must be up to 40 lower-case letters, digits and underscores");
  }
  const records = `${prefix}assignments`;
  const cache = `${prefix}cached_settings`;
  const select = `SELECT experiment, cohort, salt, progress, meta_data FROM ${records} WHERE user_id = $1`;
  return {
    versions: `${prefix}store_migrations`,
    migrations: [
      `CREATE TABLE ${records} (
         user_id text NOT NULL,
         experiment text NOT NULL,
         cohort text NOT NULL,
         salt text,
         progress smallint NOT NULL,
         meta_data text,
         PRIMARY KEY (user_id, experiment)
       );
       CREATE TABLE ${cache} (sdk_key text NOT NULL PRIMARY KEY, cached text NOT NULL);`,
    ],
    get: `${select} AND experiment = $2`,
    getAll: select,
    set: `INSERT INTO ${records} AS held (user_id, experiment, cohort, salt, progress, meta_data)
          VALUES ($1, $2, $3, $4, $5, $6)
          ON CONFLICT (user_id, experiment) DO UPDATE
          SET cohort = excluded.cohort, salt = excluded.salt, progress = excluded.progress,
              meta_data = excluded.meta_data
          WHERE held.cohort <> excluded.cohort OR coalesce(held.salt, '') <> coalesce(excluded.salt, '')
             OR held.progress <= excluded.progress`,
    insert: `INSERT INTO ${records} (user_id, experiment, cohort, salt, progress, meta_data)
             VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT (user_id, experiment) DO NOTHING RETURNING 1`,
    swap: `UPDATE ${records} SET cohort = $3, salt = $4, progress = $5, meta_data = $6
           WHERE user_id = $1 AND experiment = $2 AND cohort = $7 AND salt IS NOT DISTINCT FROM $8
             AND progress = $9 AND meta_data IS NOT DISTINCT FROM $10
           RETURNING 1`,
    deleteUser: `DELETE FROM ${records} WHERE user_id = $1`,
    getSettings: `SELECT cached FROM ${cache} WHERE sdk_key = $1`,
    setSettings: `INSERT INTO ${cache} (sdk_key, cached) VALUES ($1, $2)
                  ON CONFLICT (sdk_key) DO UPDATE SET cached = excluded.cached`,
  };
}

/** The parameters of the statements `set` and `insert`, and the first of `swap`. */
export function valuesOf(record: AssignmentRecord): SqlValue[] {
  const { experiment, cohort, salt, progress, meta_data } = toRow(record);
  return [record.userId, experiment, cohort, salt, progress, meta_data];
}

/** The migrations still to run, each with the version that it leads to. */
export function pendingMigrations({ migrations, versions }: Statements, version: number): [number, string][] {
  if (version > migrations.length) {
    throw new Error(
      `[expt] ${versions} is at version ${version}, from a newer @expt/stores. Upgrade this one`,
    );
  }
  return migrations.map((sql, index): [number, string] => [index + 1, sql]).slice(version);
}
