import { quoted } from "./sql.js";
import type { Store } from "./store.js";

/**
 * Rejects if the cluster has replicas while a table of ours is not replicated. Each replica would then hold only a
 * part of its shard's rows, and a count would depend on which of them answers.
 */
export async function checkReplicas({ node, cluster, fromShards }: Store): Promise<void> {
  if (cluster === undefined) return;
  const withReplicas = await node.ask(
    `SELECT shard_num FROM system.clusters WHERE cluster = ${quoted(cluster)} AND replica_num > 1`,
  );
  if (withReplicas.length === 0) return;

  const tables = await node.ask<{ name: string }>(
    fromShards({
      names: ["name"],
      sql: `SELECT name FROM system.tables WHERE database = ${quoted(node.database)} AND substring(name, 1, 5) = 'expt_'
        AND engine LIKE '%MergeTree' AND engine NOT LIKE 'Replicated%' AND engine NOT LIKE 'Shared%'`,
    }),
  );
  const names = [...new Set(tables.map(({ name }) => name))].sort();
  if (names.length > 0)
    throw new Error(
      `ClickHouse at ${node.label}: the cluster ${cluster} has replicas, but these tables are not replicated: ${names.join(", ")}. A count would miss the rows of every replica that it does not ask. Name a cluster with one replica for each shard, or make the tables with Replicated engines.`,
    );
}
