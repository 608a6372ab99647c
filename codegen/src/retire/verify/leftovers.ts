import type { ts } from "ts-morph";
import { apiFunctionOf, holderOf, METHOD_NAMES } from "../../project/api.js";
import { descendants, keyOf, memberOf, unwrap, wrapped } from "../../project/syntax.js";
import { pathOf, placeOf } from "../../project/texts.js";
import type { Call } from "../../project/uses/calls.js";
import type { Site } from "../../project/uses/sites.js";
import type { Problem } from "../../support/problems.js";
import { quote } from "../../support/words.js";
import type { Retirement } from "../analyse/answers.js";
import type { Stage } from "../code.js";
import { mentionsIn } from "./mentions.js";
import { usesInTemplates } from "./templates.js";

// What is left in the rewritten code that may still be about the experiment.

/** Whether a name that only the running code knows could be this one. It cannot if all that reaches it is other text. */
function mayBe(
  { survey: { ts }, uses }: Stage,
  { experiment: given, checker, isIdle }: Call,
  name: string,
): boolean {
  if (!given || (given.values?.length === 1 && !given.isLoose)) return false;
  if (isIdle || (given.values && !given.unchecked && !given.values.includes(name))) return false;
  return [...uses.trailOf({ node: given.bare, checker })].some(({ node, path, isEnd }) => {
    if (!isEnd) return false;
    if (ts.isStringLiteralLike(node)) return path.length > 0 || node.text === name;
    // A type says nothing of where a value came from.
    return !ts.isTypeElement(node);
  });
}

/** Functions of expt that are called where the index cannot follow: by a computed key, through `call`, or as a callback. */
function hiddenCalls({ survey: { ts, project } }: Stage): Site[] {
  return project.files.flatMap(({ file, checker }) => {
    const hides = (node: ts.Node): node is ts.Node => {
      if (ts.isElementAccessExpression(node) && memberOf(ts, node) === undefined)
        return !!holderOf(checker.getTypeAtLocation(unwrap(ts, node.expression)));
      const { parent } = wrapped(ts, node);
      const name = ts.isIdentifier(node) ? node.text : memberOf(ts, node);
      if (!METHOD_NAMES.includes(name ?? "") || ("name" in node.parent && node.parent.name === node))
        return false;
      const isHandedOn = ts.isCallExpression(parent)
        ? parent.expression !== wrapped(ts, node)
        : /^(call|apply|bind)$/.test(memberOf(ts, parent) ?? "");
      return (
        isHandedOn && apiFunctionOf(ts, checker, checker.getTypeAtLocation(node))?.experiment !== undefined
      );
    };
    return descendants(file, (node): node is ts.Node => node !== file && hides(node)).map((node) => ({
      node,
      checker,
    }));
  });
}

/** The calls of `assignments()` whose result goes whole to code that may list or send it. */
function handedOn({ survey, uses }: Stage): Call[] {
  const { ts } = survey;
  const returnsToExpt = ({ parent }: ts.Node): boolean =>
    uses.written.get(parent)?.api.name === "fromAssignments" ||
    (ts.isObjectLiteralElement(parent) && keyOf(parent) === "overrides");
  return [...uses.written.values()].filter(
    (call) =>
      call.origin !== "unknown" &&
      call.api.name === "assignments" &&
      call.api.gives === "assignments" &&
      !survey.keysReadFrom(call, returnsToExpt),
  );
}

export function leftovers(stage: Stage, retirement: Retirement, settingsFiles: readonly string[]): Problem[] {
  const { survey, uses } = stage;
  const name = quote(retirement.experiment);
  const at = ({ node }: Site, message: string, severity: Problem["severity"] = "error"): Problem => ({
    ...placeOf(node),
    severity,
    message,
  });

  const answered = new Set(stage.answers.all.map(({ call }) => call.node));
  const open = [...uses.calls, ...uses.unsure].filter(
    (call) => !answered.has(call.node) && mayBe(stage, call, retirement.experiment),
  );
  const wholes = handedOn(stage);
  const written = [...uses.written.values()];
  // Sending all assignments to a front end is what they are for, and its code is rewritten too.
  const hasReceiver = written.some(({ api }) => api.name === "fromAssignments");
  const takesAnyName =
    [...written, ...uses.unsure].some(({ experiment }) => experiment && experiment.values?.length !== 1) ||
    wholes.length > 0 ||
    hiddenCalls(stage).some(({ node }) => !survey.project.workspace.isAbroad(pathOf(node.getSourceFile())));

  return [
    ...usesInTemplates(stage, retirement),
    ...open.map((call) =>
      at(
        call,
        `This may be about ${name}, which would then give no cohort.`,
        call.origin === "unknown" ? "warning" : "error",
      ),
    ),
    ...wholes.map((call) =>
      at(
        call,
        `These assignments are handed on, and would no longer hold ${name}.`,
        hasReceiver ? "warning" : "error",
      ),
    ),
    ...mentionsIn(survey, retirement, { takesAnyName, settingsFiles, skipped: answered }).map(
      (place): Problem => ({
        ...place,
        severity: "error",
        message: `${name} is still named here, and this may be a use of it.`,
      }),
    ),
  ];
}
