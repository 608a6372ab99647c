import { Readable } from "node:stream";
import {
  type ClickHouseClient as Client,
  ClickHouseLogLevel,
  type ClickHouseSettings,
  createClient,
} from "@clickhouse/client";
import { DatabaseFailure, messageOf } from "../../model/errors.js";
import { rowsIn } from "./answers.js";

/** One ClickHouse server. */
export interface Node {
  /** For messages. It holds no password. */
  readonly label: string;
  readonly database: string;
  /** For a short answer that must come soon. */
  ask<Answer>(sql: string): Promise<Answer[]>;
  /** For work that grows with the events. It gives the rows in pages. */
  scan<Answer>(sql: string): AsyncIterable<Answer[]>;
  run(sql: string): Promise<void>;
  insert(table: string, rows: readonly object[]): Promise<void>;
  close(): Promise<void>;
}

/** How long a statement may take, in seconds. A database that has fallen silent is noticed no sooner. */
const QUICK_TIMEOUT = 10;
export const LONG_TIMEOUT = 600;
const SPILL_BYTES = 2 ** 30;

/** Each is sent only to a version that has it. */
const SETTINGS = {
  // Otherwise an insert is acknowledged before its shard has it, and a count leaves out a shard that is down.
  insert_distributed_sync: 1,
  async_insert: 0,
  skip_unavailable_shards: 0,
  // A limit in the user's profile must give an error, and not a part of the answer.
  timeout_overflow_mode: "throw",
  read_overflow_mode: "throw",
  group_by_overflow_mode: "throw",
  result_overflow_mode: "throw",
  join_overflow_mode: "throw",
  output_format_json_quote_64bit_integers: 0,
  // One user at a time, in blocks that fit the processor's cache.
  optimize_aggregation_in_order: 1,
  aggregation_in_order_max_block_bytes: 1_000_000,
  max_block_size: 8192,
  // These cost more than they save on so many cheap expressions.
  short_circuit_function_evaluation: "disable",
  compile_expressions: 0,
  compile_aggregate_expressions: 0,
  // 18.16 holds all of a run's users at once.
  max_bytes_before_external_group_by: SPILL_BYTES,
  max_bytes_before_external_sort: SPILL_BYTES,
  // The shared goals of a run's users are joined to its exposures. The users stream past them, and they spill to disk.
  max_bytes_before_external_join: SPILL_BYTES / 4,
  query_plan_join_swap_table: "false",
  join_use_nulls: 0,
  // 18.16 would move a condition into a subquery where its names mean something else.
  enable_optimize_predicate_expression: 0,
};

const URL_FORM = "expected a URL such as http://user:password@host:8123/database";

/** The client never sees the URL whole, so none of its errors can repeat the password. */
function readUrl(location: string): { url: string; username: string; password: string; database: string } {
  const url = URL.canParse(location) ? new URL(location) : undefined;
  // An unescaped "/", "?" or "#" in a password moves the rest of it, and the "@", out of its place.
  if (!url || !/^https?:$/.test(url.protocol) || (url.pathname + url.search + url.hash).includes("@"))
    throw new Error(`--events: ${URL_FORM}, with any odd characters percent-encoded.`);
  const { user, password, database, ...others } = Object.fromEntries(url.searchParams);
  if (Object.keys(others).length > 0)
    throw new Error(`--events: ${URL_FORM}. Its query may hold only user, password and database.`);
  try {
    return {
      url: url.origin,
      username: user ?? (decodeURIComponent(url.username) || "default"),
      password: password ?? decodeURIComponent(url.password),
      database: database ?? (decodeURIComponent(url.pathname.slice(1)) || "default"),
    };
  } catch {
    throw new Error(`--events: ${URL_FORM}, with "%" written as %25.`);
  }
}

export async function connect(location: string): Promise<Node> {
  const address = readUrl(location);
  const label = `${address.url}/${address.database}`;
  const open = (seconds: number): Client =>
    createClient({ ...address, request_timeout: seconds * 1000, log: { level: ClickHouseLogLevel.OFF } });
  // Each kind of work has connections of its own, so that readers of results cannot starve collecting.
  const [reader, writer, scanner] = [open(QUICK_TIMEOUT), open(QUICK_TIMEOUT), open(LONG_TIMEOUT)];
  let known = {};

  const settingsFor = (sql: string, seconds: number): ClickHouseSettings => ({
    ...known,
    default_format: "JSONEachRow",
    // An error then comes as a status where ClickHouse can manage it, and not after half of the rows.
    wait_end_of_query: 1,
    max_query_size: String(2 ** 18 + 4 * sql.length),
    max_execution_time: seconds,
    receive_timeout: seconds,
  });
  function fail(error: unknown): never {
    // The rest is a stack trace or the statement, which may hold users' text.
    const cause =
      messageOf(error).trim().split("\n")[0]!.slice(0, 400) || "it gave an error without a message";
    throw new DatabaseFailure(`ClickHouse at ${label}: ${cause}`);
  }

  /** Every statement goes through here. The client's `query`, `insert` and `command` overlook errors inside a 200. */
  async function* send<Answer>(
    client: Client,
    seconds: number,
    query: string,
    data?: string,
  ): AsyncGenerator<Answer[]> {
    try {
      const request = { query, clickhouse_settings: settingsFor(query, seconds) };
      const values =
        data === undefined ? undefined : Readable.from([Buffer.from(data)], { objectMode: false });
      yield* rowsIn<Answer>((await client.exec(values ? { ...request, values } : request)).stream);
    } catch (error) {
      fail(error);
    }
  }

  const node: Node = {
    label,
    database: address.database,
    ask: (sql) => collect(send(reader, QUICK_TIMEOUT, sql)),
    scan: (sql) => send(scanner, LONG_TIMEOUT, sql),
    run: async (sql) => void (await collect(send(scanner, LONG_TIMEOUT, sql))),
    async insert(table, rows) {
      const data = rows.map((row) => `${JSON.stringify(row)}\n`).join("");
      // An insert without rows shows whether writing is allowed.
      await collect(
        rows.length > 0
          ? send(writer, QUICK_TIMEOUT, `INSERT INTO ${table} FORMAT JSONEachRow`, data)
          : send(writer, QUICK_TIMEOUT, `INSERT INTO ${table} (id) SELECT '' FROM system.one WHERE 0`),
      );
    },
    close: async () => void (await Promise.all([reader, writer, scanner].map((client) => client.close()))),
  };

  try {
    const names = new Set(
      (await node.ask<{ name: string }>("SELECT name FROM system.settings")).map(({ name }) => name),
    );
    known = Object.fromEntries(Object.entries(SETTINGS).filter(([name]) => names.has(name)));
    return node;
  } catch (error) {
    await node.close();
    throw error;
  }
}

/** All the rows of a scan whose answer is known to be short. */
export async function collect<Answer>(pages: AsyncIterable<Answer[]>): Promise<Answer[]> {
  const rows: Answer[] = [];
  for await (const page of pages) rows.push(...page);
  return rows;
}
