import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../model/errors.js";
import type { EventLog } from "../store/event-log.js";

/** How long a probe may take, in milliseconds. An orchestrator wants a "no" sooner than a driver gives up. */
const PATIENCE = 2000;

/** Gives the way to ask whether events can be written. Callers that come together share one probe. */
export function readiness(events: EventLog, log: (message: string) => void): () => Promise<boolean> {
  let probing: Promise<boolean> | undefined;
  let wasReady = true;

  async function probe(): Promise<boolean> {
    const fault = await Promise.race([
      events.probe().then(() => undefined, messageOf),
      sleep(PATIENCE, `the database gave no answer in ${PATIENCE} ms`, { ref: false }),
    ]);
    const isReady = fault === undefined;
    // The route is open to all, so the cause goes to the log alone.
    if (isReady !== wasReady)
      log(isReady ? "Events can be written again." : `Events cannot be written: ${fault}`);
    return (wasReady = isReady);
  }

  return () => (probing ??= probe().finally(() => (probing = undefined)));
}
