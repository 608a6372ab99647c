import { createHash } from "node:crypto";
import { divide, type PublishedSettings, type ServerOnly } from "../model/published.js";
import { claimEnvironment } from "./environment.js";
import type { Driver } from "./sql/driver.js";

export interface Revision {
  revision: number;
  source: "file" | "publish";
  digest: string;
  /** When it was published, in milliseconds since 1970. */
  created: number;
  /** What clients get, as JSON and parsed. */
  body: string;
  settings: PublishedSettings;
  serverOnly: ServerOnly;
}

/** Every version of the compiled settings. The newest is served. */
export interface Revisions {
  /** Asks the database each time, since another server may have published. */
  current(): Promise<Revision | undefined>;
  publish(settings: PublishedSettings): Promise<{ revision: number; changed: boolean }>;
  /** Serves the settings of a file. One that the database has seen before replaces nothing, and gives false if newer ones are served. */
  adoptFile(settings: PublishedSettings): Promise<boolean>;
  /** The first revision with at least this number. */
  from(number: number): Promise<Revision | undefined>;
}

export const digestOf = (body: string): string => createHash("sha256").update(body).digest("base64url");

/** `prepare` runs before new settings are stored, and may refuse them. */
export function revisionsIn(
  driver: Driver,
  prepare: (settings: PublishedSettings) => Promise<void>,
): Revisions {
  let known: Revision | undefined;

  async function from(number: number): Promise<Revision | undefined> {
    const [row] = await driver.query<Omit<Revision, "settings" | "serverOnly"> & { rules: string | null }>(
      `SELECT revision, source, digest, created, body, (SELECT rules FROM expt_server_rules WHERE digest = revisions.digest) AS rules
       FROM expt_revisions AS revisions WHERE revision >= $1 ORDER BY revision LIMIT 1`,
      number,
    );
    if (!row) return undefined;
    const { rules, ...stored } = row;
    return { ...stored, settings: JSON.parse(row.body), serverOnly: JSON.parse(rules ?? "{}") };
  }

  async function current(): Promise<Revision | undefined> {
    const [row] = await driver.query<{ newest: number | null }>(
      "SELECT max(revision) AS newest FROM expt_revisions",
    );
    if (row!.newest !== null && row!.newest !== known?.revision) known = await from(row!.newest);
    return known;
  }

  async function add(
    source: Revision["source"],
    settings: PublishedSettings,
  ): Promise<{ revision: number; changed: boolean }> {
    await claimEnvironment(driver, settings.environment);
    const [before, digest] = [await current(), digestOf(JSON.stringify(settings))];
    const changed = before?.digest !== digest;
    if (!changed) return { revision: before.revision, changed };
    await prepare(settings);
    const [forClients, serverOnly] = divide(settings);
    // These come first, so that no server finds the revision without them.
    if (serverOnly)
      await driver.query(
        "INSERT INTO expt_server_rules VALUES ($1, $2) ON CONFLICT DO NOTHING",
        digest,
        JSON.stringify(serverOnly),
      );
    const [row] = await driver.query<{ revision: number }>(
      "INSERT INTO expt_revisions (source, digest, created, body) VALUES ($1, $2, $3, $4) RETURNING revision",
      ...[source, digest, Date.now(), JSON.stringify(forClients)],
    );
    await current();
    return { revision: row!.revision, changed };
  }

  return {
    current,
    publish: (settings) => add("publish", settings),
    async adoptFile(settings) {
      const digest = digestOf(JSON.stringify(settings));
      const seen = await driver.query("SELECT 1 FROM expt_revisions WHERE digest = $1", digest);
      if (seen.length > 0) return (await current())?.digest === digest;
      await add("file", settings);
      return true;
    },
    from: async (number) => (number === known?.revision ? known : from(number)),
  };
}
