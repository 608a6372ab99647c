import { setImmediate as nextTurn } from "node:timers/promises";
import { keyOfRun, type Run, type StoredEvent } from "../../model/events.js";
import type { EventLog } from "../event-log.js";
import { gathering } from "../gathering.js";
import { probing } from "../probing.js";
import { type Driver, PAGE_SIZE } from "./driver.js";
import { type EventRow, EVENTS, pagesOfRun, toEventRow } from "./event-rows.js";

const MAX_CACHED_RUNS = 50_000;
/** Events in one step of a search for a run's first and last. */
const SEARCH_STEP = 50_000;
/** Events in one step of a deletion: few enough that collecting goes on between steps. */
const DROP_STEP = 2000;

const IN_STEP = "run = $1 AND user_id > $2 AND user_id <= $3";

/** A run's row stays for good, even without events. Other servers know its number, which must never be another's. */
const RUNS_WITH_EVENTS = "expt_runs AS runs WHERE EXISTS (SELECT 1 FROM expt_events WHERE run = runs.run)";

/** Events in SQLite or PostgreSQL, which are counted by reading them. */
export interface SqlEventLog extends EventLog {
  /** A run's events in pages, sorted by user, goal and id. */
  scan(run: Run): AsyncIterable<StoredEvent[]>;
  /** The same for a reader who may be slow. It holds no connection between pages. */
  scanSlowly(run: Run): AsyncIterable<StoredEvent[]>;
}

export function eventLogIn(driver: Driver): SqlEventLog {
  const runIds = new Map<string, number>();
  const { insert, probe } = probing<EventRow>((rows) => driver.insert(EVENTS, rows), driver.probe);
  const write = gathering<EventRow>({ writers: driver.writers }, (rows) =>
    insert(rows).catch((error: unknown) => {
      // The database may come back from a backup, in which the numbers are others.
      runIds.clear();
      throw error;
    }),
  );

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
      // One batch may name a thousand new runs.
      await nextTurn();
    }
    if (runIds.size >= MAX_CACHED_RUNS) runIds.clear();
    runIds.set(key, id);
    return id;
  }

  async function* scan(run: Run): AsyncIterable<StoredEvent[]> {
    const id = await findRun(run);
    if (id !== undefined) yield* driver.scanEvents(id);
  }

  /** Divides a run into ranges of user ids with about `size` events, since one long statement would stop a server on SQLite. */
  async function* stepsOf(run: number, size: number): AsyncIterable<[after: string, upTo: string]> {
    const sql = `SELECT max(user_id) AS last FROM (
      SELECT user_id FROM expt_events WHERE run = $1 AND user_id > $2 ORDER BY user_id LIMIT ${size}) AS step`;
    for (let after = ""; ; await nextTurn()) {
      const [{ last }] = (await driver.query(sql, run, after)) as [{ last: string | null }];
      if (last === null) return;
      yield [after, last];
      after = last;
    }
  }

  return {
    async append(events) {
      const rows: EventRow[] = [];
      for (const event of events) {
        const key = keyOfRun(event);
        rows.push(toEventRow(runIds.get(key) ?? (await registerRun(event, key)), event));
      }
      await write(rows);
    },
    probe,
    scan,
    async *scanSlowly(run) {
      const id = await findRun(run);
      if (id !== undefined) yield* pagesOfRun(driver, id);
    },
    async saltsOf(experiment) {
      const sql = `SELECT salt FROM ${RUNS_WITH_EVENTS} AND experiment = $1 ORDER BY run DESC`;
      return (await driver.query<Run>(sql, experiment)).map(({ salt }) => salt);
    },
    async runs() {
      const sql = `SELECT * FROM ${RUNS_WITH_EVENTS} AND run > $1 ORDER BY run LIMIT ${PAGE_SIZE}`;
      const runs: Run[] = [];
      for (let after: number | undefined = 0; after !== undefined; await nextTurn()) {
        const page: [number, string, string][] = await driver.select("run, experiment, salt", sql, after);
        runs.push(...page.map(([, experiment, salt]) => ({ experiment, salt })));
        after = page[PAGE_SIZE - 1]?.[0];
      }
      return runs;
    },
    async timesOf(run) {
      const id = (await findRun(run)) ?? 0;
      let times: { first: number; last: number } | undefined;
      for await (const [after, upTo] of stepsOf(id, SEARCH_STEP)) {
        const sql = `SELECT min(time) AS first, max(time) AS last FROM expt_events WHERE ${IN_STEP}`;
        const [step] = (await driver.query(sql, id, after, upTo)) as [{ first: number | null; last: number }];
        if (step.first === null) continue;
        times = {
          first: Math.min(step.first, times?.first ?? Infinity),
          last: Math.max(step.last, times?.last ?? -Infinity),
        };
      }
      return times;
    },
    async hasUsers(run, count) {
      const sql = `SELECT DISTINCT user_id FROM expt_events WHERE run = $1 AND goal = '' AND forced = 0 ORDER BY user_id LIMIT $2`;
      return (await driver.query(sql, (await findRun(run)) ?? 0, count)).length === count;
    },
    async drop(run, before, signal) {
      const id = (await findRun(run))!;
      for await (const [after, upTo] of stepsOf(id, DROP_STEP)) {
        if (signal.aborted) break;
        await driver.query(`DELETE FROM expt_events WHERE ${IN_STEP} AND time < $4`, id, after, upTo, before);
      }
      driver.scrub?.();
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
