import { setImmediate as nextTurn } from "node:timers/promises";
import { Refusal } from "../model/errors.js";

/** Events that may wait for the database. Past this, senders are told to come back. */
const MAX_WAITING = 50_000;

/**
 * Gives the way to write rows with at most `writers` inserts at once. Rows that arrive while all are busy share
 * the next insert, and so share its wait for the disk. Each caller's promise settles with the insert that holds its rows.
 */
export function gathering<Row>(
  writers: number,
  insert: (rows: Row[]) => Promise<void>,
): (rows: readonly Row[]) => Promise<void> {
  let next: { rows: Row[]; written: Promise<void> } | undefined;
  /** The latest insert of each writer, the oldest first. */
  const latest = Array<Promise<unknown>>(writers).fill(Promise.resolve());

  function begin(): NonNullable<typeof next> {
    const rows: Row[] = [];
    const written = latest.shift()!.then(async () => {
      await nextTurn();
      next = undefined;
      await insert(rows);
    });
    latest.push(written.catch(() => {}));
    return { rows, written };
  }

  return async (rows) => {
    if (rows.length === 0) return;
    next ??= begin();
    if (next.rows.length >= MAX_WAITING) throw new Refusal(429, "The database is behind. Send these again.");
    next.rows.push(...rows);
    await next.written;
  };
}
