import type { CompiledSettings } from "@expt/runtime";
import { own } from "@expt/runtime/internal";
import type { SettingsFile } from "../../settings/schema/schema.js";
import { slipFinder } from "../../support/slips.js";
import { noSuch, quote } from "../../support/words.js";
import type { Compiler } from "../compiler.js";
import { attributeOf, unwrap } from "../syntax.js";
import type { Call } from "../uses/calls.js";
import { argumentOf, entriesAt, type Entry, overridesOf, textsIn, visitorOf } from "../uses/objects.js";
import type { Station } from "../uses/sites.js";
import type { Uses } from "../uses/uses.js";
import { misspeltKeys } from "./misspelt-keys.js";
import type { Mistake } from "./mistake.js";
import { CALL_OPTIONS, optionsOf, outcomeIn, VISITOR_FIELDS } from "./options.js";
import { cohortNames } from "./wrong-names.js";

/** Misspelt keys of attributes, options, overrides and branches. The compiler sees none in a variable or in a function's result. */
export function wrongKeys(
  ts: Compiler,
  uses: Uses,
  { experiments, attributes = {} }: CompiledSettings,
  declared: SettingsFile["attributes"],
): Mistake[] {
  const mistake = ({ node }: Entry, message: string): Mistake => ({ node, span: node, message });

  const slips = (
    noun: string,
    valid: string[],
    stations: Station[],
    outcome = "it has no effect",
  ): Mistake[] => stations.flatMap((station) => misspeltKeys(ts, uses, station, { noun, valid, outcome }));

  function wrongOverride(entry: Entry, isMeant: boolean): Mistake[] {
    const experiment = own(experiments, entry.key);
    if (!experiment) {
      const isWrong = isMeant || uses.experimentNear(entry.key) !== undefined;
      return isWrong ? [mistake(entry, noSuch("experiment", entry.key, Object.keys(experiments)))] : [];
    }
    const valid = cohortNames(experiment);
    const value = ts.isPropertyAssignment(entry.node) && unwrap(ts, entry.node.initializer);
    // Which of the texts from further away reach the entry is a guess, so of those only a slip counts.
    return textsIn(ts, uses, entry)
      .filter((node) => !valid.includes(node.text) && (node === value || slipFinder(valid)(node.text)))
      .map((node) => ({ ...mistake(entry, noSuch("cohort", node.text, valid, entry.key)), node }));
  }

  function wrongValues(entry: Entry): Mistake[] {
    const { values = [], ignoreCase } = own(declared, entry.key) ?? {};
    const valid = values.filter((value) => typeof value === "string");
    const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
    return (valid.length > 0 ? textsIn(ts, uses, entry) : [])
      .filter(({ text }) => !valid.map(fold).includes(fold(text)) && slipFinder(valid)(text))
      .map((node) => ({
        ...mistake(entry, noSuch("value", node.text, valid, entry.key)),
        node,
        severity: "warning",
      }));
  }

  /** A forgotten `{}` for the attributes makes `consent: false` count for nothing. */
  function misplacedOptions(call: Call): Mistake[] {
    return argumentOf(call, "attributes")
      .flatMap((station) => entriesAt(ts, uses, station, station.path))
      .filter(({ key }) => CALL_OPTIONS.includes(key) && !own(attributes, key))
      .map((entry) => ({
        ...mistake(
          entry,
          `${quote(entry.key)} is an option, and has no effect among the attributes. Options follow them.`,
        ),
        severity: "warning",
      }));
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
    const isKnown = call.origin !== "unknown" || !!call.experiment;
    const given = [
      ...argumentOf(call, "attributes"),
      ...argumentOf(call, "options", "variationTargetingVariables"),
      ...visitorOf(call, "attributes"),
    ];
    const misspelt = [
      ...slips("attribute", Object.keys(attributes), given),
      ...given.flatMap((station) => entriesAt(ts, uses, station, station.path)).flatMap(wrongValues),
      ...slips("option", optionsOf(call.api), argumentOf(call, "options"), outcomeIn(call.api)),
      ...misplacedOptions(call),
      ...slips("field", VISITOR_FIELDS, visitorOf(call)),
    ];
    return [
      ...misspelt.map((one): Mistake => (isKnown ? one : { ...one, severity: "warning" })),
      ...overridesOf(ts, uses, call).flatMap((entry) => wrongOverride(entry, call.origin === "ours")),
      ...wrongBranches(call),
    ];
  });
}
