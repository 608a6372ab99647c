import { type CompiledSettings, entryOf, own } from "@expt/runtime/internal";
import { slipFinder } from "../../support/slips.js";
import type { Place } from "../../support/problems.js";
import type { ApiFunction } from "../api.js";
import type { Project } from "../programs.js";
import { placeOf } from "../texts.js";
import { type Call, NAMES } from "../uses/calls.js";
import { isEveryday } from "../uses/labels.js";
import { lastName, receiverOf, storedName } from "../uses/stored-names.js";
import type { Uses } from "../uses/uses.js";
import { callsIn, comparisonsIn, type FoundCall, mayHaveCall } from "./search.js";
import { loadTemplates, type Template } from "./templates.js";

export interface TemplateName {
  place: Place;
  /** Missing where only the running code knows the name. */
  values: [string] | undefined;
}

/** A call of expt that the search found in a template. */
export interface TemplateCall extends Partial<Record<(typeof NAMES)[number], TemplateName>> {
  api: ApiFunction;
  place: Place;
  /** "ours": its object is known to be expt's. "unknown": only the names in it tie it to expt. */
  origin: "ours" | "unknown";
}

export interface TemplateComparison {
  place: Place;
  text: string;
  /** Those whose cohort may be what the text is compared with. */
  experiments: string[];
  /** The text is compared with the call itself, and not with something that has the name of its answer. */
  isDirect: boolean;
}

/** The uses in all text that no compiler reads for us. `check`, `usages` and `retire` share them. */
export interface TemplateUses {
  calls: TemplateCall[];
  comparisons: TemplateComparison[];
  /** Where a template may use expt in a way that the search cannot tell, as through a pipe or a function of the app. */
  doubts: Place[];
  /** Templates that are too large, or cannot be read. */
  unread: string[];
}

export const placeOfCall = (call: Call | TemplateCall): Place =>
  "place" in call ? call.place : placeOf(call.node);

/** Functions whose names other libraries do not have. */
const DISTINCTIVE = /^(inCohort|useInCohort)$/;
const OUR_OBJECT = /^\$?(expt|experiments?)$/i;

/** Text in quotes, unless it is the whole value of an attribute that has nothing to do with experiments. */
const QUOTED = /(?<!(?<!experiment)(?<=[\w-])=)(["'])(?=([^"'\n]{1,200})\1)/g;

/** What the code calls its user objects, and the values in which it keeps each experiment's cohort. */
function namesInCode({ ts }: Project, uses: Uses): { objects: Set<string>; cohorts: Map<string, string[]> } {
  const objects = new Set<string>();
  const cohorts = new Map<string, string[]>();
  const objectOf = ({ api, node, experiment }: Call): string | undefined => {
    if (api.name === "forUser" || api.name === "loadUser") return storedName(ts, node);
    const receiver = experiment && receiverOf(ts, node);
    return receiver && lastName(ts, receiver);
  };
  for (const call of uses.written.values()) {
    const name = objectOf(call);
    if (name) objects.add(name);
  }
  for (const { api, node, experiment } of uses.calls) {
    const name = api.gives === "cohort" && storedName(ts, node);
    if (name) entryOf(cohorts, name, (): string[] => []).push(...(experiment?.values ?? []));
  }
  return { objects, cohorts };
}

export function findTemplateUses(
  project: Project,
  uses: Uses,
  settings: CompiledSettings | undefined,
): TemplateUses {
  const { experiments = {}, goals: shared = [] } = settings ?? {};
  const goalNear = slipFinder([...shared, ...Object.values(experiments).flatMap(({ goals = [] }) => goals)]);
  const { objects, cohorts } = namesInCode(project, uses);
  const words = [...Object.keys(experiments), ...cohorts.keys()];
  const { templates, unread } = loadTemplates(
    project,
    (text) => mayHaveCall(text) || words.some((word) => text.includes(word)),
  );
  const result: TemplateUses = { calls: [], comparisons: [], doubts: [], unread };

  const textOf = ({ api, given }: FoundCall, noun: (typeof NAMES)[number]): string | undefined =>
    given[api[noun] ?? -1]?.text;
  const hasExperiment = (call: FoundCall): boolean => !!own(experiments, textOf(call, "experiment") ?? "");

  function search({ code, isMarkup, placeAt }: Template): void {
    const found = callsIn(code).filter(({ api, given }) => given[api.experiment ?? api.goal ?? -1]);
    const objectsHere = new Set(found.filter(hasExperiment).map(({ receiver }) => receiver));

    const ours = found.filter((call) => {
      const { api, receiver, given } = call;
      const isKnown = objects.has(receiver) || objectsHere.has(receiver);
      const isSure =
        isMarkup &&
        (OUR_OBJECT.test(receiver) ||
          (!!receiver && objectsHere.has(receiver)) ||
          (isKnown && DISTINCTIVE.test(api.name)));
      const name = textOf(call, api.experiment === undefined ? "goal" : "experiment");
      const isNamed =
        name !== undefined &&
        (api.experiment === undefined
          ? isKnown && goalNear(name) !== undefined
          : !!own(experiments, name) ||
            ((isKnown || !isEveryday(api)) && uses.experimentNear(name) !== undefined));
      if (!isSure && !isNamed) {
        if (isMarkup && (isKnown || DISTINCTIVE.test(api.name))) result.doubts.push(placeAt(call.offset));
        return false;
      }
      const made: TemplateCall = { api, place: placeAt(call.offset), origin: isSure ? "ours" : "unknown" };
      for (const noun of NAMES) {
        const { offset, text } = given[api[noun] ?? -1] ?? {};
        if (offset !== undefined)
          made[noun] = { place: placeAt(offset), values: text === undefined ? undefined : [text] };
      }
      result.calls.push(made);
      return true;
    });
    if (!isMarkup) return;

    const answers = ours.filter((call) => call.api.gives === "cohort" && hasExperiment(call));
    for (const { subject, text, offset, isCase } of comparisonsIn(code, answers)) {
      const isName = typeof subject === "string";
      const sources = answers.filter((call) => (isName ? call.storedAs : call) === subject);
      const names = [
        ...sources.map((call) => textOf(call, "experiment")!),
        ...((isName && cohorts.get(subject)) || []),
      ].filter((name) => own(experiments, name));
      const isDirect = !isName && !isCase;
      if (names.length > 0)
        result.comparisons.push({ place: placeAt(offset), text, experiments: [...new Set(names)], isDirect });
    }

    for (const { 2: text = "", index } of code.matchAll(QUOTED)) {
      if (own(experiments, text) && !found.some(({ offset, end }) => offset < index && index < end))
        result.doubts.push(placeAt(index));
    }
  }

  templates.forEach(search);
  return result;
}
