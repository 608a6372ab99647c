import { type CompiledExperiment, type CompiledSettings, own } from "@expt/runtime/internal";
import { slipFinder } from "../../support/slips.js";
import { noSuch, quote } from "../../support/words.js";
import type { Compiler } from "../compiler.js";
import type { Naming } from "../uses/calls.js";
import type { Uses } from "../uses/uses.js";
import { outermost } from "../uses/wrappers.js";
import type { Mistake } from "./mistake.js";

export const cohortNames = ({ cohorts }: CompiledExperiment): string[] => cohorts.map(({ name }) => name);

export const NAMES_IN = {
  cohort: cohortNames,
  goal: ({ goals = [] }: CompiledExperiment) => goals,
  variable: ({ variables = {} }: CompiledExperiment) => Object.keys(variables),
};

/** Every goal that a user object's `track` takes. */
export const goalNames = ({ goals = [], experiments }: CompiledSettings): string[] => [
  ...new Set([...goals, ...Object.values(experiments).flatMap(NAMES_IN.goal)]),
];

type Name = NonNullable<Naming["experiment"]>;

interface Wrong<Given> {
  name: Given;
  message: string;
}

/** A value of the argument that is not valid. Where it need not be meant for us, only a slip of a valid one counts. */
function wrongValue(
  argument: Name | undefined,
  valid: readonly string[],
  isMeant: boolean,
): string | undefined {
  const wrong = argument?.values?.filter((value) => !valid.includes(value)) ?? [];
  if (wrong.length === 0 || (argument!.isLoose && argument!.values!.length > 1)) return undefined;
  return isMeant && !argument!.isLoose ? wrong[0] : wrong.find(slipFinder(valid));
}

/** Gives the way to find the first name in a call that the settings do not have. */
export function wrongNameFinder(
  settings: CompiledSettings,
): <Given extends Name>(call: Naming<Given>) => Wrong<Given> | undefined {
  const { experiments, goals: shared = [] } = settings;
  const names = Object.keys(experiments);
  const goals = goalNames(settings);

  return <Given extends Name>(call: Naming<Given>) => {
    const mistake = (name: Given, message: string): Wrong<Given> => ({ name, message });
    if (call.wrapper === "OpenFeature") return undefined;
    const isMeant = call.origin === "ours";
    if (call.api.isSharedOnly) {
      const unshared = call.goal?.values?.find((goal) => goals.includes(goal) && !shared.includes(goal));
      const advice = 'Add it to the top-level "goals" of the settings, or track it on a user object.';
      if (unshared !== undefined)
        return mistake(call.goal!, `${quote(unshared)} is not a shared goal. ${advice}`);
      const wrong = wrongValue(call.goal, shared, isMeant);
      return wrong === undefined ? undefined : mistake(call.goal!, noSuch("shared goal", wrong, shared));
    }
    if (!call.experiment) {
      const wrong = wrongValue(call.goal, goals, isMeant);
      return wrong === undefined ? undefined : mistake(call.goal!, noSuch("goal", wrong, goals));
    }
    const known = call.experiment.values?.filter((name) => own(experiments, name)) ?? [];
    const wrong =
      known.length === call.experiment.values?.length
        ? undefined
        : wrongValue(call.experiment, names, isMeant);
    if (wrong !== undefined) return mistake(call.experiment, noSuch("experiment", wrong, names));

    const [name] = known;
    if (name === undefined) return undefined;
    // Of several experiments, the running code may know which it is, so a name must fit only one.
    const possible = known.map((one) => experiments[one]!);
    if (call.api.gives === "enabled" && !possible.some(({ type }) => type)) {
      const advice = 'Use inCohort, or give it the type "feature-test".';
      return mistake(call.experiment, `${quote(name)} has the type "ab", so it is not a feature. ${advice}`);
    }
    for (const noun of ["cohort", "goal", "variable"] as const) {
      const valid = [...new Set(possible.flatMap(NAMES_IN[noun]))];
      const value = wrongValue(call[noun], valid, true);
      if (value !== undefined)
        return mistake(call[noun]!, noSuch(noun, value, valid, known.length === 1 ? name : undefined));
    }
    return undefined;
  };
}

/** The calls whose experiment, cohort, goal or variable does not exist, whether or not the compiler can tell. */
export function wrongNames(ts: Compiler, uses: Uses, settings: CompiledSettings): Mistake[] {
  const find = wrongNameFinder(settings);
  return outermost(ts, uses.calls, uses).flatMap((call) => {
    const wrong = find(call);
    return wrong ? { node: wrong.name.bare, span: call.node, message: wrong.message } : [];
  });
}
