import type { StoredEvent } from "../../model/events.js";

export const EVENT_COLUMNS =
  "user_id, goal, id, cohort, time, value, forced, split, traits, clock_gap, sender";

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

export function toEvent(values: EventValues): StoredEvent {
  const [userId, goal, id, cohort, time, value, forced, split, traits, clockGap, sender] = values;
  return { userId, goal, id, cohort, time, value, forced: forced === 1, split, traits, clockGap, sender };
}
