import type { StoredEvent } from "../../model/events.js";

export type SqlValue = string | number | null;
/** A list is for `column = ANY($1)`. */
export type Parameter = SqlValue | readonly string[] | readonly number[];

/** A table that takes rows in bulk. */
export interface Table {
  name: string;
  /** In the order of a row's values, each with its type in PostgreSQL. */
  columns: Record<string, "text" | "int4" | "float8">;
  /** The columns that make two rows the same row. */
  key: readonly string[];
}

export const columnsOf = ({ columns }: Table): string => Object.keys(columns).join(", ");

/** Inserts made-up events for a probe. No run has the number 0. */
export const trialEvents = (rows: number): string => `
  WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${rows})
  INSERT INTO expt_events (run, user_id, goal, id, cohort, time, value, forced)
  SELECT 0, '${"-".repeat(200)}', '', CAST(n AS text), '', 0, 0, 0 FROM numbers`;

/** Events in one step of a scan: few enough that collecting goes on between steps. */
export const PAGE_SIZE = 2000;

/** What differs between SQLite and PostgreSQL. */
export interface Driver {
  /** For messages. It holds no password. */
  readonly label: string;
  /** How many inserts are worth running at once. */
  readonly writers: number;
  /** The statement uses `$1`, `$2` and so on once and in order. */
  query<Row>(sql: string, ...values: Parameter[]): Promise<Row[]>;
  /** The same for many rows, each as a list of these columns' values. Times in them must be whole. */
  select<Values extends SqlValue[]>(columns: string, sql: string, ...values: Parameter[]): Promise<Values[]>;
  /** Settles once the rows are durable. Rows that are there already are passed over. */
  insert(table: Table, rows: readonly SqlValue[][]): Promise<void>;
  /** Writes so many events and keeps none, to learn whether it can. */
  probe(rows: number): Promise<void>;
  /** A run's events, in the order of their key. */
  scanEvents(run: number): AsyncIterable<StoredEvent[]>;
  /** Removes what deleted rows leave behind, as far as the database lets a client. */
  scrub?(): void;
  close(): Promise<void>;
}
