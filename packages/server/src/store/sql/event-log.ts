import { setImmediate as nextTurn } from "node:timers/promises";
import type { Run, StoredEvent } from "../../model/events.js";
import type { EventLog } from "../event-log.js";
import { gathering } from "../gathering.js";
import { probing } from "../probing.js";
import type { Driver } from "./driver.js";
import { type EventRow, toEventRow } from "./event-rows.js";

const MAX_CACHED_RUNS = 50_000;
const MAX_LISTED_RUNS = 20_000;
/** Events in one step of a deletion: few enough that collecting goes on between steps. */
const DROP_STEP = 2000;

/** A run's row stays for good, even without events. Other servers know its number, which must never be another's. */
const RUNS_WITH_EVENTS = "expt_runs AS runs WHERE EXISTS (SELECT 1 FROM expt_events WHERE run = runs.run)";

/** Events in SQLite or PostgreSQL, which are counted by reading them. */
export interface SqlEventLog extends EventLog {
  /** A run's events in pages, sorted by user, goal and id. */
  scan(run: Run): AsyncIterable<StoredEvent[]>;
}

export function eventLogIn(driver: Driver): SqlEventLog {
  const runIds = new Map<string, number>();
  const { insert, probe } = probing(driver.insertEvents, driver.probe);
  const write = gathering<EventRow>(driver.writers, (rows) =>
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
    }
    if (runIds.size >= MAX_CACHED_RUNS) runIds.clear();
    runIds.set(key, id);
    return id;
  }

  async function* scan(run: Run): AsyncIterable<StoredEvent[]> {
    const id = await findRun(run);
    if (id !== undefined) yield* driver.scanEvents(id);
  }

  return {
    async append(events) {
      const rows: EventRow[] = [];
      for (const event of events) {
        const key = `${event.experiment}\0${event.salt}`;
        rows.push(toEventRow(runIds.get(key) ?? (await registerRun(event, key)), event));
      }
      await write(rows);
    },
    probe,
    scan,
    async saltsOf(experiment) {
      const sql = `SELECT salt FROM ${RUNS_WITH_EVENTS} AND experiment = $1 ORDER BY run DESC LIMIT 100`;
      return (await driver.query<Run>(sql, experiment)).map(({ salt }) => salt);
    },
    runs: () =>
      driver.query(
        `SELECT experiment, salt FROM ${RUNS_WITH_EVENTS} ORDER BY experiment, run LIMIT ${MAX_LISTED_RUNS}`,
      ),
    async hasEventSince(run, time) {
      // In pages, since one long statement would stop a server on SQLite.
      for await (const page of scan(run)) if (page.some((event) => event.time >= time)) return true;
      return false;
    },
    async drop(run, before, signal) {
      const id = (await findRun(run))!;
      const rest = "FROM expt_events WHERE run = $1 AND user_id > $2";
      for (let after = ""; !signal.aborted; await nextTurn()) {
        const step = `SELECT max(user_id) AS last FROM (SELECT user_id ${rest} ORDER BY user_id LIMIT ${DROP_STEP}) AS step`;
        const [{ last }] = (await driver.query(step, id, after)) as [{ last: string | null }];
        if (last === null) break;
        await driver.query(`DELETE ${rest} AND user_id <= $3 AND time < $4`, id, after, last, before);
        after = last;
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
