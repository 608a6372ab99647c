import type { CallOptions, ClientOptions, GoalOptions } from "@expt/runtime";
import type { ApiFunction } from "../api.js";

/** The compiler holds each list to be whole. */
const keysOf = <Options>(keys: Record<keyof Options, 0>): string[] => Object.keys(keys);

const GOAL_OPTIONS = keysOf<GoalOptions>({ value: 0, eventId: 0, time: 0 });
export const CALL_OPTIONS = keysOf<CallOptions>({
  overrides: 0,
  snapshot: 0,
  variationTargetingVariables: 0,
  userStorageData: 0,
  metaData: 0,
  userAgent: 0,
  userIpAddress: 0,
  previousId: 0,
  consent: 0,
});
const CLIENT_OPTIONS = keysOf<ClientOptions>({
  settings: 0,
  overrides: 0,
  storage: 0,
  clientStorage: 0,
  requireActivation: 0,
  returnPromiseFor: 0,
  onEvent: 0,
  sdkKey: 0,
  url: 0,
  settingsUrl: 0,
  proxyUrl: 0,
  headers: 0,
  pollInterval: 0,
  batch: 0,
  timeout: 0,
  waitUntil: 0,
  fetch: 0,
  logger: 0,
  consent: 0,
});

// The command does not depend on @expt/next, so a test holds these lists to its types.
const NOT_FOR_NEXT = ["waitUntil", "consent", "clientStorage", "returnPromiseFor"];
export const VISITOR_FIELDS = ["id", "attributes", "consent", "overrides"];

/** `createCore` is not here, since it throws on a key that it does not know. */
export const SET_UP_OPTIONS: Partial<Record<string, string[]>> = {
  createClient: CLIENT_OPTIONS,
  createTestClient: ["settings", "cohorts", "onEvent", "logger"],
  createExperiments: [
    ...CLIENT_OPTIONS.filter((key) => !NOT_FOR_NEXT.includes(key)),
    "route",
    "visitor",
    "preview",
  ],
  createProxy: ["consent", "domain", "wrap"],
};

export const optionsOf = ({ name, attributes, gives, isSharedOnly }: ApiFunction): string[] =>
  SET_UP_OPTIONS[name] ?? [
    ...(attributes ? CALL_OPTIONS : []),
    ...(gives === "goal" ? GOAL_OPTIONS : []),
    ...(name === "track" ? ["bucketBy"] : []),
    ...(isSharedOnly ? ["consent"] : []),
  ];

/** What an unknown option leads to, where that is more than being ignored. */
export const outcomeIn = ({ name }: ApiFunction): string | undefined =>
  ["createClient", "createTestClient", "createExperiments"].includes(name) ? `${name} will throw` : undefined;
