import { type CompiledSettings, own } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { slipFinder } from "../../support/slips.js";
import { noSuch } from "../../support/words.js";
import type { Compiler } from "../compiler.js";
import type { Project, UserFile } from "../programs.js";
import { calledName, descendants, isAccess, unwrap } from "../syntax.js";
import type { Call } from "../uses/calls.js";
import { nameArgument } from "../uses/names.js";
import { entriesAt } from "../uses/objects.js";
import { ELEMENT, idOf, type Site } from "../uses/sites.js";
import type { Uses } from "../uses/uses.js";
import type { Mistake } from "./mistake.js";
import { cohortNames } from "./wrong-names.js";

interface Comparison {
  subject: ts.Expression;
  text: string;
  /** Where the text is written. */
  written: ts.Node;
  span: ts.Node;
  /** The text is in a constant, a list or a table, which may serve other things too. */
  isListed?: boolean;
}

/** With a checker, also the text of a constant counts. */
function comparisonAt(ts: Compiler, span: ts.Node, checker?: ts.TypeChecker): Comparison[] {
  const pair = (subject: ts.Expression, other: ts.Expression): Comparison[] => {
    const written = unwrap(ts, other);
    if (ts.isStringLiteralLike(written)) return [{ subject, text: written.text, written, span }];
    const isNamed = checker && (ts.isIdentifier(written) || isAccess(ts, written));
    const texts = (isNamed && nameArgument(ts, checker, written)!.values) || [];
    return texts.length === 1 ? [{ subject, text: texts[0]!, written, span, isListed: true }] : [];
  };
  if (ts.isCaseClause(span)) return pair(span.parent.parent.expression, span.expression);
  const isEquality =
    ts.isBinaryExpression(span) && /^[!=]==?$/.test(ts.tokenToString(span.operatorToken.kind) ?? "");
  return isEquality ? [...pair(span.left, span.right), ...pair(span.right, span.left)] : [];
}

/** The texts that `list.includes(subject)` or `table[subject]` looks among. */
function lookupAt(ts: Compiler, uses: Uses, { node: span, checker }: Site): Comparison[] {
  const listed = (subject: ts.Expression, written: ts.Node, text: string): Comparison => ({
    subject,
    text,
    written,
    span,
    isListed: true,
  });
  // Following a parameter means finding the callers in every file, which so common a thing as a lookup must not cost.
  const isGiven = (node: ts.Node): boolean =>
    !!checker.getSymbolAtLocation(node)?.declarations?.some(ts.isParameter);
  if (ts.isElementAccessExpression(span)) {
    if (isGiven(span.expression)) return [];
    const entries = entriesAt(ts, uses, { node: span.expression, checker });
    return entries.map(({ node, key }) => listed(span.argumentExpression, node, key));
  }
  if (!ts.isCallExpression(span) || calledName(ts, span) !== "includes") return [];
  const [subject] = span.arguments;
  if (!subject || !isAccess(ts, span.expression) || isGiven(span.expression.expression)) return [];
  return [...uses.trailOf({ node: span.expression.expression, checker }, [ELEMENT])].flatMap(
    ({ node, path }) =>
      path.length === 0 && ts.isStringLiteralLike(node) ? listed(subject, node, node.text) : [],
  );
}

/** The way from a call's answer to the cohort in it, if it holds one. */
function pathToCohort({ api }: Call): string | undefined {
  if (api.gives === "assignment") return api.name === "snapshot" ? "cohort" : "";
  return api.gives === "cohort" ? "" : api.gives === "explanation" ? "cohort" : undefined;
}

/** Where a user's cohort is compared with text that it can never be, as in `activate("map_size") === "bigg"`. */
export function wrongComparisons(
  { ts, files }: Project,
  uses: Uses,
  { experiments }: CompiledSettings,
): Mistake[] {
  const sources = new Map(
    uses.calls.filter((call) => pathToCohort(call) !== undefined).map((call) => [idOf(call.node), call]),
  );
  if (sources.size === 0) return [];
  const withSources = new Set(Array.from(sources.values(), ({ node }) => node.getSourceFile()));
  const cohortNear = slipFinder([...new Set(Object.values(experiments).flatMap(cohortNames))]);

  function mistakeIn(
    { subject, text, written, span, isListed }: Comparison,
    checker: ts.TypeChecker,
  ): Mistake[] {
    const names = new Set<string>();
    let hasOtherSources = false;
    for (const { node, path } of uses.trailOf({ node: subject, checker })) {
      const source =
        ts.isCallExpression(node) || isAccess(ts, node) || ts.isBindingElement(node)
          ? sources.get(idOf(node))
          : undefined;
      if (source && pathToCohort(source) === path.join("."))
        for (const name of source.experiment?.values ?? []) if (own(experiments, name)) names.add(name);
      if (path.length > 0) continue;
      if (ts.isStringLiteralLike(node) && node.text === text) return [];
      const isVariable = ts.isVariableDeclaration(node) && !(node.parent.flags & ts.NodeFlags.Const);
      hasOtherSources ||=
        isVariable ||
        ts.isParameter(node) ||
        ts.isBinaryExpression(node) ||
        ts.isConditionalExpression(node) ||
        ts.isFunctionLike(node);
    }
    const valid = [...new Set([...names].flatMap((name) => cohortNames(experiments[name]!)))];
    if (valid.length === 0 || valid.includes(text)) return [];
    const isDirect = !isListed && !hasOtherSources && withSources.has(span.getSourceFile());
    if (!isDirect && slipFinder(valid)(text) === undefined) return [];
    const message = noSuch("cohort", text, valid, names.size === 1 ? [...names][0] : undefined);
    return [{ node: written, span, message }];
  }

  const isSlip = ({ text }: Comparison): boolean => (cohortNear(text) ?? text) !== text;
  function comparisonsIn({ file, checker }: UserFile): Comparison[] {
    const direct = descendants(file, (node) => ts.isCaseClause(node) || ts.isBinaryExpression(node)).flatMap(
      (node) => comparisonAt(ts, node, withSources.has(file) ? checker : undefined),
    );
    if (!withSources.has(file)) return direct.filter(({ text }) => cohortNear(text) !== undefined);
    const lookups = descendants(
      file,
      (node) => ts.isElementAccessExpression(node) || ts.isCallExpression(node),
    );
    return [...direct, ...lookups.flatMap((node) => lookupAt(ts, uses, { node, checker })).filter(isSlip)];
  }
  return files.flatMap((one) =>
    comparisonsIn(one).flatMap((comparison) => mistakeIn(comparison, one.checker)),
  );
}
