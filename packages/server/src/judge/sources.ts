import type { FirstExposure, Run } from "../model/events.js";
import type { Count } from "../model/tally.js";
import type { DateLocks } from "../store/date-locks.js";
import type { EventLog } from "../store/event-log.js";
import type { History } from "../store/history.js";
import type { Pauses } from "../store/pauses.js";
import type { Revisions } from "../store/revisions.js";
import type { Serving } from "../store/served.js";
import type { SharedGoals } from "../store/shared-goals.js";

/** All that a running server keeps, and the ways to read it. */
export interface Sources {
  events: EventLog;
  goals: SharedGoals;
  count: Count;
  firstExposures(run: Run): AsyncIterable<FirstExposure[]>;
  revisions: Revisions;
  history: History;
  dateLocks: DateLocks;
  pauses: Pauses;
  serving: Serving;
  notice?: string | undefined;
  log(message: string): void;
}
