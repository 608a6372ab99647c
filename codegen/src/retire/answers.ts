import { type CompiledSettings, isRefusedAtVwo, type Json, own } from "@expt/runtime/internal";
import type { Call } from "../project/calls.js";
import type { NameArgument } from "../project/names.js";
import type { Compiler } from "../project/compiler.js";
import { componentOf } from "../project/texts.js";

export interface Retirement {
  settings: CompiledSettings;
  experiment: string;
  winner: string;
}

/** What a call gives once the winner is everybody's cohort, or why that cannot be written in its place. */
export type Answer = { value: Json | undefined } | { obstacle: string };

/** The one name that an argument can be. A cast does not prove that. */
function soleName(ts: Compiler, argument: NameArgument | undefined): string | undefined {
  if (argument?.values?.length !== 1) return undefined;
  return !argument.unchecked || ts.isStringLiteralLike(argument.bare) ? argument.values[0] : undefined;
}

function valueOf(ts: Compiler, call: Call, { settings, experiment, winner }: Retirement): Answer {
  const { cohorts, variables, type, vwo } = settings.experiments[experiment]!;
  if (vwo && isRefusedAtVwo(call.api.name, type))
    return { obstacle: "it always gives null for this type of campaign, as at VWO" };
  const cohort = cohorts.find(({ name }) => name === winner)!;
  switch (call.api.gives) {
    case "match": {
      const asked = soleName(ts, call.cohort);
      return asked === undefined ? { obstacle: "its cohort is not a constant" } : { value: asked === winner };
    }
    case "variable": {
      const name = soleName(ts, call.variable) ?? "";
      const [declared, value] = [own(variables, name), own(cohort.variables, name)];
      return declared
        ? { value: value === undefined ? declared.default : value }
        : { obstacle: "its variable is not a constant" };
    }
    case "enabled":
      return { value: cohort.enabled !== false };
    case "explanation":
      return { obstacle: "an explanation has no fixed value" };

    default:
      return { value: call.experiment ? winner : undefined };
  }
}

/** Gives nothing for a call that is not about the retired experiment alone. */
export function answerTo(ts: Compiler, call: Call, retirement: Retirement): Answer | undefined {
  const { settings, experiment } = retirement;
  if (call.experiment) {
    if (call.experiment.values?.length !== 1 || call.experiment.values[0] !== experiment) return undefined;
    if (soleName(ts, call.experiment) === undefined)
      return { obstacle: "its experiment is named through a cast" };
  } else {
    if (!call.goal) return undefined;
    // `track` stays while any other experiment has the goal.
    const goal = soleName(ts, call.goal) ?? "";
    const owners = Object.keys(settings.experiments).filter((name) =>
      settings.experiments[name]!.goals?.includes(goal),
    );
    if (owners.length !== 1 || owners[0] !== experiment) return undefined;
  }
  if (!call.isTyped && !call.wrapper) return { obstacle: "no type says whose call it is" };
  if (componentOf(call.node.getSourceFile())) return { obstacle: "it stands in a component" };
  if (call.wrapper) return { obstacle: `it goes through ${call.wrapper}` };
  const isOptional =
    ts.isOptionalChain(call.node) &&
    !(call.api.gives === "goal" && ts.isExpressionStatement(call.node.parent));
  return isOptional ? { obstacle: 'with "?." it may not be called at all' } : valueOf(ts, call, retirement);
}
