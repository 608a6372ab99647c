import { type CompiledSettings, own } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { slipFinder } from "../../support/slips.js";
import { noSuch } from "../../support/words.js";
import type { Call } from "../calls.js";
import type { Compiler } from "../compiler.js";
import type { Project } from "../programs.js";
import { descendants, unwrap } from "../syntax.js";
import type { Uses } from "../uses.js";
import type { Mistake } from "./mistake.js";
import { cohortNames } from "./wrong-names.js";

interface Comparison {
  subject: ts.Expression;
  text: ts.StringLiteralLike;
  span: ts.Node;
}

function comparisonAt(ts: Compiler, span: ts.Node): Comparison[] {
  const pair = (subject: ts.Expression, other: ts.Expression): Comparison[] => {
    const text = unwrap(ts, other);
    return ts.isStringLiteralLike(text) ? [{ subject, text, span }] : [];
  };
  if (ts.isCaseClause(span)) return pair(span.parent.parent.expression, span.expression);
  const isEquality =
    ts.isBinaryExpression(span) && /^[!=]==?$/.test(ts.tokenToString(span.operatorToken.kind) ?? "");
  return isEquality ? [...pair(span.left, span.right), ...pair(span.right, span.left)] : [];
}

const givesCohort = ({ api }: Call): boolean =>
  api.gives === "cohort" || (api.gives === "assignment" && api.name === "assignments");

/** Where a user's cohort is compared with text that it can never be, as in `activate("map_size") === "bigg"`. */
export function wrongComparisons(
  { ts, files }: Project,
  uses: Uses,
  { experiments }: CompiledSettings,
): Mistake[] {
  const sources = new Map(uses.calls.filter(givesCohort).map((call) => [call.node, call]));
  if (sources.size === 0) return [];
  const withSources = new Set(Array.from(sources.keys(), (node) => node.getSourceFile()));
  const cohortNear = slipFinder([...new Set(Object.values(experiments).flatMap(cohortNames))]);

  function mistakeIn({ subject, text, span }: Comparison, checker: ts.TypeChecker): Mistake[] {
    const names = new Set<string>();
    let hasOtherSources = false;
    for (const { node, path } of uses.trailOf({ node: subject, checker })) {
      if (path.length > 0) continue;
      if (ts.isStringLiteralLike(node) && node.text === text.text) return [];
      const isVariable = ts.isVariableDeclaration(node) && !(node.parent.flags & ts.NodeFlags.Const);
      hasOtherSources ||=
        isVariable ||
        ts.isParameter(node) ||
        ts.isBinaryExpression(node) ||
        ts.isConditionalExpression(node) ||
        ts.isFunctionLike(node);
      for (const name of sources.get(node)?.experiment?.values ?? [])
        if (own(experiments, name)) names.add(name);
    }
    const valid = [...new Set([...names].flatMap((name) => cohortNames(experiments[name]!)))];
    if (valid.length === 0 || valid.includes(text.text)) return [];
    const isDirect = !hasOtherSources && withSources.has(span.getSourceFile());
    if (!isDirect && slipFinder(valid)(text.text) === undefined) return [];
    const message = noSuch("cohort", text.text, valid, names.size === 1 ? [...names][0] : undefined);
    return [{ node: text, span, message }];
  }

  const isCandidate = (node: ts.Node): node is ts.Node =>
    ts.isCaseClause(node) || ts.isBinaryExpression(node);
  return files.flatMap(({ file, checker }) =>
    descendants(file, isCandidate)
      .flatMap((node) => comparisonAt(ts, node))
      .filter(({ text }) => withSources.has(file) || cohortNear(text.text) !== undefined)
      .flatMap((comparison) => mistakeIn(comparison, checker)),
  );
}
