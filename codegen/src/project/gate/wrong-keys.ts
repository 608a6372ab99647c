import type { CallOptions, ClientOptions, CompiledSettings, GoalOptions } from "@expt/runtime";
import { own } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { slipFinder } from "../../support/slips.js";
import { noSuch, quote } from "../../support/words.js";
import type { Call } from "../calls.js";
import type { Compiler } from "../compiler.js";
import { argumentOf, entriesAt, type Entry, overridesOf } from "../objects.js";
import { attributeOf, unwrap } from "../syntax.js";
import type { Site } from "../trail.js";
import type { Uses } from "../uses.js";
import type { Mistake } from "./mistake.js";
import { cohortNames } from "./wrong-names.js";

/** The compiler holds each list to be whole. */
const keysOf = <Options>(keys: Record<keyof Options, 0>): string[] => Object.keys(keys);

const GOAL_OPTIONS = keysOf<GoalOptions>({ value: 0, eventId: 0 });
const CALL_OPTIONS = keysOf<CallOptions>({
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

function optionsOf({ api }: Call): string[] {
  if (api.name === "createClient") return CLIENT_OPTIONS;
  // The core throws on a key that it does not know.
  if (api.name === "createCore") return [];
  return [...(api.attributes ? CALL_OPTIONS : []), ...(api.gives === "goal" ? GOAL_OPTIONS : [])];
}

/** Misspelt keys of attributes, options, overrides and branches. The compiler sees none that arrives in a variable. */
export function wrongKeys(
  ts: Compiler,
  uses: Uses,
  { experiments, attributes = {} }: CompiledSettings,
): Mistake[] {
  const mistake = ({ node }: Entry, message: string): Mistake => ({ node, span: node, message });

  /** An object may carry more than expt reads, so only a slip of a key that it lacks counts. */
  function slips(noun: string, valid: string[], site: Site | undefined, path: string[] = []): Mistake[] {
    if (!site) return [];
    const entries = entriesAt(ts, uses, site, path);
    const isWrittenOut = path.length > 0 || ts.isObjectLiteralExpression(site.node);
    const unwritten = (isWrittenOut ? [] : site.checker.getTypeAtLocation(site.node).getProperties())
      .filter(({ name, flags }) => !(valid.includes(name) && flags & ts.SymbolFlags.Optional))
      .map(({ name }) => ({ ...site, key: name }) as Entry)
      .filter(({ key }) => !entries.some((entry) => entry.key === key));
    const all = [...entries, ...unwritten];
    const near = slipFinder(valid.filter((name) => !all.some(({ key }) => key === name)));
    return all.flatMap((entry): Mistake[] => {
      const meant = valid.includes(entry.key) ? undefined : near(entry.key);
      if (meant === undefined) return [];
      const message = `There is no ${noun} ${quote(entry.key)}, so it has no effect. Did you mean ${quote(meant)}?`;
      const isInPlace = entry.node.parent === unwrap(ts, site.node as ts.Expression);
      return [{ ...mistake(entry, message), severity: isInPlace ? "error" : "warning" }];
    });
  }

  function wrongOverride(entry: Entry, isMeant: boolean): Mistake[] {
    const experiment = own(experiments, entry.key);
    if (!experiment) {
      const isWrong = isMeant || uses.experimentNear(entry.key) !== undefined;
      return isWrong ? [mistake(entry, noSuch("experiment", entry.key, Object.keys(experiments)))] : [];
    }
    const value = ts.isPropertyAssignment(entry.node) && unwrap(ts, entry.node.initializer);
    if (!value || !ts.isStringLiteralLike(value) || cohortNames(experiment).includes(value.text)) return [];
    return [
      { ...mistake(entry, noSuch("cohort", value.text, cohortNames(experiment), entry.key)), node: value },
    ];
  }

  function wrongBranches({ node, checker, experiment }: Call): Mistake[] {
    const branches = ts.isJsxOpeningLikeElement(node) && attributeOf(ts, node, "branches");
    const [name = "", other] = experiment?.values ?? [];
    if (!branches || other !== undefined || !own(experiments, name)) return [];
    const valid = cohortNames(experiments[name]!);
    return entriesAt(ts, uses, { node: branches, checker })
      .filter(({ key }) => !valid.includes(key))
      .map((entry) => mistake(entry, noSuch("cohort", entry.key, valid, name)));
  }

  return [...uses.written.values()].flatMap((call) => {
    const options = argumentOf(ts, call, "options");
    const isKnown = call.origin !== "unknown" || !!call.experiment;
    const misspelt = [
      ...slips("attribute", Object.keys(attributes), argumentOf(ts, call, "attributes")),
      ...slips("attribute", Object.keys(attributes), options, ["variationTargetingVariables"]),
      ...slips("option", optionsOf(call), options),
    ];
    return [
      ...misspelt.map((one): Mistake => (isKnown ? one : { ...one, severity: "warning" })),
      ...overridesOf(ts, uses, call).flatMap((entry) => wrongOverride(entry, call.origin === "ours")),
      ...wrongBranches(call),
    ];
  });
}
