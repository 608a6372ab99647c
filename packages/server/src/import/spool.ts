import { createHash } from "node:crypto";
import Database from "libsql";
import { messageOf } from "../model/errors.js";
import type { Goal } from "./goals.js";

export interface CheckedRow {
  line: number;
  goal: Goal;
}

/** An event as JSON, and the line that it came from. */
export interface Outgoing {
  line: number;
  json: string;
}

/** Rows that share a user, a goal and an `eventId` with an earlier row, which the server counts once. */
export interface Repeats {
  count: number;
  /** The first and last line of one such group. */
  lines: [number, number];
}

/**
 * What makes two rows without an `eventId` identical. Stored events have ids that were derived from it, so it must
 * never change. A user's accounts are left out, since the settings decide which of those columns are read.
 */
const identityOf = ({ goal, userId, bucketBy, time, value }: Goal): string =>
  JSON.stringify([goal, userId ?? bucketBy, time, value ?? 0]);

const derivedId = (identity: string, place: number): string =>
  `import-${createHash("sha256").update(identity).digest("base64url").slice(0, 22)}-${place}`;

/**
 * Holds the checked rows in a temporary SQLite table, which sorts them on disk. That brings identical rows together
 * without keeping any in memory. SQLite's temporary files vanish with the process, however it ends.
 */
export class Spool {
  private readonly database = new Database(":memory:");
  private readonly insert: Database.Statement;

  constructor() {
    this.database.exec(`
      PRAGMA temp_store = FILE;
      CREATE TEMP TABLE checked (line integer PRIMARY KEY, time integer, has_id integer, key text, json text);
      PRAGMA temp.journal_mode = OFF`);
    this.insert = this.database.prepare(`
      INSERT INTO checked SELECT value ->> 0, value ->> 1, value ->> 2, value ->> 3, value ->> 4 FROM json_each(?)`);
  }

  add(rows: readonly CheckedRow[]): void {
    const records = rows.map(({ line, goal }) => {
      const hasId = goal.eventId !== undefined;
      const key = hasId
        ? JSON.stringify([goal.goal, goal.userId ?? goal.bucketBy, goal.eventId])
        : identityOf(goal);
      return [line, goal.time, Number(hasId), key, JSON.stringify({ type: "goal", ...goal })];
    });
    onDisk(() => this.insert.run([JSON.stringify(records)]));
  }

  clear(): void {
    this.database.exec("DELETE FROM checked");
  }

  repeats(): Repeats | undefined {
    // With min(), SQLite takes the bare column `last` from the row that has the minimum.
    const sql = `
      SELECT sum(copies - 1) AS count, min(first) AS first, last FROM (
        SELECT count(*) AS copies, min(line) AS first, max(line) AS last
        FROM checked WHERE has_id GROUP BY key HAVING copies > 1)`;
    const [found] = onDisk(() => this.database.prepare(sql).all()) as {
      count: number | null;
      first: number;
      last: number;
    }[];
    return found?.count ? { count: found.count, lines: [found.first, found.last] } : undefined;
  }

  /**
   * Gives the events, oldest first. The server takes an external goal to be complete up to its newest event, and in
   * this order that stays true when an import breaks off.
   */
  *events(): Generator<Outgoing> {
    const sorted = this.database
      .prepare("SELECT line, has_id, key, json FROM checked ORDER BY time, key, json")
      .raw();
    let [previous, place] = ["", 0];
    for (const row of sorted.iterate()) {
      const [line, hasId, key, json] = row as [number, number, string, string];
      [previous, place] = [key, key === previous ? place + 1 : 1];
      yield { line, json: hasId ? json : `${json.slice(0, -1)},"eventId":"${derivedId(key, place)}"}` };
    }
  }

  close(): void {
    this.database.close();
  }
}

function onDisk<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Error(
      `Cannot keep the rows in a temporary file: ${messageOf(error)}. Set TMPDIR to a folder with more room.`,
      { cause: error },
    );
  }
}
