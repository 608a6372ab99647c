import { createHash } from "node:crypto";
import { type CompiledExperiment, own, saltOf } from "@expt/runtime/internal";
import type { PublishedSettings } from "../model/published.js";
import { claimEnvironment } from "./environment.js";
import type { Driver } from "./sql/driver.js";

export interface Revision {
  revision: number;
  source: "file" | "publish";
  digest: string;
  body: string;
  settings: PublishedSettings;
}

/** Every version of the compiled settings. The newest is served. */
export interface Revisions {
  /** Asks the database each time, since another server may have published. */
  current(): Promise<Revision | undefined>;
  publish(settings: PublishedSettings): Promise<{ revision: number; changed: boolean }>;
  /** Serves the settings of a file. One that the database has seen before replaces nothing, and gives false if newer ones are served. */
  adoptFile(settings: PublishedSettings): Promise<boolean>;
  /** An experiment as it was last published, under this salt if one is given. */
  lastDefinition(
    name: string,
    salt?: string,
  ): Promise<{ experiment: CompiledExperiment; revision: Revision } | undefined>;
}

export const digestOf = (body: string): string => createHash("sha256").update(body).digest("base64url");

export function revisionsIn(driver: Driver): Revisions {
  let known: Revision | undefined;

  async function newestBefore(limit: number): Promise<Revision | undefined> {
    const [row] = await driver.query<Omit<Revision, "settings">>(
      "SELECT revision, source, digest, body FROM expt_revisions WHERE revision < $1 ORDER BY revision DESC LIMIT 1",
      limit,
    );
    return row && { ...row, settings: JSON.parse(row.body) };
  }

  async function current(): Promise<Revision | undefined> {
    const [row] = await driver.query<{ newest: number | null }>(
      "SELECT max(revision) AS newest FROM expt_revisions",
    );
    if (row!.newest !== null && row!.newest !== known?.revision) known = await newestBefore(row!.newest + 1);
    return known;
  }

  async function add(
    source: Revision["source"],
    settings: PublishedSettings,
  ): Promise<{ revision: number; changed: boolean }> {
    await claimEnvironment(driver, settings.environment);
    const body = JSON.stringify(settings);
    const [before, digest] = [await current(), digestOf(body)];
    const changed = before?.digest !== digest;
    if (!changed) return { revision: before.revision, changed };
    const [row] = await driver.query<{ revision: number }>(
      "INSERT INTO expt_revisions (source, digest, created, body) VALUES ($1, $2, $3, $4) RETURNING revision",
      ...[source, digest, Date.now(), body],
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
    async lastDefinition(name, salt) {
      for (let revision = await current(); revision; revision = await newestBefore(revision.revision)) {
        const experiment = own(revision.settings.experiments, name);
        if (experiment?.cohorts[0] && (salt === undefined || salt === saltOf(name, experiment)))
          return { experiment, revision };
      }
      return undefined;
    },
  };
}
