import { firstExposuresIn } from "./count/rows/read.js";
import { tally } from "./count/rows/tally.js";
import type { Sources } from "./judge/sources.js";
import { sharedGoalsIn } from "./store/shared-goals.js";
import type { Driver } from "./store/sql/driver.js";
import { eventLogIn } from "./store/sql/event-log.js";
import { goalReader } from "./store/sql/goal-reader.js";
import { goalTablesIn } from "./store/sql/goal-tables.js";

/** A place for events, together with the ways to read them there. */
export interface Engine extends Pick<Sources, "events" | "goals" | "count" | "firstExposures"> {
  /** Where the events are, unless that is the server's own database. It holds no password. */
  label?: string;
  close?(): Promise<void>;
}

/** SQLite and PostgreSQL hand over a run's events, and this process counts them. */
export function sqlEngine(driver: Driver): Engine {
  const events = eventLogIn(driver);
  return {
    events,
    goals: sharedGoalsIn(goalTablesIn(driver)),
    count: (run, plan) => tally(() => ({ pages: events.scan(run), goals: goalReader(driver) }), plan),
    firstExposures: (run) => firstExposuresIn(events.scanSlowly(run)),
  };
}

/** ClickHouse counts by itself. Its client is loaded only where it is used. */
export async function clickHouseEngine(
  locations: string,
  cluster: string | undefined,
  log: (message: string) => void,
): Promise<Engine> {
  const { openClickHouse } = await import("./store/clickhouse/event-log.js");
  const { tallyIn } = await import("./count/clickhouse/tally.js");
  const { firstExposuresOn } = await import("./count/clickhouse/users.js");
  const { store, goalTables, ...opened } = await openClickHouse(locations, cluster, log);
  return {
    ...opened,
    goals: sharedGoalsIn(goalTables),
    count: (run, plan) => tallyIn(store, run, plan),
    firstExposures: (run) => firstExposuresOn(store, run),
  };
}
