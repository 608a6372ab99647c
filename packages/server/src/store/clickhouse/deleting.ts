import { setTimeout as sleep } from "node:timers/promises";
import { DatabaseFailure } from "../../model/errors.js";
import { collect, LONG_TIMEOUT, type Node } from "./node.js";
import { TOP_PRECEDENCE } from "./rows.js";
import type { Table } from "./schema.js";
import { quoted } from "./sql.js";
import type { Store } from "./store.js";

const POLL_INTERVAL = 100;

/** How many rows meet a condition. */
export async function countWhere({ node, all }: Store, table: Table, condition: string): Promise<number> {
  const sql = `SELECT count() AS events FROM ${all(table)} FINAL WHERE ${condition} AND NOT erased`;
  return (await collect(node.scan<{ events: number }>(sql)))[0]?.events ?? 0;
}

/** ClickHouse deletes in the background, by writing anew each part of the table that has such a row. */
async function deleteOn(
  node: Node,
  table: Table,
  condition: string,
  signal: AbortSignal | undefined,
): Promise<void> {
  if ((await collect(node.scan(`SELECT 1 FROM ${table.name} WHERE ${condition} LIMIT 1`))).length === 0)
    return;
  await node.run(`ALTER TABLE ${table.name} DELETE WHERE ${condition}`);
  const pending = `SELECT 1 FROM system.mutations WHERE database = ${quoted(node.database)} AND table = '${table.name}' AND NOT is_done`;
  const deadline = Date.now() + LONG_TIMEOUT * 1000;
  while (!signal?.aborted && (await node.ask(pending)).length > 0) {
    if (Date.now() > deadline)
      throw new DatabaseFailure(
        `ClickHouse at ${node.label} is still deleting after ${LONG_TIMEOUT} s. See its system.mutations.`,
      );
    await sleep(POLL_INTERVAL);
  }
}

export type DeleteWhere = (table: Table, condition: string, signal?: AbortSignal) => Promise<void>;

/**
 * Gives the way to delete the events that meet a condition. A deletion does not pass from one node to another, but
 * an insert does, so on a shard that is not among `nodes` the events are replaced by blanks.
 */
export function deleting(store: Store, nodes: readonly Node[], log: (message: string) => void): DeleteWhere {
  return async (table, condition, signal) => {
    await store.reach();
    await Promise.all(nodes.map((node) => deleteOn(node, table, condition, signal)));
    if (signal?.aborted || store.cluster === undefined) return;
    const left = await countWhere(store, table, condition);
    if (left === 0) return;
    const kept = [table.key, table.keptInBlanks ?? []].flat().join(", ");
    await store.node.run(
      `INSERT INTO ${store.all(table)} (${kept}, precedence, erased)
       SELECT ${kept}, toUInt64(${TOP_PRECEDENCE}), 1 FROM ${store.all(table)} WHERE ${condition} AND NOT erased`,
    );
    log(
      `${left} deleted events are on shards that --events does not name. They count no more, but their user ids stay on disk there. Name a node of every shard, with commas between the URLs.`,
    );
  };
}
