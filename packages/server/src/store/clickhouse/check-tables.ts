import { ENGINE, EVENTS, spreadName, type Table, VERSION } from "./schema.js";
import { quoted } from "./sql.js";
import type { Store } from "./store.js";

type Log = (message: string) => void;

/** How to make the tables that are missing. */
export const remedyFor = ({ node, cluster }: Store): string =>
  cluster === undefined
    ? `Run what "expt-server schema --database ${node.database}" prints`
    : `Run what "expt-server schema --cluster ${cluster} --database ${node.database}" prints, on every node`;

/** Our tables on the first node, each with its engine. */
export async function tablesOn({ node }: Store): Promise<Map<string, string>> {
  const tables = await node.ask<{ name: string; engine_full: string }>(
    `SELECT name, engine_full FROM system.tables WHERE database = ${quoted(node.database)} AND name LIKE 'expt_%'`,
  );
  return new Map(tables.map(({ name, engine_full: engine }) => [name, engine]));
}

/** Rejects, and says what to do, unless every shard has a table as `schemaFor` makes it. */
export async function checkTable(store: Store, table: Table, log: Log): Promise<void> {
  const { node, cluster, fromShards } = store;
  const [local, spread, remedy] = [table.name, spreadName(table), remedyFor(store)];
  const refuse = (fault: string, advice = remedy): never => {
    throw new Error(`ClickHouse at ${node.label}: ${fault}. ${advice}.`);
  };

  const engines = await tablesOn(store);
  const isNewer = (name: string): boolean => Number(/^expt_events_v(\d+)/.exec(name)?.[1]) > VERSION;
  if (!engines.has(EVENTS.name) && [...engines.keys()].some(isNewer))
    refuse("the tables are from a newer expt-server", "Upgrade this one");
  for (const name of cluster === undefined ? [local] : [local, spread])
    if (!engines.has(name)) refuse(`the table ${name} is missing`);

  const spreading = engines.get(spread)?.replace(/['`]/g, "");
  if (cluster === undefined && spreading)
    refuse("this node holds only one shard of the events", "Add --cluster");
  const isSpreadFrom = (home: string): boolean =>
    !!spreading?.startsWith(`Distributed(${cluster}, ${home}, ${local}, ${table.sharding}`);
  if (spreading && !isSpreadFrom(node.database)) {
    if (!isSpreadFrom("currentDatabase()"))
      refuse(
        `the table ${spread} is not spread by user over the cluster ${cluster}, but is ${spreading}`,
        `Drop it. ${remedy}`,
      );
    if (node.database !== "default")
      log(
        `This version of ClickHouse forgets the database of ${spread} when it restarts. Drop that table, which holds no data. ${remedy}.`,
      );
  }

  const inDatabase = `database = ${quoted(node.database)}`;
  const expected = Object.entries(table.columns).map(([name, type]) => quoted(`${name} ${type}`));
  const shards = await node.ask<{ columns: number; engines: number }>(
    fromShards({
      names: ["columns", "engines"],
      sql: `SELECT sum(is_column) AS columns, sum(1 - is_column) AS engines FROM (
        SELECT 1 AS is_column FROM system.columns
          WHERE ${inDatabase} AND table = '${local}' AND concat(name, ' ', type) IN (${expected.join(", ")})
        UNION ALL SELECT 0 AS is_column FROM system.tables
          WHERE ${inDatabase} AND name = '${local}' AND engine LIKE '%${ENGINE}' AND sorting_key = '${table.key}')`,
    }),
  );
  if (shards.some(({ columns }) => columns === 0)) refuse(`the table ${local} is missing on a shard`);
  if (shards.some((shard) => shard.columns < expected.length || shard.engines === 0))
    refuse(
      `the table ${local} has other columns, another engine or another order than expected`,
      `Rename it. ${remedy}`,
    );
}
