import type { ts } from "ts-morph";
import type { Compiler } from "../../project/compiler.js";
import { isAccess, isWrapper, unwrap, wrapped } from "../../project/syntax.js";
import { isTypeScript } from "../../project/workspace/paths.js";
import { declarationOf } from "../analyse/definitions.js";
import { isLogical } from "../analyse/effects.js";
import { isBoolean, isPrimitive } from "../analyse/evaluate.js";
import { readsAsBlock } from "../print/text.js";
import { castOf, literalTypeOf, reachesTemplate } from "./casts.js";
import type { Context } from "./context.js";
import { namesRetired } from "./types.js";
import { typedValueCode, valueCode } from "./values.js";

/** Whether only the truth of this expression matters to the code around it. */
function isCondition(ts: Compiler, node: ts.Node, operator: ts.SyntaxKind): boolean {
  const outer = wrapped(ts, node);
  const { parent } = outer;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent)) return true;
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === outer;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (!isLogical(ts, parent) || parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken)
    return false;
  return (
    (parent.left === outer && parent.operatorToken.kind === operator) ||
    isCondition(ts, parent, ts.SyntaxKind.Unknown)
  );
}

/** `(a ? x.f : y.f)()` calls without `this`, which `x.f()` would not. */
function wouldBind(ts: Compiler, node: ts.Node, kept: ts.Expression): boolean {
  const outer = wrapped(ts, node);
  const { parent } = outer;
  const isCalled =
    (ts.isCallExpression(parent) && parent.expression === outer) || ts.isTaggedTemplateExpression(parent);
  return isCalled && !ts.isIdentifier(unwrap(ts, kept)) && !ts.isFunctionLike(unwrap(ts, kept));
}

/** The one part that is left of a ternary, `&&`, `||` or `??`, where the others do nothing. */
function survivorOf(context: Context, node: ts.Node): ts.Expression | undefined {
  const { ts, checker, truthOf } = context;
  const keep = (kept: ts.Expression, dead?: ts.Node): ts.Expression | undefined => {
    if (wouldBind(ts, node, kept)) return undefined;
    context.bury(dead);
    return kept;
  };
  // The compiler objects to a spread that is sure to overwrite a property.
  const { parent } = wrapped(ts, node);
  if (context.caution !== "none" && (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)))
    return undefined;
  if (ts.isConditionalExpression(node)) {
    const way = truthOf(node.condition);
    if (!way?.isNew || way.effects.length > 0) return undefined;
    return way.value ? keep(node.whenTrue, node.whenFalse) : keep(node.whenFalse, node.whenTrue);
  }
  if (!isLogical(ts, node)) return undefined;
  const way = context.goesRight(node);
  if (way?.isNew && !way.value) return keep(node.left, node.right);
  if (way?.isNew) return way.effects.length === 0 ? keep(node.right) : undefined;

  // `a && true` and `a || false` are `a`, as far as truth goes.
  const [right, { kind }] = [truthOf(node.right), node.operatorToken];
  const isNeutral =
    right?.isNew &&
    kind === (right.value ? ts.SyntaxKind.AmpersandAmpersandToken : ts.SyntaxKind.BarBarToken);
  const isEnough = (): boolean =>
    isCondition(ts, node, kind) || [node.left, node.right].every((side) => isBoolean(ts, checker, side));
  return isNeutral && right.effects.length === 0 && isEnough() ? keep(node.left) : undefined;
}

/** What is left of an expression after all folding, and without its parentheses. */
export function remainderOf(context: Context, node: ts.Expression): ts.Expression {
  if (context.ts.isParenthesizedExpression(node)) return remainderOf(context, node.expression);
  const survivor = survivorOf(context, node);
  return survivor ? remainderOf(context, survivor) : node;
}

export const isJsx = (ts: Compiler, node: ts.Node): boolean =>
  ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);

/** Makes code fit where `node` stood. */
function asExpression({ ts }: Context, node: ts.Node, code: string): string {
  let leader = node;
  while (ts.isExpression(leader.parent) && leader.parent.pos === leader.pos) leader = leader.parent;
  const { parent } = node;
  const leads = ts.isExpressionStatement(leader.parent) || ts.isArrowFunction(leader.parent);
  const isAccessed = isAccess(ts, parent) && parent.expression === node;
  const bindsLoosely =
    /^-?\d/.test(code) &&
    (isAccessed ||
      (code[0] === "-" &&
        (ts.isPrefixUnaryExpression(parent) ||
          /^(\*\*|-)$/.test((parent as ts.BinaryExpression).operatorToken?.getText()))));
  return (leads && readsAsBlock(code)) || bindsLoosely ? `(${code})` : code;
}

/** Puts code with a loose operator in parentheses, unless it stands alone. */
function enclosed({ ts }: Context, node: ts.Node, code: string): string {
  const { parent } = node;
  const isListed =
    (ts.isCallExpression(parent) && parent.expression !== node) || ts.isArrayLiteralExpression(parent);
  const isWhole =
    ts.isParenthesizedExpression(parent) || ts.isJsxExpression(parent) || ts.isArrowFunction(parent);
  return isListed || isWhole || !ts.isExpression(parent) ? code : `(${code})`;
}

