import type { Split } from "@expt/runtime";

export type SqlValue = string | number | null;

/** An event as it is kept. The first four fields are its key, so that a repeat is stored once. */
export type EventRow = [run: number, ...StoredEvent];

export type StoredEvent = [
  userId: string,
  /** Empty for an exposure, which makes a user's exposures sort before their goals. */
  goal: string,
  id: string,
  cohort: string,
  time: number,
  value: number,
  forced: 0 | 1,
  /** JSON, with sorted keys. */
  split: string | null,
  /** JSON of `Traits`. */
  traits: string | null,
];

/** What results can be broken down by. */
export interface Traits {
  attributes?: Record<string, string>;
  browser?: string;
  system?: string;
  device?: string;
}

/** PostgreSQL cannot store a NUL, and half a surrogate pair would come back as another character. */
export const isStorable = (text: string): boolean => !/[\0\p{Surrogate}]/u.test(text);

export const splitText = (split: Split): string => JSON.stringify(split, Object.keys(split).sort());

export const EVENT_COLUMNS = "user_id, goal, id, cohort, time, value, forced, split, traits";

/** Events in one step of a scan: few enough that collecting goes on between steps. */
export const PAGE_SIZE = 2000;

/** What differs between SQLite and PostgreSQL. */
export interface Driver {
  /** For messages. It holds no password. */
  readonly label: string;
  /** How many inserts are worth running at once. */
  readonly writers: number;
  /** The statement uses `$1`, `$2` and so on once and in order. */
  query<Row>(sql: string, ...values: SqlValue[]): Promise<Row[]>;
  /** Settles once the rows are durable. Rows that are there already are passed over. */
  insertEvents(rows: readonly EventRow[]): Promise<void>;
  /** A run's events, in the order of their key. */
  scanEvents(run: number): AsyncIterable<StoredEvent[]>;
  /** Removes what deleted rows leave behind, as far as the database lets a client. */
  scrub?(): void;
  close(): Promise<void>;
}
