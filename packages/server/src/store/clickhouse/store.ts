import type { Node } from "./node.js";
import { EVENTS, spreadName, type Table } from "./schema.js";
import { extend, identifier, quoted, type Rows } from "./sql.js";

/** The tables, on one node or on shards. */
export interface Store {
  node: Node;
  cluster: string | undefined;
  /** The name under which a query finds all of a table's rows. */
  all(table: Table): string;
  /** The name under which it finds those of the node that runs it. */
  local(table: Table): string;
  /** Has every shard work out these rows for itself, and gives them all. */
  fromShards(rows: Rows): string;
  /** Rejects soon unless every shard answers. A long query by itself would wait long for a silent one. */
  reach(): Promise<void>;
}

export function storeOn(node: Node, cluster: string | undefined): Store {
  const local = ({ name }: Table): string => `${identifier(node.database)}.${name}`;
  const all = (table: Table): string =>
    cluster === undefined ? local(table) : `${identifier(node.database)}.${spreadName(table)}`;
  return {
    node,
    cluster,
    all,
    local,
    // Of a nested query, ClickHouse sends only the innermost to the shards. The right side of a join goes to them whole.
    fromShards: (rows) =>
      cluster === undefined
        ? rows.sql
        : `SELECT ${rows.names.join(", ")} FROM cluster(${quoted(cluster)}, system, one) AS shard
           ALL INNER JOIN (${extend(rows, { dummy: "toUInt8(0)" }).sql}) AS reduced USING dummy`,
    reach: async () => void (await node.ask(`SELECT count() FROM ${all(EVENTS)} WHERE experiment = ''`)),
  };
}
