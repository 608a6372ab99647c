import { parseUrl } from "../remote/http.js";
import { LEVELS } from "../support/log.js";
import { isFunction, isObject, isString, own } from "../support/values.js";
import type { ClientOptions } from "./options.js";

/** What an option must be, in words and as a test, or the rules for its own options. */
type Rule = readonly [expected: string, test: (value: never) => unknown];
type Rules = { readonly [option: string]: Rule | Rules };

function need(holds: unknown, problem: string): void {
  if (!holds) throw new TypeError(`expt: ${problem}`);
}

function passes(test: Rule[1], value: unknown): unknown {
  try {
    return test(value as never);
  } catch {
    return false;
  }
}

function checkAll(options: unknown, rules: Rules, path: string): void {
  need(isObject(options), `${path} must be an object`);
  for (const [name, value] of Object.entries(options as object)) {
    const rule = own(rules, name);
    const place = `${path}.${name}`;
    need(rule, `${place} is unknown. Known: ${Object.keys(rules).join(", ")}`);
    if (value === undefined) continue;
    if (Array.isArray(rule)) need(passes(rule[1], value), `${place} must be ${rule[0]}`);
    else checkAll(value, rule as Rules, place);
  }
}

/** Throws on an option that cannot work. */
export function checkOptions(options: ClientOptions): void {
  const flag: Rule = ["true or false", (value) => typeof value === "boolean"];
  const text: Rule = ["text", (value) => isString(value) && value];
  const callback: Rule = ["a function", isFunction];
  const atLeast = (least: number): Rule => [
    `a number from ${least}`,
    (value) => typeof value === "number" && value >= least,
  ];
  const address: Rule = [
    "an http(s) URL",
    (value: string) => isString(value) && value && /^https?:/.test(parseUrl(value).href),
  ];
  const withMethods = (...names: string[]): Rule => [
    `an object with ${names.join(" and ")}`,
    (value) => names.every((name) => isFunction(value[name])),
  ];

  checkAll(
    options,
    {
      settings: [
        "the generated settings, of format 1",
        (value: ClientOptions["settings"]) => value.format === 1 && isObject(value.experiments),
      ],
      overrides: ["an object", isObject],
      storage: withMethods("get", "set"),
      // A provider without methods is treated like blocked storage.
      clientStorage: {
        key: text,
        provider: ["an object", isObject],
        isDisabled: flag,
        ttl: atLeast(0),
        alwaysUseCachedSettings: flag,
      },
      requireActivation: flag,
      returnPromiseFor: {
        all: flag,
        getVariationName: flag,
        activateExperiment: flag,
        isFeatureEnabled: flag,
        trackGoal: flag,
        getVariable: flag,
      },
      onEvent: callback,
      url: address,
      sdkKey: text,
      settingsUrl: [`${address[0]} or false`, (value) => value === false || address[1](value)],
      proxyUrl: address,
      headers: [
        "valid HTTP headers",
        (value: Record<string, string>) => Object.values(value).every(isString) && new Headers({ ...value }),
      ],
      pollInterval: atLeast(0),
      batch: { size: atLeast(1), interval: atLeast(0), maxQueue: atLeast(1) },
      timeout: atLeast(1),
      fetch: callback,
      logger: {
        level: [LEVELS.join(" or "), (value) => LEVELS.includes(value)],
        log: callback,
      },
    },
    "options",
  );

  const { settings, url, sdkKey, settingsUrl, proxyUrl, requireActivation, storage } = options;
  need(settings, "options.settings is missing");
  need(!url || sdkKey, "url needs sdkKey");
  need(!proxyUrl || url || settingsUrl, "proxyUrl needs url or settingsUrl");
  need(!requireActivation || storage || usesClientStorage(options), "requireActivation needs storage");
  for (const [name, cohort] of Object.entries(options.overrides ?? {})) {
    const cohorts = own(settings.experiments, name)?.cohorts;
    const isKnown = cohorts && (cohort == null || cohorts.some((known) => known.name === cohort));
    need(isKnown, `options.overrides.${name} names an unknown ${cohorts ? "cohort" : "experiment"}`);
  }
}

export const usesClientStorage = ({ clientStorage }: ClientOptions): boolean =>
  !clientStorage?.isDisabled && !!(clientStorage?.provider ?? globalThis.window);
