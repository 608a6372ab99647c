import { type CompiledSettings, isRefusedAtVwo, type Json, own } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { literalUnion, shapeType } from "../../emit/syntax.js";
import type { Call } from "../../project/uses/calls.js";
import type { NameArgument } from "../../project/uses/names.js";
import { idOf } from "../../project/uses/sites.js";
import type { Uses } from "../../project/uses/uses.js";
import { doubtAbout } from "./doubts.js";
import type { Survey } from "./survey.js";

export interface Retirement {
  settings: CompiledSettings;
  experiment: string;
  winner: string;
}

/** What a call gives once the winner is everybody's cohort. */
export interface Value {
  call: Call;
  value: Json | undefined;
  /** The type that the call had, as code. */
  type: string;
  /** The cohort that it asks about, if only the running code knows that. It is then compared with `value`. */
  asked?: ts.Node;
}

/** The value, or why it cannot be written in the place of the call. */
export type Answer = Value | { call: Call; obstacle: string };

/** The answers to the calls that are about the retired experiment alone. */
export interface Answers {
  all: Answer[];
  valueAt(node: ts.Node): Value | undefined;
}

/** The one name that an argument can be. A cast does not prove that, nor a property that code may write to. */
function soleName(survey: Survey, { checker }: Call, argument: NameArgument | undefined): string | undefined {
  if (argument?.values?.length !== 1) return undefined;
  if (!argument.unchecked) return argument.values[0];
  const { ts } = survey;
  const property = checker.getSymbolAtLocation(argument.bare)?.valueDeclaration;
  const isFixed =
    property &&
    ts.isPropertyAssignment(property) &&
    argument.isLoose &&
    survey.keysReadFrom({ node: property.parent, checker });
  return isFixed ? argument.values[0] : undefined;
}

function valueOf(survey: Survey, call: Call, { settings, experiment, winner }: Retirement): Answer {
  const { cohorts, variables, type, vwo } = settings.experiments[experiment]!;
  const obstacle = (reason: string): Answer => ({ call, obstacle: reason });
  if (vwo && isRefusedAtVwo(call.api.name, type))
    return obstacle("it always gives null for this type of campaign, as at VWO");
  const cohort = cohorts.find(({ name }) => name === winner)!;
  switch (call.api.gives) {
    case "match": {
      const asked = soleName(survey, call, call.cohort);
      if (asked !== undefined) return { call, value: asked === winner, type: "boolean" };
      return call.cohort && call.api.cohort && !call.wrapper
        ? { call, value: winner, type: "boolean", asked: call.cohort.node }
        : obstacle("its cohort is not a constant");
    }
    case "variable": {
      const name = soleName(survey, call, call.variable) ?? "";
      const [declared, value] = [own(variables, name), own(cohort.variables, name)];
      if (!declared) return obstacle("its variable is not a constant");
      const code = shapeType(declared.shape).replaceAll("expt.Json", 'import("@expt/runtime").Json');
      return { call, value: value === undefined ? declared.default : value, type: code };
    }
    case "enabled":
      return { call, value: !!type && cohort.enabled !== false, type: "boolean" };
    case "explanation":
      return obstacle("an explanation has no fixed value");
    default:
      if (call.api.name === "snapshot") return obstacle("a snapshot's entry has no fixed value");
      if (!call.experiment) return { call, value: undefined, type: "undefined" };
      return { call, value: winner, type: `${literalUnion(cohorts.map(({ name }) => name))} | null` };
  }
}

function isAboutIt(call: Call, { settings, experiment }: Retirement): boolean {
  const [name, other] = (call.experiment ?? call.goal)?.values ?? [];
  if (name === undefined || other !== undefined) return false;
  if (call.experiment) return name === experiment;
  // `track` stays if the goal is shared, since a later experiment can use its events, and while any other has the goal.
  if (call.api.isSharedOnly || settings.goals?.includes(name)) return false;
  const owners = Object.entries(settings.experiments).filter(([, { goals }]) => goals?.includes(name));
  return owners.length === 1 && owners[0]![0] === experiment;
}

export function answersFor(survey: Survey, uses: Uses, retirement: Retirement): Answers {
  function answerTo(call: Call): Answer {
    const isCertain = soleName(survey, call, call.experiment ?? call.goal) !== undefined;
    const obstacle = isCertain ? doubtAbout(survey, uses, call) : "its name is not a constant";
    return obstacle ? { call, obstacle } : valueOf(survey, call, retirement);
  }
  const all = uses.calls.filter((call) => isAboutIt(call, retirement)).map(answerTo);
  // One call of a wrapper can stand for several of expt's.
  const byId = new Map<string, Answer | undefined>();
  for (const answer of all)
    byId.set(idOf(answer.call.node), byId.has(idOf(answer.call.node)) ? undefined : answer);
  return {
    all,
    valueAt(node) {
      const answer = byId.get(idOf(node));
      return answer && "value" in answer ? answer : undefined;
    },
  };
}
