import type { MiddlewareHandler } from "hono";
import { matchedRoutes } from "hono/route";
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Serving } from "../store/served.js";

/** The server's own figures, for Prometheus. No label holds text that a caller chose. */
export interface Telemetry {
  readonly contentType: string;
  timeRequests: MiddlewareHandler;
  countEvents(accepted: number, rejected: number): void;
  text(): Promise<string>;
}

/** Those of the process are collected once, however many servers it runs. */
let processRegistry: Registry | undefined;

export function createTelemetry(serving: Serving, isReady: () => Promise<boolean>): Telemetry {
  const registry = new Registry();
  const registers = [registry];
  const requests = new Histogram({
    name: "expt_http_request_duration_seconds",
    help: "Requests, and how long they took.",
    labelNames: ["method", "route", "status"],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
    registers,
  });
  const events = new Counter({
    name: "expt_events_total",
    help: "Events that were acknowledged, repeats included, or rejected.",
    labelNames: ["outcome"],
    registers,
  });
  const gauge = (name: string, help: string, read: () => Promise<number>): Gauge =>
    new Gauge({
      name,
      help,
      registers,
      async collect() {
        this.set(await read().catch(() => NaN));
      },
    });
  gauge("expt_ready", "1 while events can be written.", async () => Number(await isReady()));
  gauge(
    "expt_settings_revision",
    "The revision that is served.",
    async () => (await serving.quick())?.revision ?? 0,
  );
  gauge(
    "expt_paused_experiments",
    "Experiments that a pause holds.",
    async () => (await serving.quick())?.pauses.size ?? 0,
  );

  function countEvents(accepted: number, rejected: number): void {
    events.inc({ outcome: "accepted" }, accepted);
    events.inc({ outcome: "rejected" }, rejected);
  }
  countEvents(0, 0);

  return {
    contentType: registry.contentType,
    countEvents,
    async timeRequests(context, next) {
      const end = requests.startTimer();
      await next();
      const { method = "other", path = "other" } =
        matchedRoutes(context).findLast((route) => route.method !== "ALL") ?? {};
      end({ method, route: path, status: context.res.status });
    },
    text() {
      if (!processRegistry) collectDefaultMetrics({ register: (processRegistry = new Registry()) });
      return Registry.merge([registry, processRegistry]).metrics();
    },
  };
}
