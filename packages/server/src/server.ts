import { readFileSync, statSync } from "node:fs";
import type { CompiledSettings } from "@expt/runtime";
import { sharing } from "./count/sharing.js";
import { clickHouseEngine, sqlEngine } from "./engine.js";
import { createApp } from "./http/app.js";
import { listen, type Listening, type ListenOptions } from "./http/listen.js";
import { DEFAULT_RATE_LIMIT } from "./http/rate-limit.js";
import type { Sources } from "./judge/sources.js";
import { messageOf } from "./model/errors.js";
import { keepFor } from "./operate/retention.js";
import { MAX_SETTINGS_BYTES, readSettings } from "./receive/settings.js";
import { dateLocksIn } from "./store/date-locks.js";
import { historyOf } from "./store/history.js";
import { type Keys, resolveKeys } from "./store/keys.js";
import { pausesIn } from "./store/pauses.js";
import { revisionsIn } from "./store/revisions.js";
import { createServing } from "./store/served.js";
import { requireGoalTables } from "./store/shared-goals.js";
import { DEFAULT_DATABASE, openDatabase } from "./store/sql/open.js";

export interface ServerOptions extends ListenOptions, Partial<Keys> {
  /** A file from `expt-codegen generate --json`. Without it the server has what was last published. */
  settings?: string | undefined;
  /** A SQLite file or a `postgres://` URL. Default `expt.db`. */
  db?: string | undefined;
  /** A ClickHouse URL, to keep and count the events there. For shards, one URL each, with commas between. */
  events?: string | undefined;
  /** The ClickHouse cluster over which the events are spread. */
  cluster?: string | undefined;
  /** Requests a second from one address. Default 1,000; 0 is off. */
  rateLimit?: number | undefined;
  /** Takes that address from `X-Forwarded-For`: the number of proxies in front, or true for one. */
  trustProxy?: boolean | number | undefined;
  /** Opens the pages, the results and `/metrics`, and nothing else. */
  viewToken?: string | undefined;
  /** Deletes the events of runs that have left the settings and had none for so many days, and shared goals of that age which no run can use. Default: never. */
  keepDays?: number | undefined;
  /** A line for the top of the results pages and for their JSON, such as "Staging". */
  notice?: string | undefined;
  /** Default: `console.error`. */
  log?: ((message: string) => void) | undefined;
}

export interface RunningServer extends Listening, Keys {
  /** Where the data are, without a password. */
  database: string;
  /** Where the events are, if that is in ClickHouse. */
  events?: string | undefined;
}

function readSettingsFile(file: string): CompiledSettings {
  try {
    if (statSync(file).size > MAX_SETTINGS_BYTES)
      throw new Error(`The file is over ${MAX_SETTINGS_BYTES} bytes.`);
    const bytes = readFileSync(file);
    const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
    return readSettings(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch (error) {
    throw new Error(`${file}: ${messageOf(error)}`, { cause: error });
  }
}

/**
 * Starts the server in this process, as `expt-server` does.
 *
 * @example
 * const { url, sdkKey, close } = await startServer({ settings: "compiled.json", port: 0 });
 */
export async function startServer(options: ServerOptions = {}): Promise<RunningServer> {
  const {
    notice,
    log = console.error,
    rateLimit = DEFAULT_RATE_LIMIT,
    trustProxy = 0,
    viewToken,
    keepDays,
  } = options;
  if (keepDays !== undefined && !(keepDays >= 1)) throw new Error("--keep-days must be at least 1.");
  const settings = options.settings === undefined ? undefined : readSettingsFile(options.settings);
  if (options.cluster !== undefined && !options.events) throw new Error("--cluster needs --events.");
  const driver = await openDatabase(options.db ?? DEFAULT_DATABASE, log);
  let engine = sqlEngine(driver);
  const closeDatabases = async (): Promise<void> =>
    void (await Promise.all([driver.close(), engine.close?.()]));
  try {
    if (options.events) {
      const unused = engine.events;
      engine = await clickHouseEngine(options.events, options.cluster, log);
      if ((await unused.runs()).length > 0)
        log(`${driver.label} holds events, which are not shown, erased or deleted while --events is given.`);
    }
    const keys = await resolveKeys(driver, options);
    if (viewToken && Object.values(keys).includes(viewToken))
      throw new Error("The view token must differ from the SDK key and the admin token.");
    const revisions = revisionsIn(driver, async (published) => {
      await requireGoalTables(published, engine.goals);
      await dateLocks.lockBefore(published);
    });
    const [history, pauses] = [historyOf(revisions), pausesIn(driver)];
    const dateLocks = dateLocksIn(driver, history, engine.events);
    if (settings && !(await revisions.adoptFile(settings)))
      log(
        `Serving the published settings, which are newer than ${options.settings}. To go back to those, publish them.`,
      );
    const serving = createServing(revisions, pauses);
    await serving.fresh();

    const sources: Sources = {
      ...engine,
      count: sharing(engine.count),
      revisions,
      history,
      dateLocks,
      pauses,
      serving,
      notice,
      log,
    };
    const app = createApp(sources, { keys, viewToken, rateLimit, proxies: Number(trustProxy), log });
    const listening = await listen(app.fetch, options);
    const stopDeleting = keepDays === undefined ? undefined : keepFor(keepDays, sources, log);
    return {
      ...keys,
      url: listening.url,
      database: driver.label,
      events: engine.label,
      close: () => Promise.all([listening.close(), stopDeleting?.()]).then(closeDatabases),
    };
  } catch (error) {
    await closeDatabases();
    throw error;
  }
}
