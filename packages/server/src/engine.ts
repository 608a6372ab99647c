import { tally } from "./count/rows/tally.js";
import type { Count } from "./model/tally.js";
import type { EventLog } from "./store/event-log.js";
import type { Driver } from "./store/sql/driver.js";
import { eventLogIn } from "./store/sql/event-log.js";

/** A place for events, together with the way to count them there. */
export interface Engine {
  events: EventLog;
  count: Count;
  /** Where the events are, unless that is the server's own database. It holds no password. */
  label?: string;
  close?(): Promise<void>;
}

/** SQLite and PostgreSQL hand over a run's events, and this process counts them. */
export function sqlEngine(driver: Driver): Engine {
  const events = eventLogIn(driver);
  return { events, count: (run, plan) => tally(() => events.scan(run), plan) };
}

/** ClickHouse counts by itself. Its client is loaded only where it is used. */
export async function clickHouseEngine(
  locations: string,
  cluster: string | undefined,
  log: (message: string) => void,
): Promise<Engine> {
  const { openClickHouse } = await import("./store/clickhouse/event-log.js");
  const { tallyIn } = await import("./count/clickhouse/tally.js");
  const { store, label, close, ...events } = await openClickHouse(locations, cluster, log);
  return { events, count: (run, plan) => tallyIn(store, run, plan), label, close };
}
