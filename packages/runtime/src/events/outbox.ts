import { now } from "../host/clock.js";
import type { Host } from "../host/host.js";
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
  /** Whether a request for the batch is under way. One that has outlasted its timeout has died. */
  isSending(batch: Batch): boolean;
  /** Resolves to whether the server answered for the batch. */
  send(batch: Batch): Promise<boolean>;
  /** Sends until all events so far are settled, or the deadline has come. */
  drain(deadline: number): Promise<void>;
}

const NO_BACKOFF = { failures: 0, notBefore: 0, retryAt: 0 };

/** `onLanded` is called whenever a request has ended. */
export function createOutbox(
  { batches, settle, reportDrops }: Backlog,
  line: Line,
  host: Host,
  onLanded: () => void,
): Outbox {
  const { log, timeout, isShortLived } = host;
  /** A flush may try again from `notBefore` on, and anything else at `retryAt`. */
  let backoff = NO_BACKOFF;

  const isSending = ({ state, since }: Batch): boolean => state === "sending" && now() - since < timeout;

  async function fly(batch: Batch): Promise<boolean> {
    const outcome = await post(line, batch.events, isPage());
    const isAnswered = "dropCauseOf" in outcome;
    if (isAnswered) {
      backoff = NO_BACKOFF;
      settle(batch, outcome.dropCauseOf);
    } else if (batch.state !== "settled") {
      log("events-failed", "Sending again", outcome.error);
      const { failures } = backoff;
      const after = (delay: number): number =>
        now() + Math.max(jittered(Math.min(delay, MAX_BACKOFF)), outcome.retryAfter);
      backoff = {
        failures: failures + 1,
        notBefore: after(FIRST_BACKOFF),
        retryAt: after(FIRST_BACKOFF * 2 ** failures),
      };
      batch.state = "closed";
    }
    reportDrops();
    onLanded();
    return isAnswered;
  }

  function send(batch: Batch, isAwaited?: boolean): Promise<boolean> {
    Object.assign(batch, { state: "sending", since: now(), isAwaited });
    return (batch.done = fly(batch));
  }

  /** A short request neither waits behind another's batch, nor trusts one that a mere timer began. */
  const isFree = (batch: Batch): boolean => !isSending(batch) || (isShortLived && !batch.isAwaited);

  async function drain(deadline: number): Promise<void> {
    const mine = new Set(batches);
    let hasTried = false;
    reportDrops();
    while (mine.has(batches[0]!) && now() < deadline && mayStartWork()) {
      const first = batches[0]!;
      const batch = (isShortLived && !backoff.failures && batches.find(isFree)) || first;
      const sendAt: number = hasTried ? backoff.retryAt : backoff.notBefore;
      if (!isFree(batch)) await until(Math.min(deadline, first.since + timeout), first.done);
      else if (now() < sendAt) await until(Math.min(deadline, sendAt));
      else {
        hasTried = true;
        await until(deadline, send(batch, true));
      }
    }
  }

  return { retryAt: () => backoff.retryAt, isSending, send, drain };
}
