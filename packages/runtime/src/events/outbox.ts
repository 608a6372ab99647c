import { now } from "../host/clock.js";
import type { Host } from "../host/host.js";
import { isAlive, outlast, watch } from "../host/pulse.js";
import { jittered, mayStartWork, until } from "../host/timers.js";
import type { Line } from "../remote/http.js";
import { FIRST_BACKOFF, MAX_BACKOFF } from "../support/limits.js";
import type { Backlog, Batch } from "./backlog.js";
import { post } from "./post.js";

/** In a page every request is made to outlive it, so that none has to be made again when it closes. */
export const isPage = (): boolean => !!globalThis.document;

/** Delivers batches at least once. It sends when it is told to, and knows when a failed one may go again. */
export interface Outbox {
  /** 0 unless the last batch failed. */
  retryAt(): number;
  /** Resolves to whether the server answered for the batch. */
  send(batch: Batch): Promise<boolean>;
  /** Sends until all events so far are settled, or the deadline has come. */
  drain(deadline: number): Promise<void>;
}

/** Whether a request for the batch is under way, and has not died. */
export const isSending = ({ state, done }: Batch): boolean => state === "sending" && isAlive(done!);

/** `onLanded` is called whenever a request has ended. */
export function createOutbox(
  { batches, settle, reportDrops }: Backlog,
  line: Line,
  { log, timeout, isShortLived }: Host,
  onLanded: () => void,
): Outbox {
  let failures = 0;
  /** A flush may try again from `notBefore` on, and anything else at `retryAt`. */
  let notBefore = 0;
  let retryAt = 0;

  async function fly(batch: Batch): Promise<boolean> {
    // Requests that fail side by side count as one failure.
    const failuresBefore = failures;
    const outcome = await post(line, batch.events, isPage());
    const isAnswered = "dropCauseOf" in outcome;
    if (isAnswered) {
      failures = notBefore = retryAt = 0;
      settle(batch, outcome.dropCauseOf);
    } else if (batch.state !== "settled") {
      log("events-failed", "Sending again", outcome.error);
      const after = (delay: number): number =>
        now() + Math.max(jittered(Math.min(delay, MAX_BACKOFF)), outcome.retryAfter);
      failures = failuresBefore + 1;
      notBefore = after(FIRST_BACKOFF);
      retryAt = after(FIRST_BACKOFF * 2 ** failuresBefore);
      batch.state = "closed";
    }
    reportDrops();
    onLanded();
    return isAnswered;
  }

  function send(batch: Batch): Promise<boolean> {
    batch.state = "sending";
    watch((batch.done = fly(batch)), timeout);
    return batch.done;
  }

  async function drain(deadline: number): Promise<void> {
    const mine = new Set(batches);
    let pause = 0;
    reportDrops();
    while (mine.has(batches[0]!) && now() < deadline && mayStartWork()) {
      // A short request does not wait behind another's batch.
      const batch = (isShortLived && !failures && batches.find((one) => !isSending(one))) || batches[0]!;
      // Each caller backs off by its own tries. Those of a crowd would soon put the next one past every deadline.
      const sendAt = Math.min(retryAt, notBefore + pause);
      if (isSending(batch)) await outlast([batch.done!], deadline);
      else if (now() < sendAt) await until(Math.min(deadline, sendAt));
      else {
        pause = 2 * pause + FIRST_BACKOFF;
        await until(deadline, send(batch));
      }
    }
  }

  return { retryAt: () => retryAt, send, drain };
}
