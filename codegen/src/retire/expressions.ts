import { isList, isObject } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { literal } from "../emit/syntax.js";
import type { Compiler } from "../project/compiler.js";
import { isWrapper, unwrap, wrapped } from "../project/syntax.js";
import type { Context } from "./context.js";
import { isLogical } from "./effects.js";
import { isBoolean, isPrimitive } from "./evaluate.js";
import { readsAsBlock } from "./text.js";
import { namesRetired } from "./types.js";

/** A value as code, in the file's style of quotes. */
function codeOf(value: unknown, quote: string): string {
  if (isList(value)) return `[${value.map((item) => codeOf(item, quote)).join(", ")}]`;
  if (isObject(value)) {
    const members = Object.entries(value).map(
      ([key, item]) => `${/^[a-z_$][\w$]*$/i.test(key) ? key : codeOf(key, quote)}: ${codeOf(item, quote)}`,
    );
    return members.length > 0 ? `{ ${members.join(", ")} }` : "{}";
  }
  if (typeof value !== "string") return String(value);
  return quote === "'" && !/['"]/.test(value) ? `'${literal(value).slice(1, -1)}'` : literal(value);
}

export function valueCode({ ts }: Context, value: unknown, node: ts.Node): string {
  const first = node.getSourceFile().statements.find(ts.isImportDeclaration)?.moduleSpecifier;
  return codeOf(value, first?.getText()[0] ?? '"');
}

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

export interface Survivor {
  node: ts.Expression;
  effects: ts.Node[];
}

/** The one part that is left of a ternary, `&&`, `||` or `??`. */
function survivorOf(context: Context, node: ts.Node): Survivor | undefined {
  const { ts, checker, truthOf } = context;
  if (ts.isConditionalExpression(node)) {
    const way = truthOf(node.condition);
    if (!way?.isNew) return undefined;
    context.bury(way.value ? node.whenFalse : node.whenTrue);
    return { node: way.value ? node.whenTrue : node.whenFalse, effects: way.effects };
  }
  if (!isLogical(ts, node)) return undefined;
  const way = context.goesRight(node);
  if (way?.isNew && way.value) return { node: node.right, effects: way.effects };
  if (way?.isNew) {
    context.bury(node.right);
    return { node: node.left, effects: [] };
  }

  // `a && true` and `a || false` are `a`, as far as truth goes.
  const [right, { kind }] = [truthOf(node.right), node.operatorToken];
  const isNeutral =
    right?.isNew &&
    kind === (right.value ? ts.SyntaxKind.AmpersandAmpersandToken : ts.SyntaxKind.BarBarToken);
  const isEnough = (): boolean =>
    isCondition(ts, node, kind) || [node.left, node.right].every((side) => isBoolean(ts, checker, side));
  return isNeutral && right.effects.length === 0 && isEnough() ? { node: node.left, effects: [] } : undefined;
}

/** What is left of an expression after all folding without side effects, and without its parentheses. */
export function remainderOf(context: Context, node: ts.Expression): ts.Expression {
  if (context.ts.isParenthesizedExpression(node)) return remainderOf(context, node.expression);
  const survivor = survivorOf(context, node);
  return survivor?.effects.length === 0 ? remainderOf(context, survivor.node) : node;
}

export const isJsx = (ts: Compiler, node: ts.Node): boolean =>
  ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);

/** Makes code fit where `node` stood. */
function asExpression(
  { ts, print }: Context,
  node: ts.Node,
  code: string,
  effects: readonly ts.Node[],
): string {
  if (effects.length > 0) return `(${[...effects.map(print), code].join(", ")})`;
  let leader = node;
  while (ts.isExpression(leader.parent) && leader.parent.pos === leader.pos) leader = leader.parent;
  const { parent } = node;
  const leads = ts.isExpressionStatement(leader.parent) || ts.isArrowFunction(leader.parent);
  const isAccessed =
    (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) &&
    parent.expression === node;
  const bindsLoosely =
    /^-?\d/.test(code) &&
    (isAccessed ||
      (code[0] === "-" &&
        (ts.isPrefixUnaryExpression(parent) ||
          /^(\*\*|-)$/.test((parent as ts.BinaryExpression).operatorToken?.getText()))));
  return (leads && readsAsBlock(code)) || bindsLoosely ? `(${code})` : code;
}

function foldChoice(context: Context, node: ts.Node, survivor: Survivor): string {
  const { ts, print, moved } = context;
  const bare = remainderOf(context, survivor.node);
  const kept = isJsx(ts, bare) ? bare : survivor.node;
  const outer = wrapped(ts, node);
  // `(a ? x.f : y.f)()` calls without `this`, and must go on doing so.
  const wouldBind =
    ts.isCallExpression(outer.parent) &&
    outer.parent.expression === outer &&
    (ts.isPropertyAccessExpression(bare) || ts.isElementAccessExpression(bare));
  return asExpression(
    context,
    node,
    (wouldBind ? "0, " : "") + moved(print(kept), kept, node),
    survivor.effects,
  );
}

function foldParentheses(context: Context, node: ts.ParenthesizedExpression): string | undefined {
  const { ts } = context;
  if (remainderOf(context, node) === unwrap(ts, node) && !context.valueOf(node)?.isNew) return undefined;
  const code = context.print(node.expression);
  const isPlain = /^([a-z_$][\w$]*|"[^"\\]*"|'[^'\\]*')$/i.test(code) && context.isChanged(node.expression);
  return isPlain ? code : undefined;
}

/** `() => trackGoal(…)` as a handler. */
function isDiscardedGoal({ ts, checker, written }: Context, node: ts.Node): boolean {
  if (!ts.isArrowFunction(node.parent) || written.get(node)?.api.gives !== "goal") return false;
  const expected = checker
    .getContextualType(node.parent)
    ?.getNonNullableType()
    .getCallSignatures()[0]
    ?.getReturnType();
  return !!expected && (expected.flags & ts.TypeFlags.Void) !== 0;
}

export function foldExpression(context: Context, node: ts.Node): string | undefined {
  const { ts, valueOf } = context;
  if (ts.isParenthesizedExpression(node)) return foldParentheses(context, node);

  // A constant keeps its name where its value is still needed, and a cast stays unless its type is gone.
  if (ts.isToken(node) || !ts.isExpression(node)) return undefined;
  if (
    isWrapper(ts, node) &&
    (ts.isIdentifier(unwrap(ts, node)) || ("type" in node && !namesRetired(context, node.type)))
  )
    return undefined;

  const promised = context.promisedBy(node);
  if (promised)
    return asExpression(
      context,
      node,
      `Promise.resolve(${valueCode(context, promised.value, node)})`,
      promised.effects,
    );
  const known = valueOf(node);
  const survivor = survivorOf(context, node);
  const leavesLeft = isLogical(ts, node) && survivor?.node === node.left;
  if (survivor && !(leavesLeft && known && isPrimitive(known.value)))
    return foldChoice(context, node, survivor);
  if (!known?.isNew) return undefined;
  // The hook gave one object for all renders, which lists of dependencies rely on.
  const call = isPrimitive(known.value) ? undefined : context.written.get(node);
  if (call?.api.name === "useVariable") {
    const name = context.hoist(call.variable!.values![0]!, valueCode(context, known.value, node));
    return asExpression(context, node, name, known.effects);
  }
  if (known.effects.length === 0 && isDiscardedGoal(context, node)) return "{}";
  return asExpression(context, node, valueCode(context, known.value, node), known.effects);
}
