import { inspect } from "node:util";
import { Hono } from "hono";
import type { Sources } from "../judge/sources.js";
import { DatabaseFailure, messageOf, Refusal } from "../model/errors.js";
import { readiness } from "../operate/health.js";
import { createTelemetry } from "../operate/telemetry.js";
import type { Keys } from "../store/keys.js";
import { createAccess, need } from "./access.js";
import { apiRoutes } from "./api.js";
import { CORS_HEADERS, preflight, PUBLIC_ROUTES } from "./cors.js";
import { rateLimit } from "./rate-limit.js";
import { siteRoutes } from "./site.js";
import { StoppedUpload } from "./uploads.js";

export interface AppOptions {
  keys: Keys;
  rateLimit: number;
  viewToken: string | undefined;
  /** How many proxies stand in front. */
  proxies: number;
  log(message: string): void;
}

const PRIVATE_HEADERS = {
  "cache-control": "no-store",
  "content-security-policy":
    "default-src 'none'; style-src 'self'; img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
};

export function createApp(sources: Sources, options: AppOptions): Hono {
  const app = new Hono();
  const access = createAccess(options.keys, options.viewToken);
  const isReady = readiness(sources.events, options.log);
  const telemetry = createTelemetry(sources.serving, isReady);
  let lastFault = { message: "", time: 0 };

  app.use(telemetry.timeRequests);
  app.use((context, next) => {
    const { path, method } = context.req;
    const isPublic = Object.entries(PUBLIC_ROUTES).some((route) => route[0] === path && route[1] === method);
    for (const [name, value] of Object.entries(isPublic ? CORS_HEADERS : PRIVATE_HEADERS))
      context.header(name, value);
    return next();
  });
  for (const [path, method] of Object.entries(PUBLIC_ROUTES))
    app.options(path, ({ req }) => preflight(req.raw, method));
  app.get("/healthz", async (context) =>
    context.json({ ok: true, revision: (await sources.revisions.current())?.revision }),
  );
  app.get("/readyz", async (context) =>
    (await isReady())
      ? context.json({ ok: true })
      : context.json({ error: "Events cannot be written now." }, 503),
  );
  if (options.rateLimit > 0) app.use(rateLimit(options.rateLimit, options.proxies));
  app.get("/metrics", async (context) => {
    need(await access.mayRead(context), "reader");
    return context.body(await telemetry.text(), 200, { "content-type": telemetry.contentType });
  });
  app.route("/v1", apiRoutes(sources, access, telemetry));
  app.route("/", siteRoutes(sources, access));

  app.notFound((context) => context.json({ error: "There is no such route." }, 404));
  app.onError((error, context) => {
    if (error instanceof Refusal) {
      if (error.status === 429) context.header("retry-after", "1");
      // The rest of the body may be unread, which would spoil the next request on this connection.
      if (error.status === 413 || error instanceof StoppedUpload) context.header("connection", "close");
      return context.json({ error: error.message }, error.status);
    }
    const isBug = !(error instanceof DatabaseFailure);
    const message = isBug ? inspect(error) : messageOf(error);
    if (message !== lastFault.message || Date.now() - lastFault.time > 60_000) {
      options.log(`A request failed: ${message}`);
      lastFault = { message, time: Date.now() };
    }
    if (isBug) return context.json({ error: "The server has a bug. Its log has the details." }, 500);
    return context.json({ error: "The server cannot answer now. Try again." }, 503, { "retry-after": "1" });
  });
  return app;
}
