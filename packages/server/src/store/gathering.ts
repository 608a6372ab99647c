import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "../model/errors.js";

/** Events that may wait for the database. Past this, senders are told to come back. */
const MAX_WAITING = 50_000;

/** So many rows from one sender, or from all together, are worth an insert without waiting. */
const ENOUGH = { fromOne: 50, inAll: 1000 };

export interface WritePace {
  /** How many inserts are worth running at once. */
  writers: number;
  /** The least time from one small insert to the next, in milliseconds. Default 0. */
  interval?: number;
}

/**
 * Gives the way to write rows with at most `writers` inserts at once. Rows that arrive while all are busy share
 * the next insert, and so share its wait for the disk. Each caller's promise settles with the insert that holds its rows.
 */
export function gathering<Row>(
  { writers, interval = 0 }: WritePace,
  insert: (rows: Row[]) => Promise<void>,
): (rows: readonly Row[]) => Promise<void> {
  let next: { rows: Row[]; written: Promise<void>; hasEnough: AbortController } | undefined;
  let lastStart = -Infinity;
  /** The latest insert of each writer, the oldest first. */
  const latest = Array<Promise<unknown>>(writers).fill(Promise.resolve());

  function begin(): NonNullable<typeof next> {
    const rows: Row[] = [];
    const hasEnough = new AbortController();
    const written = latest.shift()!.then(async () => {
      const wait = lastStart + interval - performance.now();
      if (wait > 0) await sleep(wait, undefined, { signal: hasEnough.signal }).catch(() => {});
      await nextTurn();
      next = undefined;
      lastStart = performance.now();
      await insert(rows);
    });
    latest.push(written.catch(() => {}));
    return { rows, written, hasEnough };
  }

  return async (rows) => {
    if (rows.length === 0) return;
    next ??= begin();
    if (next.rows.length >= MAX_WAITING) throw new Refusal(429, "The database is behind. Send these again.");
    next.rows.push(...rows);
    // A sender with a full batch may have more waiting, which must not be held to one batch in each interval.
    if (interval > 0 && (rows.length >= ENOUGH.fromOne || next.rows.length >= ENOUGH.inAll))
      next.hasEnough.abort();
    await next.written;
  };
}
