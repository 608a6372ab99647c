import { identifier, quoted } from "./sql.js";

// The names carry the version of the layout. A released layout never changes: the next one gets tables of its own.
export const VERSION = 1;
/** The events that a node holds. */
export const LOCAL = `expt_events_v${VERSION}`;
/** In a cluster, the events of all shards. */
export const SPREAD = `${LOCAL}_all`;

/** What makes an event the same event. */
export const KEY = "experiment, salt, user_id, goal, id";

export const COLUMNS = {
  experiment: "String",
  salt: "String",
  user_id: "String",
  goal: "String",
  id: "String",
  cohort: "String",
  time: "Int64",
  // ClickHouse may read a decimal one step off, so fractions travel as the bits of their Float64.
  value_bits: "UInt64",
  forced: "UInt8",
  crawler: "UInt8",
  split: "String",
  trait_names: "Array(String)",
  trait_texts: "Array(String)",
  trait_folded_texts: "Array(String)",
  trait_number_bits: "Array(UInt64)",
  clock_gap: "Int64",
  // -1 where the sender and its clock are not known.
  sender: "Int16",
  // Of rows with one key the highest stays. It falls with time, so that is the first to arrive.
  precedence: "UInt64",
  // A blank row that replaces an event on a shard where it could not be deleted.
  erased: "UInt8",
} as const;

export const ENGINE = "ReplacingMergeTree";
/** All of a user's events are on one shard, which can therefore count that user alone. */
export const SHARDING = "cityHash64(user_id)";

/** The statements that make the tables on one node, in `database` or else in the current one. */
export function schemaFor(cluster?: string, database?: string): string {
  const prefix = database === undefined ? "" : `${identifier(database)}.`;
  const columns = Object.entries(COLUMNS).map(([name, type]) => `  ${name} ${type}`);
  const local = `CREATE TABLE IF NOT EXISTS ${prefix}${LOCAL} (\n${columns.join(",\n")}\n) ENGINE = ${ENGINE}(precedence) ORDER BY (${KEY});\n`;
  if (cluster === undefined) return local;
  const home = database === undefined ? "currentDatabase()" : quoted(database);
  const engine = `Distributed(${quoted(cluster)}, ${home}, ${LOCAL}, ${SHARDING})`;
  return `${local}CREATE TABLE IF NOT EXISTS ${prefix}${SPREAD} AS ${prefix}${LOCAL} ENGINE = ${engine};\n`;
}
