import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import {
  DEFAULT_HOST,
  DEFAULT_KEEP_ALIVE,
  DEFAULT_PORT,
  listen,
  type Listening,
  type ListenOptions,
} from "./http/listen.js";
import { DEFAULT_RATE_LIMIT } from "./http/rate-limit.js";
import type { ImportOptions } from "./import/command.js";
import { describePlan, type PlanOptions } from "./judge/plan.js";
import { messageOf } from "./model/errors.js";
import { createRelay, type RelayOptions } from "./relay.js";
import { type ServerOptions, startServer } from "./server.js";
import { keptKeys, type Keys } from "./store/keys.js";
import { DEFAULT_DATABASE, readOnce } from "./store/sql/open.js";

const { version } = createRequire(import.meta.url)("../package.json") as { version: string };

const wholeNumber =
  (most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number up to ${most}.`);
  };

function percentage(text: string): number {
  if (/^[-+]?(\d+\.?\d*|\.\d+)%?$/.test(text)) return parseFloat(text);
  throw new InvalidArgumentError("Expected a percentage, such as 5 or 2.5.");
}

const databaseOption = (): Option =>
  new Option("--db <location>", "a SQLite file or a postgres:// URL")
    .env("EXPT_DB")
    .default(DEFAULT_DATABASE);

const withAddress = (command: Command): Command =>
  command
    .option("--port <number>", "the port; 0 takes any free one", wholeNumber(65_535), DEFAULT_PORT)
    .option("--host <address>", "the address to listen on", DEFAULT_HOST)
    .option(
      "--keep-alive <seconds>",
      "how long an idle connection stays open; 0 is for ever",
      wholeNumber(86_400),
      DEFAULT_KEEP_ALIVE,
    );

const keysFromEnvironment = (): Partial<Keys> => ({
  sdkKey: process.env.EXPT_SDK_KEY,
  adminToken: process.env.EXPT_ADMIN_TOKEN,
});

/** Prints only once signals are heard, so that whoever reads the lines may stop the server cleanly. */
async function runUntilStopped(listening: Listening, lines: string[]): Promise<void> {
  const stopped = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  console.log(lines.join("\n"));
  await stopped;
  await listening.close();
}

async function serve(options: ServerOptions): Promise<void> {
  const given = keysFromEnvironment();
  const server = await startServer({ ...options, ...given, viewToken: process.env.EXPT_VIEW_TOKEN });
  const kept = `kept in the table expt_keys of ${server.database}`;
  await runUntilStopped(server, [
    `expt-server is listening on ${server.url}, with its data in ${server.database}`,
    ...(server.events ? [`The events are in ClickHouse at ${server.events}`] : []),
    ...(given.sdkKey ? [] : [`The SDK key is ${server.sdkKey} (public, ${kept}).`]),
    ...(given.adminToken
      ? []
      : [`The admin token is ${kept}. "expt-server keys", with the same --db, prints it.`]),
  ]);
}

async function printKeys({ db }: { db: string }): Promise<void> {
  if (!db.includes("://") && !existsSync(db))
    throw new Error(`There is no database ${db}. Name the server's with --db.`);
  const [kept, given] = [await keptKeys({ query: (sql) => readOnce(db, sql) }), keysFromEnvironment()];
  const keys = {
    EXPT_SDK_KEY: given.sdkKey || kept.sdkKey,
    EXPT_ADMIN_TOKEN: given.adminToken || kept.adminToken,
  };
  const lines = Object.entries(keys).map(([name, key]) =>
    key ? `${name}=${key}` : `# ${name} is not kept here: the server has it from its environment.`,
  );
  console.log([...lines, "# A server with these variables set uses its own values instead."].join("\n"));
}

async function relay(options: RelayOptions & ListenOptions): Promise<void> {
  const listening = await listen(createRelay(options), options);
  await runUntilStopped(listening, [`The relay is listening on ${listening.url}`]);
}

