import { setTimeout as sleep } from "node:timers/promises";
import type { EventLog } from "../database/event-log.js";

/** How long a probe may take, in milliseconds. An orchestrator wants a "no" sooner than a driver gives up. */
const PATIENCE = 2000;

/** Gives the way to ask whether events can be written. Callers that come together share one probe. */
export function readiness(events: EventLog): () => Promise<boolean> {
  let probing: Promise<boolean> | undefined;
  return () =>
    (probing ??= Promise.race([
      events.probe().then(
        () => true,
        () => false,
      ),
      sleep(PATIENCE, false, { ref: false }),
    ]).finally(() => (probing = undefined)));
}
