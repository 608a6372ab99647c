import { messageOf } from "../../model/errors.js";
import type { Driver } from "./driver.js";

export const DEFAULT_DATABASE = "expt.db";

type Openers<Opened> = Record<"sqlite" | "postgres", (label: string) => Promise<Opened>>;

async function withEngine<Opened>(location: string, { sqlite, postgres }: Openers<Opened>): Promise<Opened> {
  const scheme = /^(\w+):\/\//.exec(location)?.[1];
  // Without the user, the password and the query, which may hold one too.
  const label = scheme ? location.replace(/\/\/.*@/s, "//").replace(/\?.*/s, "") : location;
  try {
    if (scheme && !/^postgres(ql)?$/.test(scheme)) throw new Error("expected a file or a postgres:// URL");
    return await (scheme ? postgres : sqlite)(label);
  } catch (error) {
    throw new Error(`Cannot open the database ${label}: ${messageOf(error)}.`, { cause: error });
  }
}

/** Opens a SQLite file or a `postgres://` URL, and brings its tables up to date. */
export const openDatabase = (location: string, log: (message: string) => void = () => {}): Promise<Driver> =>
  withEngine(location, {
    sqlite: async () => (await import("./sqlite.js")).openSqlite(location),
    postgres: async (label) => (await import("./postgres.js")).openPostgres(location, label, log),
  });

/** Runs one query on a database that servers may be using. It changes nothing there, and migrates nothing. */
export const readOnce = <Row>(location: string, sql: string): Promise<Row[]> =>
  withEngine(location, {
    async sqlite() {
      const database = (await import("./sqlite-read-only.js")).openSqliteReadOnly(location);
      try {
        return database.prepare(sql).all() as Row[];
      } finally {
        database.close();
      }
    },
    async postgres() {
      const { createPool, QUERY_TIMEOUT } = await import("./postgres-pool.js");
      const pool = createPool(location, 1, QUERY_TIMEOUT);
      return pool.query<Row>(sql).finally(pool.close);
    },
  });
