import type { Run } from "../../model/events.js";
import type { EventLog } from "../event-log.js";
import { gathering } from "../gathering.js";
import type { GoalTables } from "../goal-tables.js";
import { probing } from "../probing.js";
import { checkTable } from "./check-tables.js";
import { countWhere, type DeleteWhere, deleting } from "./deleting.js";
import { goalTablesOn } from "./goal-tables.js";
import { collect, connect, type Node } from "./node.js";
import { checkReplicas } from "./replicas.js";
import { blankRows, PACE, type Row, rowsOf } from "./rows.js";
import { EVENTS } from "./schema.js";
import { isRun, quoted } from "./sql.js";
import { type Store, storeOn } from "./store.js";

export interface ClickHouse {
  events: EventLog;
  goalTables: GoalTables;
  /** For messages. It holds no password. */
  label: string;
  /** The tables, for the queries that count. */
  store: Store;
  close(): Promise<void>;
}

async function hasEvent({ node, all }: Store, condition: string): Promise<boolean> {
  const sql = `SELECT erased FROM ${all(EVENTS)} FINAL WHERE ${condition} AND NOT erased LIMIT 1`;
  return (await collect(node.scan(sql))).length > 0;
}

/** `order` may use `age`. Only a run with blanks takes a closer look, to see whether anything else is left of it. */
async function runsWhere(store: Store, condition: string, order: string): Promise<Run[]> {
  await store.reach();
  const found = await collect(
    store.node.scan<Run & { blanks: number }>(
      `SELECT experiment, salt, max(erased) AS blanks, maxIf(precedence, NOT erased) AS age FROM ${store.all(EVENTS)}
       WHERE ${condition} GROUP BY experiment, salt ORDER BY ${order}`,
    ),
  );
  const runs: Run[] = [];
  for (const { experiment, salt, blanks } of found)
    if (!blanks || (await hasEvent(store, isRun({ experiment, salt })))) runs.push({ experiment, salt });
  return runs;
}

function eventLogOn(store: Store, deleteWhere: DeleteWhere): EventLog {
  const insertAll = (rows: readonly Row[]): Promise<void> => store.node.insert(store.all(EVENTS), rows);
  // Even one row makes a part on disk, so the usual probe inserts none.
  const { insert, probe } = probing(insertAll, (rows) => insertAll(rows > 1 ? blankRows(rows) : []));
  const write = gathering<Row>(PACE, insert);
  return {
    append: (events) => write(rowsOf(events)),
    probe: async () => void (await Promise.all([store.reach(), probe()])),
    async saltsOf(experiment) {
      const runs = await runsWhere(store, `experiment = ${quoted(experiment)}`, "age");
      return runs.map(({ salt }) => salt);
    },
    runs: () => runsWhere(store, "1", "age DESC"),
    async timesOf(run) {
      const sql = `SELECT count() AS events, min(time) AS first, max(time) AS last FROM ${store.all(EVENTS)} FINAL
                   WHERE ${isRun(run)} AND NOT erased`;
      const [row] = await collect(store.node.scan<{ events: number; first: number; last: number }>(sql));
      return row?.events ? { first: row.first, last: row.last } : undefined;
    },
    async hasUsers(run, count) {
      const sql = `SELECT DISTINCT user_id FROM ${store.all(EVENTS)} FINAL
                   WHERE ${isRun(run)} AND goal = '' AND NOT forced AND NOT erased LIMIT ${count}`;
      return (await collect(store.node.scan(sql))).length === count;
    },
    drop: (run, before, signal) =>
      deleteWhere(EVENTS, `${isRun(run)} AND time < ${Math.ceil(before)}`, signal),
    async erase(userId) {
      const isUser = `user_id = ${quoted(userId)}`;
      await store.reach();
      const count = await countWhere(store, EVENTS, isUser);
      await deleteWhere(EVENTS, isUser);
      return count;
    },
  };
}

/** `locations` has URLs with commas between them. The first node does all the work, and the others only delete. */
export async function openClickHouse(
  locations: string,
  cluster: string | undefined,
  log: (message: string) => void,
): Promise<ClickHouse> {
  const urls = locations.split(/,\s*(?=https?:\/\/)/);
  if (urls.length > 1 && cluster === undefined)
    throw new Error("--events names several nodes, which needs --cluster.");
  const nodes: Node[] = [];
  const close = async (): Promise<void> => void (await Promise.all(nodes.map((node) => node.close())));
  try {
    for (const url of urls) nodes.push(await connect(url));
    const store = storeOn(nodes[0]!, cluster);
    await checkTable(store, EVENTS, log);
    await checkReplicas(store);
    const deleteWhere = deleting(store, nodes, log);
    const goalTables = goalTablesOn(store, deleteWhere, log);
    const absence = await goalTables.absence();
    if (absence) log(`${absence}. Until then this server takes none.`);
    return { events: eventLogOn(store, deleteWhere), goalTables, label: store.node.label, store, close };
  } catch (error) {
    await close();
    throw error;
  }
}
