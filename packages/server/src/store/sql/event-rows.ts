import { setImmediate as nextTurn } from "node:timers/promises";

import type { StoredEvent } from "../../model/events.js";
import { type Driver, PAGE_SIZE, type Table } from "./driver.js";

/** Where splits or attributes are very long, pages shrink to about so many characters of them. */
const PAGE_TEXT = 4_000_000;
const SMALLEST_PAGE = 250;

export const EVENTS: Table = {
  name: "expt_events",
  columns: {
    run: "int4",
    user_id: "text",
    goal: "text",
    id: "text",
    cohort: "text",
    time: "float8",
    value: "float8",
    forced: "int4",
    split: "text",
    traits: "text",
    clock_gap: "float8",
    sender: "int4",
  },
  key: ["run", "user_id", "goal", "id"],
};

/** All but the run. */
export const EVENT_COLUMNS = Object.keys(EVENTS.columns).slice(1).join(", ");

/** The values of `EVENT_COLUMNS`. Both drivers are much faster with lists than with named columns. */
export type EventValues = [
  userId: string,
  goal: string,
  id: string,
  cohort: string,
  time: number,
  value: number,
  forced: number,
  split: string | null,
  traits: string | null,
  clockGap: number | null,
  sender: number | null,
];

export type EventRow = [run: number, ...EventValues];

export function toEventRow(run: number, event: StoredEvent): EventRow {
  const { userId, goal, id, cohort, time, value, forced, split, traits, clockGap, sender } = event;
  return [run, userId, goal, id, cohort, time, value, Number(forced), split, traits, clockGap, sender];
}

export function toEvents(rows: readonly EventValues[]): StoredEvent[] {
  // Most events have the same split. As one string it is hashed once, however many maps it is looked up in.
  let lastSplit: string | null = null;
  return rows.map(([userId, goal, id, cohort, time, value, forced, text, traits, clockGap, sender]) => {
    if (text !== null && text !== lastSplit) lastSplit = text;
    const split = text === null ? null : lastSplit;
    return { userId, goal, id, cohort, time, value, forced: forced === 1, split, traits, clockGap, sender };
  });
}

/** A run's events in the order of their key. Each page is a query of its own, so nothing is held between pages. */
export async function* pagesOfRun(
  { select }: Pick<Driver, "select">,
  run: number,
): AsyncIterable<StoredEvent[]> {
  const sql = `SELECT * FROM expt_events WHERE run = $1 AND (user_id, goal, id) > ($2, $3, $4)
               ORDER BY user_id, goal, id LIMIT $5`;
  for (let [after, size] = [["", "", ""], SMALLEST_PAGE]; ; await nextTurn()) {
    const events = toEvents(await select<EventValues>(EVENT_COLUMNS, sql, run, ...after, size));
    const last = events[size - 1];
    const text = events.reduce(
      (sum, { split, traits }) => sum + (split?.length ?? 0) + (traits?.length ?? 0),
      0,
    );
    yield events;
    if (!last) return;
    after = [last.userId, last.goal, last.id];
    size = Math.max(SMALLEST_PAGE, Math.min(PAGE_SIZE, Math.floor((size * PAGE_TEXT) / text)));
  }
}
