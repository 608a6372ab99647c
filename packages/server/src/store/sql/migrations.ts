export interface Dialect {
  /** A primary key that counts up. */
  serial: string;
  /** Text that is compared byte by byte. */
  key: string;
  /** Keeps a table in the order of its primary key. */
  clustered: string;
  /** Makes a trigger that runs a statement for each row that is deleted from a table. */
  afterDelete(table: string, name: string, statement: string): string;
  /** The present, in milliseconds since 1970. */
  now: string;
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

/**
 * Changes that an older server can live with. They are listed apart from the migrations, since it refuses a
 * version that it does not know, and must still start beside this one and after a rollback. A released entry never changes.
 */
const ADDITIONS: typeof MIGRATIONS = [
  () => `
    ALTER TABLE expt_events ADD COLUMN clock_gap double precision;
    ALTER TABLE expt_events ADD COLUMN sender smallint;`,
  ({ key }) =>
    `CREATE TABLE expt_pauses (experiment ${key} NOT NULL PRIMARY KEY, since double precision NOT NULL);`,
  ({ key, clustered, afterDelete, now }) => `
    CREATE TABLE expt_server_rules (digest text NOT NULL PRIMARY KEY, rules text NOT NULL);
    CREATE TABLE expt_date_locks (
      experiment ${key} NOT NULL,
      salt ${key} NOT NULL,
      revision integer NOT NULL,
      PRIMARY KEY (experiment, salt)
    );
    CREATE TABLE expt_lifted_pauses (
      experiment ${key} NOT NULL,
      since double precision NOT NULL,
      until double precision NOT NULL,
      PRIMARY KEY (experiment, since, until)
    );
    ${afterDelete(
      "expt_pauses",
      "expt_keep_lifted_pause",
      `INSERT INTO expt_lifted_pauses SELECT OLD.experiment, OLD.since, ${now}
       WHERE NOT EXISTS (SELECT 1 FROM expt_lifted_pauses WHERE experiment = OLD.experiment AND since = OLD.since)`,
    )};
    CREATE TABLE expt_goals (
      goal ${key} NOT NULL,
      week integer NOT NULL,
      bucket_by ${key} NOT NULL,
      user_id ${key} NOT NULL,
      id ${key} NOT NULL,
      via ${key} NOT NULL,
      linked_at double precision NOT NULL,
      time double precision NOT NULL,
      value double precision NOT NULL,
      clock_gap double precision NOT NULL,
      sender smallint NOT NULL,
      PRIMARY KEY (goal, week, bucket_by, user_id, id, via)
    ) ${clustered};
    CREATE UNIQUE INDEX expt_goals_by_user ON expt_goals (user_id, bucket_by, goal, id, via);
    CREATE TABLE expt_goal_times (
      goal ${key} NOT NULL,
      accounts ${key} NOT NULL,
      time double precision NOT NULL,
      PRIMARY KEY (goal, accounts, time)
    ) ${clustered};
    CREATE TABLE expt_links (
      user_id ${key} NOT NULL,
      previous_id ${key} NOT NULL,
      time double precision NOT NULL,
      arrival double precision NOT NULL,
      PRIMARY KEY (user_id, previous_id)
    ) ${clustered};
    CREATE INDEX expt_links_by_visitor ON expt_links (previous_id);
    CREATE TABLE expt_link_notes (
      previous_id ${key} NOT NULL,
      user_id ${key} NOT NULL,
      first_goal double precision NOT NULL,
      time double precision NOT NULL,
      arrival double precision NOT NULL,
      PRIMARY KEY (previous_id, user_id, first_goal)
    ) ${clustered};`,
];

export interface Versions {
  migrations: number;
  additions: number;
}

export const CREATE_VERSIONS = `
  CREATE TABLE IF NOT EXISTS expt_migrations (version integer PRIMARY KEY);
  CREATE TABLE IF NOT EXISTS expt_additions (version integer PRIMARY KEY)`;
export const READ_VERSION = `
  SELECT (SELECT coalesce(max(version), 0) FROM expt_migrations) AS migrations,
         (SELECT coalesce(max(version), 0) FROM expt_additions) AS additions`;

/** The SQL that brings a database of these versions up to date. */
export function migrationFrom({ migrations, additions }: Versions, dialect: Dialect): string {
  if (migrations > MIGRATIONS.length) {
    throw new Error(`its format is version ${migrations}, from a newer expt-server. Upgrade this one`);
  }
  const pending = (steps: typeof MIGRATIONS, table: string, done: number): string[] =>
    steps.map((step, index) => `${step(dialect)} INSERT INTO ${table} VALUES (${index + 1});`).slice(done);
  return [
    ...pending(MIGRATIONS, "expt_migrations", migrations),
    ...pending(ADDITIONS, "expt_additions", additions),
  ].join("\n");
}
