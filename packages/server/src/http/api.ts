import { gzipSync } from "node:zlib";
import { type Context, Hono } from "hono";
import { accepts } from "hono/accepts";
import { compress } from "hono/compress";
import { findRun } from "../judge/find-run.js";
import { resultsFor } from "../judge/results.js";
import type { Sources } from "../judge/sources.js";
import { Refusal } from "../model/errors.js";
import { isStorable } from "../model/events.js";
import { distinct } from "../model/lists.js";
import type { Results } from "../model/results.js";
import { setPaused } from "../operate/pausing.js";
import type { Telemetry } from "../operate/telemetry.js";
import { readBatch } from "../receive/batch.js";
import { MAX_SETTINGS_BYTES, readSettings } from "../receive/settings.js";
import { toCsv } from "../show/csv.js";
import { exposuresCsv } from "../show/exposures-csv.js";
import { runQuota } from "../store/run-quota.js";
import type { Served } from "../store/served.js";
import { type Access, need } from "./access.js";
import { MAX_BODY_BYTES, readText } from "./body.js";
import { streamOf } from "./stream.js";

const gzipped = new WeakMap<Served, Uint8Array<ArrayBuffer>>();

const acceptsGzip = (context: Context): boolean =>
  accepts(context, { header: "Accept-Encoding", supports: ["gzip", "identity"], default: "identity" }) ===
  "gzip";

function sendSettings(context: Context, revision: Served): Response {
  context.header("etag", `"${revision.digest}"`);
  context.header("cache-control", "no-cache");
  context.header("vary", "accept-encoding");
  // `includes` also finds a tag that a proxy has made weak.
  if (context.req.header("if-none-match")?.includes(revision.digest)) return context.body(null, 304);
  context.header("content-type", "application/json");
  if (!acceptsGzip(context)) return context.body(revision.body);
  if (!gzipped.has(revision)) gzipped.set(revision, new Uint8Array(gzipSync(revision.body)));
  return context.body(gzipped.get(revision)!, 200, { "content-encoding": "gzip" });
}

const csvHeaders = (name: string): Record<string, string> => ({
  "content-type": "text/csv; charset=utf-8",
  "content-disposition": `attachment; filename="${name.replace(/[^\w-]+/g, "_")}.csv"`,
});

export const sendCsv = (context: Context, results: Results): Response =>
  context.body(toCsv(results), 200, csvHeaders(results.experiment));

/** The routes under `/v1`. */
export function apiRoutes(sources: Sources, access: Access, telemetry: Telemetry): Hono {
  const { events, goals, history, serving } = sources;
  const newRunCheck = runQuota(history, events);
  return new Hono()
    .get("/settings", async (context) => {
      need(access.isClient(context), "client");
      const revision = await serving.quick();
      if (!revision) throw new Refusal(404, "No settings have been published.");
      return sendSettings(context, revision);
    })
    .put("/settings", async (context) => {
      need(access.isAdmin(context), "admin");
      const settings = readSettings(await readText(context.req.raw, MAX_SETTINGS_BYTES));
      const published = await sources.revisions.publish(settings);
      const paused = [...((await serving.fresh())?.pauses.keys() ?? [])];
      return context.json({ ...published, ...(paused.length > 0 && { paused }) });
    })
    .on(["PUT", "DELETE"], "/experiments/:name/pause", async (context) => {
      need(access.isAdmin(context), "admin");
      return context.json(await setPaused(sources, context.req.param("name"), context.req.method === "PUT"));
    })
    .post("/events", async (context) => {
      need(access.isClient(context), "client");
      const time = Date.now();
      const text = await readText(context.req.raw, MAX_BODY_BYTES);
      const batch = await readBatch(text, {
        time,
        userAgent: context.req.header("user-agent"),
        settings: async () => (await serving.quick())?.settings,
        refusalOfRun: newRunCheck(),
        refusalOfShared: goals.absence,
      });
      await Promise.all([events.append(batch.events), goals.append([...batch.goals, ...batch.links])]);
      const { rejected } = batch;
      const accepted = batch.events.length + batch.goals.length + batch.links.length;
      telemetry.countEvents(accepted, rejected.length);
      return context.json({ accepted, rejected });
    })
    .get("/results/:experiment", compress(), async (context) => {
      need(await access.mayRead(context), "reader");
      const { by, salt, format } = context.req.query();
      if (format !== undefined && format !== "json" && format !== "csv")
        throw new Refusal(400, '"format" must be json or csv.');
      const results = await resultsFor(sources, { experiment: context.req.param("experiment"), salt, by });
      const accepted = accepts(context, {
        header: "Accept",
        supports: ["application/json", "text/csv"],
        default: "application/json",
      });
      return (format ?? accepted).endsWith("csv") ? sendCsv(context, results) : context.json(results);
    })
    .get("/goals", async (context) => {
      need(access.isAdmin(context), "admin");
      const { settings, serverOnly } = (await sources.revisions.current()) ?? {};
      return context.json({
        goals: (settings?.goals ?? []).map((name) => ({
          name,
          external: !!serverOnly?.externalGoals?.includes(name),
        })),
        bucketBy: distinct(
          Object.values(settings?.experiments ?? {}).flatMap(({ bucketBy }) => bucketBy ?? []),
        ),
      });
    })
    .get("/exposures/:experiment", async (context) => {
      need(access.isAdmin(context), "admin");
      const { run } = await findRun(sources, context.req.param("experiment"), context.req.query("salt"));
      const body = await streamOf(exposuresCsv(sources.firstExposures(run)), sources.log);
      return context.body(body, 200, csvHeaders(`${run.experiment}-exposures`));
    })
    .delete("/users/:id", async (context) => {
      need(access.isAdmin(context), "admin");
      const id = context.req.param("id");
      if (!isStorable(id)) return context.json({ erased: 0 });
      // The links go last, so that an erasure which fails and is repeated still lists them.
      const ofRuns = await events.erase(id);
      const { erased, linkedIds } = await goals.erase(id);
      return context.json({ erased: ofRuns + erased, ...(linkedIds.length > 0 && { linkedIds }) });
    });
}
