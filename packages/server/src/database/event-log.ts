import { setImmediate as nextTurn } from "node:timers/promises";
import { Refusal } from "../errors.js";
import type { Driver, EventRow, StoredEvent } from "./driver.js";

/** An experiment under one salt. */
export interface Run {
  experiment: string;
  salt: string;
}

export interface NewEvent extends Run {
  stored: StoredEvent;
}

export interface EventLog {
  /** Settles once the events are durable. */
  append(events: readonly NewEvent[]): Promise<void>;
  /** A run's events, user by user. */
  scan(run: Run): AsyncIterable<StoredEvent[]>;
  /** The salts under which an experiment has events, newest first. */
  saltsOf(experiment: string): Promise<string[]>;
  /** The experiments that have events. */
  experiments(): Promise<string[]>;
  /** Gives the number of events erased. */
  erase(userId: string): Promise<number>;
}

/** Events that may wait for the database. Past this, senders are told to come back. */
const MAX_WAITING = 50_000;
const MAX_CACHED_RUNS = 50_000;

export function eventLogIn(driver: Driver): EventLog {
  const runIds = new Map<string, number>();
  let next: { rows: EventRow[]; written: Promise<void> } | undefined;
  /** The latest write of each writer, the oldest first. */
  const writers = Array<Promise<unknown>>(driver.writers).fill(Promise.resolve());

  async function findRun({ experiment, salt }: Run): Promise<number | undefined> {
    const sql = "SELECT run FROM expt_runs WHERE experiment = $1 AND salt = $2";
    return (await driver.query<{ run: number }>(sql, experiment, salt))[0]?.run;
  }

  async function registerRun(run: Run, key: string): Promise<number> {
    let id = await findRun(run);
    if (id === undefined) {
      const sql = "INSERT INTO expt_runs (experiment, salt) VALUES ($1, $2) ON CONFLICT DO NOTHING";
      await driver.query(sql, run.experiment, run.salt);
      id = (await findRun(run))!;
    }
    if (runIds.size >= MAX_CACHED_RUNS) runIds.clear();
    runIds.set(key, id);
    return id;
  }

  /** Batches that arrive while all writers are busy share the next write, and so share its wait for the disk. */
  function beginGroup(): NonNullable<typeof next> {
    const rows: EventRow[] = [];
    const written = writers.shift()!.then(async () => {
      await nextTurn();
      next = undefined;
      await driver.insertEvents(rows);
    });
    writers.push(written.catch(() => {}));
    return { rows, written };
  }

  return {
    async append(events) {
      const rows: EventRow[] = [];
      for (const event of events) {
        const key = `${event.experiment}\0${event.salt}`;
        rows.push([runIds.get(key) ?? (await registerRun(event, key)), ...event.stored]);
      }
      if (rows.length === 0) return;
      next ??= beginGroup();
      if (next.rows.length >= MAX_WAITING)
        throw new Refusal(429, "The database is behind. Send these again.");
      next.rows.push(...rows);
      await next.written;
    },
    async *scan(run) {
      const id = await findRun(run);
      if (id !== undefined) yield* driver.scanEvents(id);
    },
    async saltsOf(experiment) {
      const sql = "SELECT salt FROM expt_runs WHERE experiment = $1 ORDER BY run DESC LIMIT 100";
      return (await driver.query<Run>(sql, experiment)).map(({ salt }) => salt);
    },
    async experiments() {
      const sql = "SELECT DISTINCT experiment FROM expt_runs ORDER BY experiment LIMIT 20000";
      return (await driver.query<Run>(sql)).map(({ experiment }) => experiment);
    },
    async erase(userId) {
      // Naming the runs lets the primary key find the user, so no second index slows collecting down.
      const sql =
        "DELETE FROM expt_events WHERE run IN (SELECT run FROM expt_runs) AND user_id = $1 RETURNING run";
      const erased = await driver.query(sql, userId);
      driver.scrub?.();
      return erased.length;
    },
  };
}
