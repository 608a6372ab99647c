import { parseUrl } from "../remote/http.js";
import { LEVELS } from "../support/log.js";
import { isFunction, isObject, isString, own } from "../support/values.js";
import type { ClientOptions } from "./options.js";

/** What an option must be: a result of `typeof`, a URL, a number of at least so much, or an object of options. */
type Rule =
  | "string"
  | "boolean"
  | "object"
  | "function"
  | "http(s) address"
  | number
  | { readonly [option: string]: Rule };

const RULES: Record<keyof ClientOptions, Rule> = {
  settings: "object",
  overrides: "object",
  storage: "object",
  clientStorage: {
    key: "string",
    provider: "object",
    isDisabled: "boolean",
    ttl: 0,
    alwaysUseCachedSettings: "boolean",
  },
  requireActivation: "boolean",
  returnPromiseFor: {
    all: "boolean",
    getVariationName: "boolean",
    activateExperiment: "boolean",
    isFeatureEnabled: "boolean",
    getVariable: "boolean",
    trackGoal: "boolean",
  },
  onEvent: "function",
  sdkKey: "string",
  url: "http(s) address",
  settingsUrl: "http(s) address",
  proxyUrl: "http(s) address",
  headers: "object",
  pollInterval: 0,
  batch: { size: 1, interval: 0, maxQueue: 1 },
  timeout: 1,
  fetch: "function",
  logger: { level: "string", log: "function" },
};

function need(holds: unknown, problem: string): void {
  if (!holds) throw new TypeError(`[expt] ${problem}`);
}

function isHttpUrl(value: unknown): unknown {
  try {
    return isString(value) && value && /^https?:/.test(parseUrl(value).href);
  } catch {
    return false;
  }
}

function check(value: unknown, rule: Rule | undefined, place: string): void {
  need(rule !== undefined, `${place} is unknown`);
  if (value === undefined) return;
  if (typeof rule === "number")
    need(typeof value === "number" && value >= rule, `${place} must be a number from ${rule}`);
  else if (isString(rule))
    need(
      rule === "http(s) address" ? isHttpUrl(value) : typeof value === rule,
      `${place} must be of type ${rule}`,
    );
  else {
    need(isObject(value), `${place} must be of type object`);
    for (const [name, inner] of Object.entries(value!)) check(inner, own(rule, name), `${place}.${name}`);
  }
}

/** Throws on an option that cannot work. */
export function checkOptions(options: ClientOptions, hasClientStorage: boolean): void {
  const { settings, storage, url, settingsUrl, logger } = options;
  check({ ...options, settingsUrl: settingsUrl === false ? undefined : settingsUrl }, RULES, "options");
  need(settings?.format === 1, "settings must be compiled settings of format 1");
  need(!settings.vwo || settings.engine, "settings need withVwo");
  need(!storage || (isFunction(storage.get) && isFunction(storage.set)), "storage needs get and set");
  need(!url || options.sdkKey, "url needs sdkKey");
  need(!options.proxyUrl || url || settingsUrl, "proxyUrl needs url or settingsUrl");
  need(!options.requireActivation || storage || hasClientStorage, "requireActivation needs storage");
  need(LEVELS.includes(logger?.level ?? "warn"), "logger.level is unknown");
  // This throws on a name or value that HTTP does not allow.
  if (options.headers) new Headers(options.headers);
}
