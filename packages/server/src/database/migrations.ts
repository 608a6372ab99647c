export interface Dialect {
  /** A primary key that counts up. */
  serial: string;
  /** Text that is compared byte by byte. */
  key: string;
  /** Keeps a table in the order of its primary key. */
  clustered: string;
}

/** Entry `n` takes the database from version `n` to `n + 1`. A released entry never changes. */
const MIGRATIONS: readonly ((dialect: Dialect) => string)[] = [
  ({ serial, key, clustered }) => `
    CREATE TABLE expt_keys (name text NOT NULL PRIMARY KEY, secret text NOT NULL);
    CREATE TABLE expt_revisions (
      revision ${serial},
      source text NOT NULL,
      digest text NOT NULL,
      created double precision NOT NULL,
      body text NOT NULL
    );
    CREATE TABLE expt_runs (
      run ${serial},
      experiment ${key} NOT NULL,
      salt ${key} NOT NULL,
      UNIQUE (experiment, salt)
    );
    CREATE TABLE expt_events (
      run integer NOT NULL,
      user_id ${key} NOT NULL,
      goal ${key} NOT NULL,
      id ${key} NOT NULL,
      cohort text NOT NULL,
      time double precision NOT NULL,
      value double precision NOT NULL,
      forced smallint NOT NULL,
      split text,
      traits text,
      PRIMARY KEY (run, user_id, goal, id)
    ) ${clustered};`,
];

export const CREATE_VERSIONS = "CREATE TABLE IF NOT EXISTS expt_migrations (version integer PRIMARY KEY)";
export const READ_VERSION = "SELECT coalesce(max(version), 0) AS version FROM expt_migrations";

/** The SQL that brings a database of this version up to date. */
export function migrationFrom(version: number, dialect: Dialect): string {
  if (version > MIGRATIONS.length) {
    throw new Error(`its format is version ${version}, from a newer expt-server. Upgrade this one`);
  }
  return MIGRATIONS.map(
    (step, index) => `${step(dialect)} INSERT INTO expt_migrations VALUES (${index + 1});`,
  )
    .slice(version)
    .join("\n");
}
