import { consenting } from "../consent/consent.js";
import { assemble, type Part, type UntypedClient } from "../core/assemble.js";
import type { Client } from "../core/client-types.js";
import type { CommonOptions } from "../core/options.js";
import type { ExptEvent } from "../model/events.js";
import type { Assignments, Schema, Settings } from "../model/schema.js";
import { checkOptions, need, type Rules } from "../support/check-options.js";
import { ignore, isObject, own } from "../support/values.js";
import { withFixedCohorts } from "./fixed-cohorts.js";

export interface TestClientOptions<S extends Schema = Schema> extends Pick<
  CommonOptions<S>,
  "settings" | "onEvent" | "logger"
> {
  /** The cohort of every user, whatever the experiment's status and audience. Other experiments give no cohort. */
  cohorts?: NoInfer<Assignments<S>> | undefined;
}

export interface TestClient<S extends Schema = Schema> extends Client<S> {
  /** The exposures and goals that a real client would have sent, oldest first. A test may empty the list. */
  readonly events: ExptEvent<S>[];
}

const RULES: Rules<TestClientOptions> = {
  settings: isObject,
  cohorts: isObject,
  onEvent: "function",
  logger: { level: "string", log: "function" },
};

const listOf = (names: string[]): string => names.map((name) => JSON.stringify(name)).join(", ");

/** A misspelt name would give no cohort, and the test of the control would then pass for every cohort. */
function checkCohorts({ experiments }: Settings, cohorts: Assignments): void {
  for (const [name, cohort] of Object.entries(cohorts)) {
    const known = own(experiments, name)?.cohorts.map((one) => one.name) ?? [];
    need(known[0], `options.cohorts names "${name}", but the settings have no such experiment`);
    need(
      cohort == null || known.includes(cohort),
      `options.cohorts.${name} is ${JSON.stringify(cohort)}, but the cohorts are ${listOf(known)}`,
    );
  }
}

/** Accepts `previousId` and `userStorageData` without a warning. Neither can change a fixed cohort. */
const ignoringRecords: Part = (core) => {
  core.link = ignore;
  core.memory = { store: undefined, open: () => undefined, heedConsent: ignore };
  return {};
};

/**
 * Makes a client for tests, with no network, storage or timer. It throws on a name that the settings do not have.
 *
 * @example
 * const client = createTestClient({ settings, cohorts: { map_size: "big" } });
 * client.forUser("u").inCohort("map_size", "big"); // true
 * client.events; // one exposure
 */
export function createTestClient<S extends Schema>(options: TestClientOptions<S>): TestClient<S>;
export function createTestClient(options: TestClientOptions): UntypedClient & { events: unknown } {
  checkOptions(options, RULES);
  need(options?.settings?.format === 1, "settings need to be compiled, in format 1");
  const { settings, logger } = options;
  const cohorts = { ...options.cohorts };
  checkCohorts(settings, cohorts);

  const events: ExptEvent[] = [];
  function onEvent(event: ExptEvent): unknown {
    events.push(event);
    return options.onEvent?.(event);
  }
  const client = assemble({ settings: withFixedCohorts(settings, cohorts), onEvent, logger }, [
    consenting(false),
    ignoringRecords,
  ]);
  return { ...client, settings, events };
}