/** Runs the command line, and returns the exit code. */
export async function main(argv: string[]): Promise<number> {
  const program = new Command("expt-server")
    .description("Serves settings, collects events and says which cohort won.")
    .version(version)
    .exitOverride();

  withAddress(program.command("serve", { isDefault: true }))
    .description(
      "run the server, with the keys in EXPT_SDK_KEY, EXPT_ADMIN_TOKEN and EXPT_VIEW_TOKEN if they are set",
    )
    .option("--settings <file>", 'compiled settings, from "expt-codegen generate --json"')
    .addOption(databaseOption())
    .addOption(
      new Option("--events <url>", "a ClickHouse URL, to keep and count the events there").env("EXPT_EVENTS"),
    )
    .option("--cluster <name>", "the ClickHouse cluster over which they are spread")
    .option(
      "--rate-limit <number>",
      "requests a second from one address; 0 is off",
      wholeNumber(1e9),
      DEFAULT_RATE_LIMIT,
    )
    .option(
      "--trust-proxy [count]",
      "take that address from X-Forwarded-For, behind one proxy or so many",
      wholeNumber(100),
    )
    .option(
      "--keep-days <days>",
      "delete runs that have left the settings and had no event for so long",
      wholeNumber(100_000),
    )
    .option("--notice <text>", "a line for the top of the results pages")
    .action(serve);

  program
    .command("keys")
    .description("print the SDK key and the admin token")
    .addOption(databaseOption())
    .action(printKeys);

  program
    .command("backup")
    .description("copy a SQLite database, while servers may be running on it")
    .argument("<file>", "the copy, which must not exist yet")
    .addOption(databaseOption())
    .action(async (file: string, { db }: { db: string }) => {
      (await import("./store/sql/backup.js")).backUp(db, file);
      console.log(`Copied ${db} to ${file}.`);
    });

  program
    .command("import")
    .description("send shared goals from a file to a server, with the admin token in EXPT_ADMIN_TOKEN")
    .argument("<file>", "CSV or JSON Lines")
    .requiredOption("--url <url>", "the server's address")
    .option("--goal <name>", "the goal of every row, if the file has no column for it")
    .option(
      "--column <field=header>",
      "where userId, goal, value, time, eventId or a bucketBy attribute is found; may be repeated",
      (choice: string, earlier: string[] = []) => [...earlier, choice],
    )
    .option("--timezone <zone>", "the zone of times that name none, such as UTC or Europe/Berlin")
    .option("--dry-run", "check the file, and send nothing")
    .action(async (file: string, options: ImportOptions) =>
      (await import("./import/command.js")).importGoals(file, options),
    );

  program
    .command("schema")
    .description("print the statements that make the tables on one ClickHouse node")
    .option("--cluster <name>", "the cluster that the node is part of")
    .option("--database <name>", "the database, if it is not the current one")
    .action(async ({ cluster, database }: { cluster?: string; database?: string }) => {
      process.stdout.write((await import("./store/clickhouse/schema.js")).schemaFor(cluster, database));
    });

  program
    .command("plan")
    .description("say how many users and weeks a test needs")
    .requiredOption("--rate <percent>", "the control's conversion rate", percentage)
    .requiredOption("--lift <percent>", "the change to find, relative to that rate", percentage)
    .option("--daily <users>", "new users in a day", wholeNumber(1e12))
    .option("--cohorts <number>", "how many there are, with the control", wholeNumber(10_000), 2)
    .action((options: PlanOptions) => console.log(describePlan(options)));

  withAddress(program.command("relay"))
    .description("forward the two public routes to a server, for the client's proxyUrl")
    .requiredOption("--upstream <url>", "the server's address")
    .option("--timeout <ms>", "how long to wait for it (default: 8000)", wholeNumber(600_000))
    .action(relay);

  try {
    await program.parseAsync(argv);
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    console.error(`expt-server: ${messageOf(error)}`);
    return 2;
  }
}
