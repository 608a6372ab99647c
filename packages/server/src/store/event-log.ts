import type { Run, RunEvent } from "../model/events.js";

/** Where the events of runs are kept. */
export interface EventLog {
  /** Settles once the events are durable. */
  append(events: readonly RunEvent[]): Promise<void>;
  /** Rejects unless events could be written now. */
  probe(): Promise<void>;
  /** The salts under which an experiment has events, newest first. */
  saltsOf(experiment: string): Promise<string[]>;
  /** The runs that have events, in the order in which they began. */
  runs(): Promise<Run[]>;
  /** The times of a run's first and last event, by the server's clock. Missing if it has none. */
  timesOf(run: Run): Promise<{ first: number; last: number } | undefined>;
  /** Whether at least so many users, who were not forced, have an exposure in a run. */
  hasUsers(run: Run, count: number): Promise<boolean>;
  /** Deletes a run's events from before a time. It may stop early once `signal` is aborted. */
  drop(run: Run, before: number, signal: AbortSignal): Promise<void>;
  /** Gives the number of events erased. */
  erase(userId: string): Promise<number>;
}
