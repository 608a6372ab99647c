import type { ts } from "ts-morph";
import { isAccess, targetOf, unwrap } from "../../project/syntax.js";
import type { Call } from "../../project/uses/calls.js";
import { idOf } from "../../project/uses/sites.js";
import type { Uses } from "../../project/uses/uses.js";
import { declarationOf, fixedValueOf, soleResultOf } from "./definitions.js";
import { effectsOf, parametersAct } from "./effects.js";
import { feedsEffect } from "./reactivity.js";
import { hasKnownReceiver } from "./receivers.js";
import type { Survey } from "./survey.js";

// The index finds what may be a use. To be replaced, a call must be one for certain.

/** Names that no other library is known to have. */
const TELLING = /^(inCohort|useInCohort|activateExperiment)$/;

function doubtAboutCallee(survey: Survey, uses: Uses, call: Call): string | undefined {
  const { ts } = survey;
  const { node, checker, api, isTyped, origin } = call;
  if (!ts.isCallExpression(node)) return isTyped ? undefined : "no type says whose it is";
  const stations = [...uses.trailOf({ node: node.expression, checker })];
  const isStandIn = stations.some(
    (one) => one.path.length === 0 && ts.isFunctionLike(one.node) && "body" in one.node && one.node.body,
  );
  const definitions = survey.definitionsOf(api.name);
  if (isStandIn || definitions.some((one) => (isTyped ? targetOf(ts, one) : true)))
    return `your code has another "${api.name}", which may be the one that is called`;
  if (isTyped) return undefined;
  const isUnknown = origin === "unknown" && !hasKnownReceiver(survey, uses, call);
  if (isUnknown && !TELLING.test(api.name)) return "no type says whose it is";
  if (api.attributes && survey.mentions(/\breturnPromiseFor\b/))
    return "no type says whether it gives a promise";
  const isGuarded = ts.findAncestor(node, (one) =>
    ts.isFunctionLike(one) ? "quit" : ts.isTryStatement(one),
  );
  return isGuarded && isUnknown ? "no type says that it cannot throw" : undefined;
}

/** A wrapper can be passed over if all that it does is to return expt's answer. */
function doubtAboutWrapper(survey: Survey, uses: Uses, { node, checker, wrapper }: Call): string | undefined {
  const { ts } = survey;
  const reason = `it goes through ${wrapper}`;
  const declaration = ts.isCallExpression(node) && declarationOf(ts, checker, node.expression);
  const result = declaration && soleResultOf(ts, declaration);
  const inner = result && unwrap(ts, result);
  const call = inner && [...uses.written.values()].find((one) => idOf(one.node) === idOf(inner));
  if (!call || call.wrapper || !ts.isCallExpression(inner) || ts.isOptionalChain(inner)) return reason;
  const scope = { ...survey, checker };
  const acts =
    parametersAct(scope, inner) ||
    [inner.expression, ...inner.arguments].some((part) => effectsOf(scope, part).length > 0);
  return acts || node.arguments.some(ts.isSpreadElement) ? reason : doubtAboutCallee(survey, uses, call);
}

/** `assignments().name` is certain where the object comes straight from the call, and nothing writes to it. */
function doubtAboutRead(survey: Survey, uses: Uses, { node, checker }: Call): string | undefined {
  const { ts } = survey;
  const holder = isAccess(ts, node)
    ? node.expression
    : (node.parent.parent as ts.VariableDeclaration).initializer;
  const bare = holder && unwrap(ts, holder);
  const declaration = bare && ts.isIdentifier(bare) ? declarationOf(ts, checker, bare) : undefined;
  const source = declaration ? fixedValueOf(ts, declaration) : bare;
  const whole = source && uses.written.get(unwrap(ts, source));
  const isPlain =
    whole?.api.gives === "assignments" && !ts.isOptionalChain(whole.node) && !ts.isOptionalChain(node);
  return isPlain && survey.keysReadFrom(whole)
    ? doubtAboutCallee(survey, uses, whole)
    : "it reads assignments that other code may have changed";
}

/** Why a call may do more than give what expt would, if there is a reason. */
export function doubtAbout(survey: Survey, uses: Uses, call: Call): string | undefined {
  if (feedsEffect(survey.ts, call)) return "what it reads makes the effect around it run again";
  if (call.wrapper) return doubtAboutWrapper(survey, uses, call);
  return (call.api.gives === "assignment" ? doubtAboutRead : doubtAboutCallee)(survey, uses, call);
}