function foldParentheses(context: Context, node: ts.ParenthesizedExpression): string | undefined {
  const { ts } = context;
  const remainder = remainderOf(context, node);
  if (remainder === unwrap(ts, node) && !context.valueOf(node)?.isNew) return undefined;
  if (!context.isChanged(node.expression)) return undefined;
  const code = context.print(node.expression);
  const isPlain = /^([a-z_$][\w$]*|"[^"\\]*"|'[^'\\]*'|\d+)$/i.test(code);
  const isWhole = ts.isObjectLiteralExpression(remainder) || ts.isArrayLiteralExpression(remainder);
  return isPlain || (isWhole && /^[[{]/.test(code)) ? asExpression(context, node, code) : undefined;
}

/** `onClick={() => trackGoal(…)}` on a plain element, which makes nothing of the result. */
function isDiscardedGoal({ ts, answers }: Context, node: ts.Node): boolean {
  const attribute = node.parent.parent?.parent;
  return (
    ts.isArrowFunction(node.parent) &&
    answers.valueAt(node)?.call.api.gives === "goal" &&
    ts.isJsxAttribute(attribute) &&
    /^[a-z][^.]*$/.test(attribute.parent.parent.tagName.getText())
  );
}

/** The plain rewrite of a call whose answer still depends on something: its cohort, or what stands before "?.". */
function foldOpenCall(context: Context, node: ts.CallExpression): string | undefined {
  const { ts, print } = context;
  const operand = (part: ts.Node): string =>
    ts.isLeftHandSideExpression(part) ? print(part) : `(${print(part)})`;
  const guarded = context.guardedBy(node);
  if (guarded?.value && isCondition(ts, node, ts.SyntaxKind.Unknown)) return print(guarded.guard);
  if (guarded)
    return enclosed(
      context,
      node,
      `${operand(guarded.guard)} ? ${typedValueCode(context, guarded.value, node)} : undefined`,
    );

  const { asked, value } = context.answers.valueAt(node) ?? {};
  const others = [node.expression, ...node.arguments].filter((part) => part !== asked);
  if (!asked || ts.isOptionalChain(node) || others.flatMap(context.effectsOf).length > 0) return undefined;
  return enclosed(context, node, `${operand(asked)} === ${valueCode(context, value)}`);
}

/** Writes the plain words that the experiment decided into the text of a template. */
function foldTemplate(context: Context, { head, templateSpans }: ts.TemplateExpression): string | undefined {
  const { print } = context;
  const words = templateSpans.map(({ expression }) => {
    const known = context.isChanged(expression) && context.valueOf(expression);
    return known &&
      known.effects.length === 0 &&
      typeof known.value === "string" &&
      /^[a-z][\w .:/-]*$/i.test(known.value)
      ? known.value
      : undefined;
  });
  if (!words.some(Boolean)) return undefined;
  return templateSpans.reduce(
    (code, span, at) =>
      words[at]
        ? code.slice(0, -"${".length) + words[at] + print(span.literal).slice("}".length)
        : code + print(span),
    print(head),
  );
}

/** A constant keeps its name where its value is still needed, unless it was taken out of `assignments()`. */
function keepsItsName(context: Context, node: ts.Node): boolean {
  const { ts, checker } = context;
  const isUse =
    ts.isIdentifier(node) &&
    !("name" in node.parent && node.parent.name === node) &&
    !ts.isBindingElement(node.parent);
  const declaration = isUse && context.valueOf(node)?.isNew && declarationOf(ts, checker, node);
  return (
    !declaration ||
    !ts.isBindingElement(declaration) ||
    ts.isExportSpecifier(node.parent) ||
    ts.isTypeQueryNode(node.parent)
  );
}

/** A call that has a part which must still run is left as it is. That part is moved out first, or the call refused. */
export function foldExpression(context: Context, node: ts.Node): string | undefined {
  const { ts, print } = context;
  if (ts.isParenthesizedExpression(node)) return foldParentheses(context, node);
  if (ts.isTemplateExpression(node) && !ts.isTaggedTemplateExpression(node.parent))
    return foldTemplate(context, node);
  if (!ts.isExpression(node) || (ts.isToken(node) && keepsItsName(context, node))) return undefined;
  // A cast stays unless its type is gone.
  if (
    isWrapper(ts, node) &&
    (ts.isIdentifier(unwrap(ts, node)) || ("type" in node && !namesRetired(context, node.type)))
  )
    return undefined;

  const promised = context.promisedBy(node);
  if (promised?.effects.length === 0)
    return `Promise.resolve(${typedValueCode(context, promised.value, node)})`;
  const valued = context.valueOf(node);
  const known = valued?.isNew && valued.effects.length === 0 ? valued : undefined;
  const survivor = survivorOf(context, node);
  if (survivor && !(isLogical(ts, node) && survivor === node.left && known && isPrimitive(known.value))) {
    const bare = remainderOf(context, survivor);
    const kept = isJsx(ts, bare) ? bare : survivor;
    const code = context.moved(print(kept), kept, node);
    const isLiteral = ts.isLiteralExpression(bare) && isTypeScript(context.file.fileName);
    const keepsType = isLiteral && (context.caution !== "none" || reachesTemplate(context, node));
    const oldType = keepsType && literalTypeOf(context, node);
    if (oldType) return castOf(ts, node, bare.getText(), oldType);
    return asExpression(context, node, code);
  }
  if (!known) return ts.isCallExpression(node) ? foldOpenCall(context, node) : undefined;
  if (isDiscardedGoal(context, node)) return "{}";
  // The compiler objects to a condition such as `"big"`.
  const isFolded = context.caution !== "keep-branches";
  if (isFolded && typeof known.value !== "boolean" && isCondition(ts, node, ts.SyntaxKind.Unknown))
    return String(!!known.value);
  const code = typedValueCode(context, known.value, node);
  // The hook gave one object for all renders, which lists of dependencies rely on.
  const call = isPrimitive(known.value) ? undefined : context.answers.valueAt(node)?.call;
  return asExpression(
    context,
    node,
    call?.api.name === "useVariable" ? context.hoist(call.variable!.values![0]!, code) : code,
  );
}
