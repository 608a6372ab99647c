import { identifier, quoted } from "./sql.js";

// A table's name carries the version of its layout. A released layout never changes: the next one gets a table of its own.

/** A table as each node holds it. */
export interface Table {
  name: string;
  columns: Record<string, string>;
  /** What makes two rows the same row. Of those, the one with the highest `precedence` stays. */
  key: string;
  /** What spreads the rows over shards. */
  sharding: string;
  /** What a blank keeps beside the key, so that conditions which ClickHouse tests before it replaces rows treat both alike. */
  keptInBlanks?: string;
  settings?: string;
}

export const VERSION = 1;
export const ENGINE = "ReplacingMergeTree";

/** In a cluster, the table that has the rows of all shards. */
export const spreadName = ({ name }: Table): string => `${name}_all`;

/** All that concerns one user is on one shard, which can therefore count that user alone. */
const BY_USER = "cityHash64(user_id)";
/** For tables in which single users are looked up. */
const FINE_INDEX = "index_granularity = 1024";

export const EVENTS = {
  name: `expt_events_v${VERSION}`,
  key: "experiment, salt, user_id, goal, id",
  sharding: BY_USER,
  columns: {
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
  },
} satisfies Table;

/** Shared goals, as `Credit` describes them. */
export const CREDITS = {
  name: "expt_goals_v1",
  key: "goal, bucket_by, period, user_id, id, via",
  sharding: BY_USER,
  keptInBlanks: "time",
  settings: FINE_INDEX,
  columns: {
    goal: "String",
    bucket_by: "String",
    // Lets a count read only the goals of its own time.
    period: "Int32",
    user_id: "String",
    id: "String",
    via: "String",
    linked_at: "Int64",
    time: "Int64",
    value_bits: "UInt64",
    clock_gap: "Int64",
    sender: "Int16",
    precedence: "UInt64",
    erased: "UInt8",
  },
} satisfies Table;

/** A link is stored under each of its two ids, and the notes on it under the visitor's. */
export const LINK_KIND = { userId: 1, previousId: 2, firstOfSeveral: 3, firstGoal: 4 } as const;

export const LINKS = {
  name: "expt_links_v1",
  key: "kind, user_id, other_id",
  sharding: BY_USER,
  settings: FINE_INDEX,
  columns: {
    kind: "UInt8",
    user_id: "String",
    other_id: "String",
    time: "Int64",
    arrival: "UInt64",
    first_goal: "Int64",
    precedence: "UInt64",
    erased: "UInt8",
  },
} satisfies Table;

/** The two ends of each `GoalSpan`. */
export const GOAL_TIMES = {
  name: "expt_goal_times_v1",
  key: "goal, accounts, is_newest",
  sharding: "cityHash64(goal)",
  columns: { goal: "String", accounts: "String", is_newest: "UInt8", time: "Int64", precedence: "UInt64" },
} satisfies Table;

/** A server starts without these, and then takes no shared goals. */
export const GOAL_TABLES: readonly Table[] = [CREDITS, LINKS, GOAL_TIMES];

export type RowOf<T extends Table> = Record<keyof T["columns"], string | number | string[]>;

function statementsFor(table: Table, cluster: string | undefined, database: string | undefined): string {
  const { name, key, sharding, settings } = table;
  const prefix = database === undefined ? "" : `${identifier(database)}.`;
  const columns = Object.entries(table.columns).map(([column, type]) => `  ${column} ${type}`);
  const engine = `${ENGINE}(precedence) ORDER BY (${key})${settings ? ` SETTINGS ${settings}` : ""}`;
  const local = `CREATE TABLE IF NOT EXISTS ${prefix}${name} (\n${columns.join(",\n")}\n) ENGINE = ${engine};\n`;
  if (cluster === undefined) return local;
  const home = database === undefined ? "currentDatabase()" : quoted(database);
  const spread = `Distributed(${quoted(cluster)}, ${home}, ${name}, ${sharding})`;
  return `${local}CREATE TABLE IF NOT EXISTS ${prefix}${spreadName(table)} AS ${prefix}${name} ENGINE = ${spread};\n`;
}

/** The statements that make the tables on one node, in `database` or else in the current one. Tables that exist are left as they are. */
export const schemaFor = (cluster?: string, database?: string): string =>
  [EVENTS, ...GOAL_TABLES].map((table) => statementsFor(table, cluster, database)).join("");
