import { now } from "../host/clock.js";
import type { Host } from "../host/host.js";
import { isAlive, waitWhileAlive } from "../host/liveness.js";
import { jittered, mayStartWork, until } from "../host/timers.js";
import type { Endpoint } from "../remote/http.js";
import { FIRST_BACKOFF, MAX_BACKOFF } from "../support/limits.js";
import type { Backlog, Batch } from "./backlog.js";
import { post } from "./post.js";

/** In a page every request is made to outlive it, so that none has to be made again when it closes. */
export const isPage = (): boolean => !!globalThis.document;

/** Delivers batches at least once. It sends when it is told to, and knows when a failed one may go again. */
export interface Outbox {
  /** When to try again, if the latest request failed. */
  retryAt(): number | undefined;
  /** Resolves to whether the server answered for the batch. */
  send(batch: Batch): Promise<boolean>;
  /** Sends until all events so far are settled, or the deadline has come. */
  drain(deadline: number): Promise<void>;
}

/** The outbox is backing off from a failed request until the server answers one. */
interface Backoff {
  /** How many requests have failed in a row. */
  failures: number;
  /** When a timer tries again. */
  retryAt: number;
  /** When a flush may try again, which is sooner because its caller is waiting. */
  flushRetryAt: number;
}

function backoffAfter(failures: number, retryAfter: number): Backoff {
  const after = (delay: number): number =>
    now() + Math.max(jittered(Math.min(delay, MAX_BACKOFF)), retryAfter);
  return {
    failures,
    retryAt: after(FIRST_BACKOFF * 2 ** (failures - 1)),
    flushRetryAt: after(FIRST_BACKOFF),
  };
}

/** Whether a request for the batch is under way, and has not died. */
export const isSending = ({ state, request }: Batch): boolean => state === "sending" && isAlive(request!);

export function createOutbox(
  { batches, settle, reportDrops }: Backlog,
  endpoint: Endpoint,
  host: Host,
  onRequestEnded: () => void,
): Outbox {
  let backoff: Backoff | undefined;

  async function deliver(batch: Batch): Promise<boolean> {
    // Read before the request, so that requests which fail side by side count as one failure.
    const failures = backoff?.failures ?? 0;
    const outcome = await post(endpoint, batch.events, isPage());
    const isAnswered = "dropCauseOf" in outcome;
    if (isAnswered) {
      backoff = undefined;
      settle(batch, outcome.dropCauseOf);
    } else if (batch.state !== "settled") {
      host.log("events-failed", "Sending again", outcome.error);
      backoff = backoffAfter(failures + 1, outcome.retryAfter);
      batch.state = "closed";
    }
    reportDrops();
    onRequestEnded();
    return isAnswered;
  }

  function send(batch: Batch): Promise<boolean> {
    batch.state = "sending";
    batch.request = deliver(batch);
    host.watch(batch.request, host.timeout);
    return batch.request;
  }

  /** The batch to send or to wait for. A server that is failing gets one at a time. */
  function nextBatch(): Batch {
    const candidates = batches.slice(0, backoff ? 1 : host.parallelBatches);
    return candidates.find((batch) => !isSending(batch)) ?? batches[0]!;
  }

  async function drain(deadline: number): Promise<void> {
    const batchesSoFar = new Set(batches);
    // Each caller backs off by its own tries. Those of many callers would soon put the next one past every deadline.
    let ownDelay = 0;
    reportDrops();
    while (batchesSoFar.has(batches[0]!) && now() < deadline && mayStartWork()) {
      const batch = nextBatch();
      const sendAt = backoff ? Math.min(backoff.retryAt, backoff.flushRetryAt + ownDelay) : 0;
      if (isSending(batch)) await waitWhileAlive([batch.request!], deadline);
      else if (now() < sendAt) await until(Math.min(deadline, sendAt));
      else {
        ownDelay = 2 * ownDelay + FIRST_BACKOFF;
        await until(deadline, send(batch));
      }
    }
  }

  return { retryAt: () => backoff?.retryAt, send, drain };
}
