import type { ts } from "ts-morph";
import { holderOf } from "../../project/api.js";
import { calledName, descendants, keyOf, memberOf, targetOf } from "../../project/syntax.js";
import type { Call } from "../../project/uses/calls.js";
import { CALL, type Site } from "../../project/uses/sites.js";
import type { Uses } from "../../project/uses/uses.js";
import type { Survey } from "./survey.js";

// Frameworks hand a user object on in ways that the compiler cannot follow: as `locals.expt`, as `req.expt`, or
// through a `useExpt()` that nothing imports. Such an object is known by what the project stores under its name.

/** Matches `expt`, `$expt`, `useExpt` and `exptUser`. */
const NAMED_AFTER_EXPT = /(^|[$_])expt(?![a-z])|Expt(?![a-z])/;

/** The places that give a property or an exported function of this name its value. */
function sourcesOf({ ts, project }: Survey, name: string, isCalled: boolean): Site[] {
  // Nuxt offers what a plugin provides as `expt` under the name `$expt`.
  const plainName = name.replace(/^\$/, "");
  function valueIn(node: ts.Node): ts.Node | undefined {
    const target = targetOf(ts, node);
    if (target) return memberOf(ts, target) === name ? (node as ts.BinaryExpression).right : undefined;
    if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node))
      return keyOf(node) === name || keyOf(node) === plainName ? node : undefined;
    const isDeclared = ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node);
    const isExported = isDeclared && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
    return isCalled && isExported && keyOf(node) === name ? node : undefined;
  }
  return project.files
    .filter(({ file }) => file.text.includes(plainName))
    .flatMap(({ file, checker }) =>
      descendants(file, (node): node is ts.Node => !!valueIn(node)).map((node) => ({
        node: valueIn(node)!,
        checker,
      })),
    );
}

/** Whether the object of a call that has no type is expt's, since all that is stored under its name is. */
export function hasKnownReceiver(survey: Survey, { trailOf }: Uses, call: Call): boolean {
  const { ts } = survey;
  if (!ts.isCallExpression(call.node)) return false;

  const isOurObject = ({ node, checker }: Site): boolean =>
    !!holderOf(checker.getNonNullableType(checker.getTypeAtLocation(node)));
  function leadsToExpt(source: Site, path: readonly string[]): boolean {
    return [...trailOf(source, path)].some(
      (station) =>
        station.path.length === 0 &&
        (isOurObject(station) ||
          (ts.isCallExpression(station.node) && /^(for|load)User$/.test(calledName(ts, station.node)))),
    );
  }

  // Each path ends in the method, and has the name of the object before that.
  for (const { node, path } of trailOf({ node: call.node.expression, checker: call.checker })) {
    const steps = [...(ts.isIdentifier(node) ? [node.text] : []), ...path.slice(0, -1)];
    const isCalled = steps.at(-1) === CALL;
    const name = steps.at(isCalled ? -2 : -1);
    if (path.length === 0 || name === undefined) continue;
    const sources = sourcesOf(survey, name, isCalled);
    const answers = sources.map((source) => leadsToExpt(source, isCalled ? [CALL] : []));
    if (answers.length > 0 && answers.every(Boolean)) return true;
    if (NAMED_AFTER_EXPT.test(name) && (answers.length === 0 || answers.some(Boolean))) return true;
  }
  return false;
}
