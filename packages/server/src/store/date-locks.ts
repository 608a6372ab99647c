import { own, saltOf } from "@expt/runtime/internal";
import type { Run } from "../model/events.js";
import type { PublishedSettings } from "../model/published.js";
import type { EventLog } from "./event-log.js";
import type { History } from "./history.js";
import type { Driver } from "./sql/driver.js";

/** Until a run has so many users, its results show nothing, and its `decideAt` may be set and changed freely. */
export const USERS_THAT_LOCK_A_DATE = 100;

/** Remembers which changes to a run's `decideAt` were made when somebody could have seen its results. */
export interface DateLocks {
  /** Is called before settings are published. It locks each run whose date they change and that has enough users. */
  lockBefore(settings: PublishedSettings): Promise<void>;
  /** The last revision in which a run's date could be changed freely. `Infinity` if that is still so. */
  lockOf(run: Run): Promise<number>;
}

export function dateLocksIn({ query }: Driver, history: History, events: EventLog): DateLocks {
  async function lockOf({ experiment, salt }: Run): Promise<number> {
    const sql = "SELECT revision FROM expt_date_locks WHERE experiment = $1 AND salt = $2";
    return (await query<{ revision: number }>(sql, experiment, salt))[0]?.revision ?? Infinity;
  }

  return {
    lockOf,
    async lockBefore({ experiments, server }) {
      await history.update();
      const revision = history.revisionBefore(Infinity) ?? 0;
      for (const [experiment, definition] of Object.entries(experiments)) {
        const run = { experiment, salt: saltOf(experiment, definition) };
        const before = history.changesOf(experiment).findLast(({ state }) => state?.salt === run.salt);
        if (before?.state?.decideAt === own(server?.decideAt, experiment)) continue;
        if ((await lockOf(run)) < Infinity || !(await events.hasUsers(run, USERS_THAT_LOCK_A_DATE))) continue;
        await query(
          "INSERT INTO expt_date_locks VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
          experiment,
          run.salt,
          revision,
        );
      }
    },
  };
}
