import type { Run } from "../../model/events.js";
import type { EventLog } from "../event-log.js";
import { gathering } from "../gathering.js";
import { probing } from "../probing.js";
import { countWhere, deleting } from "./deleting.js";
import { collect, connect, type Node } from "./node.js";
import { checkReplicas } from "./replicas.js";
import { blankRows, type Row, rowsOf } from "./rows.js";
import { isRun, quoted } from "./sql.js";
import { checkTables, type Store, storeOn } from "./store.js";

export interface ClickHouseLog extends EventLog {
  /** For messages. It holds no password. */
  label: string;
  /** The tables, for the queries that count. */
  store: Store;
  close(): Promise<void>;
}

const MAX_LISTED_SALTS = 100;
const MAX_LISTED_RUNS = 20_000;
/** Each insert makes a part on disk, and ClickHouse copes better with few large ones than with many small ones. */
const WRITERS = 1;

async function hasEvent({ node, all }: Store, condition: string): Promise<boolean> {
  const sql = `SELECT erased FROM ${all} FINAL WHERE ${condition} AND NOT erased LIMIT 1`;
  return (await collect(node.scan(sql))).length > 0;
}

/** `order` may use `age`. Only a run with blanks takes a closer look, to see whether anything else is left of it. */
async function runsWhere(store: Store, condition: string, order: string, limit: number): Promise<Run[]> {
  await store.reach();
  const found = await collect(
    store.node.scan<Run & { blanks: number }>(
      `SELECT experiment, salt, max(erased) AS blanks, maxIf(precedence, NOT erased) AS age FROM ${store.all}
       WHERE ${condition} GROUP BY experiment, salt ORDER BY ${order} LIMIT ${limit}`,
    ),
  );
  const runs: Run[] = [];
  for (const { experiment, salt, blanks } of found)
    if (!blanks || (await hasEvent(store, isRun({ experiment, salt })))) runs.push({ experiment, salt });
  return runs;
}

function eventLogOn(store: Store, nodes: readonly Node[], log: (message: string) => void): EventLog {
  const insertAll = (rows: readonly Row[]): Promise<void> => store.node.insert(store.all, rows);
  // Even one row makes a part on disk, so the usual probe inserts none.
  const { insert, probe } = probing(insertAll, (rows) => insertAll(rows > 1 ? blankRows(rows) : []));
  const write = gathering<Row>(WRITERS, insert);
  const deleteWhere = deleting(store, nodes, log);
  return {
    append: (events) => write(rowsOf(events)),
    probe: async () => void (await Promise.all([store.reach(), probe()])),
    async saltsOf(experiment) {
      const runs = await runsWhere(store, `experiment = ${quoted(experiment)}`, "age", MAX_LISTED_SALTS);
      return runs.map(({ salt }) => salt);
    },
    runs: () => runsWhere(store, "1", "experiment, age DESC", MAX_LISTED_RUNS),
    hasEventSince: (run, time) => hasEvent(store, `${isRun(run)} AND time >= ${Math.ceil(time)}`),
    drop: (run, before, signal) => deleteWhere(`${isRun(run)} AND time < ${Math.ceil(before)}`, signal),
    async erase(userId) {
      const isUser = `user_id = ${quoted(userId)}`;
      await store.reach();
      const count = await countWhere(store, isUser);
      await deleteWhere(isUser);
      return count;
    },
  };
}

/** `locations` has URLs with commas between them. The first node does all the work, and the others only delete. */
export async function openClickHouse(
  locations: string,
  cluster: string | undefined,
  log: (message: string) => void,
): Promise<ClickHouseLog> {
  const urls = locations.split(/,\s*(?=https?:\/\/)/);
  if (urls.length > 1 && cluster === undefined)
    throw new Error("--events names several nodes, which needs --cluster.");
  const nodes: Node[] = [];
  const close = async (): Promise<void> => void (await Promise.all(nodes.map((node) => node.close())));
  try {
    for (const url of urls) nodes.push(await connect(url));
    const store = storeOn(nodes[0]!, cluster);
    await checkTables(store, cluster, log);
    await checkReplicas(store, cluster);
    return { ...eventLogOn(store, nodes, log), label: store.node.label, store, close };
  } catch (error) {
    await close();
    throw error;
  }
}
