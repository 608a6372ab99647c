import { pathToFileURL } from "node:url";
import Database from "libsql";

/**
 * Opens a SQLite file so that nothing can write to it. An ordinary connection may checkpoint when it closes, and a
 * checkpoint that races with another process's write can corrupt the database in SQLite before 3.51.3.
 */
export function openSqliteReadOnly(file: string): Database.Database {
  // libsql ignores its `readonly` option, but passes a URI on to SQLite.
  const database = new Database(`${pathToFileURL(file).href}?mode=ro`);
  database.exec("PRAGMA busy_timeout = 30000");
  return database;
}
