import type { Node } from "./node.js";
import { COLUMNS, ENGINE, KEY, LOCAL, SHARDING, SPREAD, VERSION } from "./schema.js";
import { extend, identifier, quoted, type Rows } from "./sql.js";

/** The tables of events, on one node or on shards. */
export interface Store {
  node: Node;
  /** Every event. */
  all: string;
  /** The events of the node that runs a query. */
  local: string;
  /** Has every shard work out these rows for itself, and gives them all. */
  fromShards(rows: Rows): string;
  /** Rejects soon unless every shard answers. A long query by itself would wait long for a silent one. */
  reach(): Promise<void>;
}

export function storeOn(node: Node, cluster: string | undefined): Store {
  const local = `${identifier(node.database)}.${LOCAL}`;
  const all = cluster === undefined ? local : `${identifier(node.database)}.${SPREAD}`;
  return {
    node,
    all,
    local,
    // Of a nested query, ClickHouse sends only the innermost to the shards. The right side of a join goes to them whole.
    fromShards: (rows) =>
      cluster === undefined
        ? rows.sql
        : `SELECT ${rows.names.join(", ")} FROM cluster(${quoted(cluster)}, system, one) AS shard
           ALL INNER JOIN (${extend(rows, { dummy: "toUInt8(0)" }).sql}) AS reduced USING dummy`,
    reach: async () => void (await node.ask(`SELECT count() FROM ${all} WHERE experiment = ''`)),
  };
}

/** Rejects, and says what to do, unless every shard has the tables as `schemaFor` makes them. */
export async function checkTables(
  { node, fromShards }: Store,
  cluster: string | undefined,
  log: (message: string) => void,
): Promise<void> {
  const inDatabase = `database = ${quoted(node.database)}`;
  const remedy =
    cluster === undefined
      ? `Run what "expt-server schema --database ${node.database}" prints`
      : `Run what "expt-server schema --cluster ${cluster} --database ${node.database}" prints, on every node`;
  const refuse = (fault: string, advice = remedy): never => {
    throw new Error(`ClickHouse at ${node.label}: ${fault}. ${advice}.`);
  };

  const tables = await node.ask<{ name: string; engine_full: string }>(
    `SELECT name, engine_full FROM system.tables WHERE ${inDatabase} AND name LIKE 'expt_events_v%'`,
  );
  const engineOf = (table: string): string | undefined =>
    tables.find(({ name }) => name === table)?.engine_full;
  if (!engineOf(LOCAL) && tables.some(({ name }) => parseInt(name.slice("expt_events_v".length)) > VERSION))
    refuse("the tables are from a newer expt-server", "Upgrade this one");
  for (const table of cluster === undefined ? [LOCAL] : [LOCAL, SPREAD])
    if (!engineOf(table)) refuse(`the table ${table} is missing`);

  const spread = engineOf(SPREAD)?.replace(/['`]/g, "");
  if (cluster === undefined && spread)
    refuse("this node holds only one shard of the events", "Add --cluster");
  const isSpreadFrom = (home: string): boolean =>
    !!spread?.startsWith(`Distributed(${cluster}, ${home}, ${LOCAL}, ${SHARDING}`);
  if (spread && !isSpreadFrom(node.database)) {
    if (!isSpreadFrom("currentDatabase()"))
      refuse(
        `the table ${SPREAD} is not spread by user over the cluster ${cluster}, but is ${spread}`,
        `Drop it. ${remedy}`,
      );
    if (node.database !== "default")
      log(
        `This version of ClickHouse forgets the database of ${SPREAD} when it restarts. Drop that table, which holds no data. ${remedy}.`,
      );
  }

  const expected = Object.entries(COLUMNS).map(([name, type]) => quoted(`${name} ${type}`));
  const shards = await node.ask<{ columns: number; engines: number }>(
    fromShards({
      names: ["columns", "engines"],
      sql: `SELECT sum(is_column) AS columns, sum(1 - is_column) AS engines FROM (
        SELECT 1 AS is_column FROM system.columns
          WHERE ${inDatabase} AND table = '${LOCAL}' AND concat(name, ' ', type) IN (${expected.join(", ")})
        UNION ALL SELECT 0 AS is_column FROM system.tables
          WHERE ${inDatabase} AND name = '${LOCAL}' AND engine LIKE '%${ENGINE}' AND sorting_key = '${KEY}')`,
    }),
  );
  if (shards.some(({ columns }) => columns === 0)) refuse(`the table ${LOCAL} is missing on a shard`);
  if (shards.some(({ columns, engines }) => columns < expected.length || engines === 0))
    refuse(
      `the table ${LOCAL} has other columns, another engine or another order than expected`,
      `Rename it. ${remedy}`,
    );
}
