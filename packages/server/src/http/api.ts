import { gzipSync } from "node:zlib";
import { type Context, Hono } from "hono";
import { accepts } from "hono/accepts";
import { compress } from "hono/compress";
import { resultsFor, type Sources } from "../judge/results.js";
import { Refusal } from "../model/errors.js";
import { isStorable } from "../model/events.js";
import type { Results } from "../model/results.js";
import { setPaused } from "../operate/pausing.js";
import type { Telemetry } from "../operate/telemetry.js";
import { readBatch } from "../receive/batch.js";
import { MAX_SETTINGS_BYTES, readSettings } from "../receive/settings.js";
import { toCsv } from "../show/csv.js";
import type { Served } from "../store/served.js";
import { type Access, need } from "./access.js";
import { MAX_BODY_BYTES, readText } from "./body.js";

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

export function sendCsv(context: Context, results: Results): Response {
  const file = `${results.experiment.replace(/[^\w-]+/g, "_")}.csv`;
  return context.body(toCsv(results), 200, {
    "content-type": "text/csv; charset=utf-8",
    "content-disposition": `attachment; filename="${file}"`,
  });
}

/** The routes under `/v1`. */
export function apiRoutes(sources: Sources, access: Access, telemetry: Telemetry): Hono {
  const { events, revisions, serving } = sources;
  return new Hono()
    .get("/settings", async (context) => {
      need(access.isClient(context), "client");
      const revision = await serving.quick();
      if (!revision) throw new Refusal(404, "No settings have been published.");
      return sendSettings(context, revision);
    })
    .put("/settings", async (context) => {
      need(access.isAdmin(context), "admin");
      const published = await revisions.publish(
        readSettings(await readText(context.req.raw, MAX_SETTINGS_BYTES)),
      );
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
      });
      await events.append(batch.events);
      telemetry.countEvents(batch.events.length, batch.rejected.length);
      return context.json({ accepted: batch.events.length, rejected: batch.rejected });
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
    .delete("/users/:id", async (context) => {
      need(access.isAdmin(context), "admin");
      const id = context.req.param("id");
      return context.json({ erased: isStorable(id) ? await events.erase(id) : 0 });
    });
}
