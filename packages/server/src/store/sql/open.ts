import { messageOf } from "../../model/errors.js";
import type { Driver } from "./driver.js";

export const DEFAULT_DATABASE = "expt.db";

/** Opens a SQLite file or a `postgres://` URL, and brings its tables up to date. */
export async function openDatabase(location: string): Promise<Driver> {
  const scheme = /^(\w+):\/\//.exec(location)?.[1];
  // Without the user, the password and the query, which may hold one too.
  const label = scheme ? location.replace(/\/\/.*@/s, "//").replace(/\?.*/s, "") : location;
  try {
    if (!scheme) return await (await import("./sqlite.js")).openSqlite(location);
    if (!/^postgres(ql)?$/.test(scheme)) throw new Error("expected a file or a postgres:// URL");
    return await (await import("./postgres.js")).openPostgres(location, label);
  } catch (error) {
    throw new Error(`Cannot open the database ${label}: ${messageOf(error)}.`, { cause: error });
  }
}
