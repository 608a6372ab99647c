import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Connect, ResolvedConfig } from "vite";
import { realPath } from "../support/files.js";

// The server's database holds the admin token, and Vite hands out any file of the workspace. A database or a backup
// may have any name, which `server.fs.deny` cannot cover, so it is known by its content. An app's own SQLite files pass.

const DEFAULT_NAME = /^expt\.db(?![a-z\d])/i;
const COMPANION_SUFFIX = /-(wal|shm|journal)$/i;
/** The files that make up nearly all requests, and that need not be opened. */
const WEB_FILE = /\.([cm]?[jt]sx?|vue|svelte|astro|s?css|html|json|map|svg|png|jpe?g|webp|woff2?)$/i;
const SQLITE_HEADER = "SQLite format 3\0";
const SERVER_TABLE = /expt_(keys|migrations)/;
const CHUNK_BYTES = 2 ** 20;
const OVERLAP_BYTES = 32;

export const exposedDatabase = (file: string): string =>
  `[expt] ${basename(file)} belongs to expt-server's database, which holds the admin token, so it is not handed out.`;

/** Whether a file starts with `header` and names one of the server's tables. */
function namesServerTable(file: string, header: string): boolean {
  const descriptor = openSync(file, "r");
  try {
    const textAt = (position: number, length: number): string => {
      const buffer = Buffer.allocUnsafe(length);
      return buffer.toString("latin1", 0, readSync(descriptor, buffer, 0, length, position));
    };
    if (textAt(0, header.length) !== header) return false;
    for (let position = 0; ; position += CHUNK_BYTES - OVERLAP_BYTES) {
      const text = textAt(position, CHUNK_BYTES);
      if (SERVER_TABLE.test(text)) return true;
      if (text.length < CHUNK_BYTES) return false;
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The answers for files that have not changed since, because an app may read a large database of its own in many parts. */
const answers = new Map<string, { version: string; isServers: boolean }>();

function hasServerTables(file: string, header: string): boolean {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return false;
  const version = `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
  if (answers.get(file)?.version !== version)
    answers.set(file, { version, isServers: namesServerTable(file, header) });
  return answers.get(file)!.isServers;
}

/** Whether a path is a database of expt-server, a backup of one, or a file that SQLite keeps beside one. */
export function isServerDatabase(path: string): boolean {
  if (WEB_FILE.test(path) || !existsSync(path)) return false;
  const file = realPath(path);
  if (DEFAULT_NAME.test(basename(file))) return true;
  const main = file.replace(COMPANION_SUFFIX, "");
  try {
    // A new database has its tables only in its write-ahead log.
    return hasServerTables(main, SQLITE_HEADER) || hasServerTables(`${main}-wal`, "");
  } catch (error) {
    // Vite cannot read such a file either.
    if ((error as NodeJS.ErrnoException).code === "EACCES") return false;
    throw error;
  }
}

/** The files that Vite may answer a request with. */
function filesFor({ root, publicDir, base, resolve }: ResolvedConfig, url: string): string[] {
  const written = url.replace(/[?#].*/s, "");
  const decoded = [written, new URL(`http://localhost/${written.slice(1)}`).pathname].flatMap((path) => {
    try {
      return [path, decodeURI(path), decodeURIComponent(path)];
    } catch {
      return [path];
    }
  });
  const paths = decoded
    .flatMap((path) => [path, path.startsWith(base) ? path.slice(base.length - 1) : path])
    .flatMap((path) => [
      path,
      ...resolve.alias.map(({ find, replacement }) => path.replace(find, replacement)),
    ])
    .map((path) => path.replace(/[/\\]+$/, ""));
  return [...new Set(paths)].flatMap((path) => [
    path.replace(/^\/@fs(\/(?=[a-z]:))?/i, ""),
    join(root, path),
    ...(publicDir ? [join(publicDir, path)] : []),
  ]);
}

/** A middleware that belongs before Vite's own. It covers the public folder too, which `server.fs.deny` does not. */
export const denyDatabase =
  (config: ResolvedConfig): Connect.NextHandleFunction =>
  (request, response, next) => {
    const file = filesFor(config, request.url ?? "/").find(isServerDatabase);
    if (!file) return next();
    response.writeHead(403, { "content-type": "text/plain; charset=utf-8" }).end(exposedDatabase(file));
  };

/** A database that a build would copy into its output. */
export function databaseInPublicFolder({ publicDir, build }: ResolvedConfig): string | undefined {
  if (!publicDir || !build.copyPublicDir || !existsSync(publicDir)) return undefined;
  return readdirSync(publicDir, { recursive: true, encoding: "utf8" })
    .map((name) => join(publicDir, name))
    .find(isServerDatabase);
}
