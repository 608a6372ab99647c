import { messageOf } from "../../model/errors.js";
import { CREATE_VERSIONS, type Dialect, migrationFrom, READ_VERSION, type Versions } from "./migrations.js";
import type { Pool, Transaction } from "./postgres-pool.js";

const DIALECT: Dialect = {
  serial: "integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY",
  key: 'text COLLATE "C"',
  clustered: "",
  afterDelete: (table, name, statement) => `
    CREATE OR REPLACE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${statement}; RETURN NULL; END $$;
    CREATE TRIGGER ${name} AFTER DELETE ON ${table} FOR EACH ROW EXECUTE FUNCTION ${name}()`,
  now: "round(extract(epoch FROM clock_timestamp()) * 1000)",
};

const INSUFFICIENT_PRIVILEGE = "42501";

/** Makes servers that start together take turns at changing the tables, until the transaction ends. */
export const LOCK_LAYOUT = "SELECT pg_advisory_xact_lock(hashtext('expt_migrations'))";

/** The names of all the server's tables. */
export const TABLES = Array.from(
  (CREATE_VERSIONS + migrationFrom({ migrations: 0, additions: 0 }, DIALECT)).matchAll(
    /CREATE TABLE (?:IF NOT EXISTS )?(\w+)/g,
  ),
  ([, name]) => name!,
);

async function upgrade({ query }: Transaction): Promise<void> {
  const pending = async (): Promise<string> =>
    migrationFrom((await query<Versions>(READ_VERSION))[0]!, DIALECT);
  const [found] = await query<{ encoding: string; isLaidOut: boolean }>(
    `SELECT current_setting('server_encoding') AS encoding, to_regclass('expt_additions') IS NOT NULL AS "isLaidOut"`,
  );
  if (found!.encoding !== "UTF8") {
    throw new Error(
      `its encoding is ${found!.encoding}, which cannot hold every user id. Create it with ENCODING 'UTF8', and move any data with pg_dump`,
    );
  }
  if (found!.isLaidOut && !(await pending())) return;
  await query(`${LOCK_LAYOUT}; ${CREATE_VERSIONS}`);
  await query(await pending());
}

/** Brings the tables up to date. Where they already are, it needs no right to create anything. */
export async function migrate(pool: Pool): Promise<void> {
  try {
    await pool.transaction(upgrade);
  } catch (error) {
    if ((error as { cause?: { code?: string } }).cause?.code !== INSUFFICIENT_PRIVILEGE) throw error;
    throw new Error(
      `${messageOf(error)}. Its tables must be made or upgraded: start the server once as their owner`,
      { cause: error },
    );
  }
}
