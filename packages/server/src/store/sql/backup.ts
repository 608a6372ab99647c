import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf } from "../../model/errors.js";
import { openSqliteReadOnly } from "./sqlite-read-only.js";

/** Copies a SQLite database as it stands at one moment, while servers go on writing to it. It changes nothing there. */
export function backUp(source: string, target: string): void {
  if (source.includes("://")) throw new Error("backup is for SQLite. Use pg_dump for PostgreSQL.");
  if (!existsSync(source)) throw new Error(`There is no database ${source}. Name the server's with --db.`);
  if (existsSync(target)) throw new Error(`${target} exists already. Choose another name.`);

  // The copy gets its name only when it is whole. It holds the admin token, so it is for its owner alone.
  const partial = `${target}.${process.pid}.partial`;
  const database = openSqliteReadOnly(source);
  try {
    mkdirSync(dirname(target), { recursive: true });
    const descriptor = openSync(partial, "wx", 0o600);
    try {
      database.exec("SELECT 1 FROM expt_migrations");
      database.prepare("VACUUM INTO ?").run(partial);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(partial, target);
  } catch (error) {
    throw new Error(`Cannot copy ${source} to ${target}: ${messageOf(error)}.`, { cause: error });
  } finally {
    rmSync(partial, { force: true });
    database.close();
  }
}
