import { consenting } from "../consent/consent.js";
import { assemble, type UntypedClient } from "../core/assemble.js";
import type { Client, IsAsync, SyncMode } from "../core/client-types.js";
import type { ReturnPromiseFor } from "../core/options.js";
import { BATCH_RULES, sending } from "../events/send-events.js";
import { reportingUnsentGoals } from "../events/unsent-goals.js";
import type { Schema } from "../model/schema.js";
import type { StoreAnswer } from "../model/storage.js";
import { isAddress } from "../remote/addresses.js";
import { following } from "../remote/follow-settings.js";
import { NETWORK_RULES } from "../remote/http.js";
import { REMEMBER_RULES, remembering } from "../storage/remember.js";
import { checkOptions, need, type Rules } from "../support/check-options.js";
import type { ClientOptions } from "./options.js";
import { ATTRIBUTES_AT, promising } from "./promised.js";

const RULES: Rules<ClientOptions> = {
  settings: "object",
  overrides: "object",
  onEvent: "function",
  timeout: 0,
  waitUntil: "function",
  logger: { level: "string", log: "function" },
  ...REMEMBER_RULES,
  ...NETWORK_RULES,
  batch: BATCH_RULES,
  settingsUrl: (value) => value === false || isAddress(value),
  pollInterval: 0,
  consent: "boolean",
  returnPromiseFor: Object.fromEntries(
    ["all", "track", ...Object.keys(ATTRIBUTES_AT)].map((name) => [name, "boolean"]),
  ),
};

/**
 * Makes a client, which decides, remembers and tracks: the core with all its parts. It throws on an option
 * that cannot work; after that, nothing does.
 *
 * @example
 * const client = createClient({ settings });
 * if (client.forUser("u-42").inCohort("map_size", "hella_big")) drawHugeMap();
 */
export function createClient<
  S extends Schema,
  Answer extends StoreAnswer = undefined,
  const Promised extends ReturnPromiseFor = SyncMode["promised"],
>(options: ClientOptions<S, Answer, Promised>): Client<S, { async: IsAsync<Answer>; promised: Promised }>;
export function createClient(options: ClientOptions): UntypedClient {
  checkOptions(options, RULES);
  const { url, settingsUrl, returnPromiseFor } = options;
  need(!options.proxyUrl || url || settingsUrl, "proxyUrl needs url or settingsUrl");
  return assemble(options, [
    consenting(options.consent === false, options.batch),
    remembering(options),
    reportingUnsentGoals,
    !!url && sending(options),
    settingsUrl !== false && !!(url || settingsUrl) && following({ ...options, settingsUrl }),
    returnPromiseFor && promising(returnPromiseFor),
  ]);
}
