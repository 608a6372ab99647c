import type { Json } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import type { Compiler } from "../../project/compiler.js";
import { childrenOf, isAccess, isWrapper, unwrap } from "../../project/syntax.js";
import type { Answers } from "./answers.js";
import { declarationOf, fixedValueOf, soleResultOf } from "./definitions.js";
import { effectsOf, isLogical, parametersAct } from "./effects.js";
import type { Scope } from "./survey.js";

/** What is known of an expression without running it. */
export interface Known<Value = Json | undefined> {
  value: Value;
  /** What must still run in its place. */
  effects: ts.Node[];
  /** It follows from the retired experiment. Code that was constant before is left alone. */
  isNew: boolean;
}

/** What `user?.inCohort(…)` gives if `guard`, the user, is there. */
export interface Guarded {
  guard: ts.Expression;
  value: Json | undefined;
}

export interface Evaluator {
  guardedBy(node: ts.Node): Guarded | undefined;
  valueOf(node: ts.Node): Known | undefined;
  /** `a && false` has no known value, but is known to be falsy. */
  truthOf(node: ts.Expression): Known<boolean> | undefined;
  /** For `&&`, `||` and `??`: whether the right side runs. */
  goesRight(node: ts.BinaryExpression): Known<boolean> | undefined;
  /** The answer of a retired call that returns a promise. */
  promisedBy(node: ts.Node): Known | undefined;
  effectsOf(node: ts.Node): ts.Node[];
}

const constant = (value: Known["value"]): Known => ({ value, effects: [], isNew: false });
const after = <T>(first: Known<unknown>, second: Known<T> | undefined): Known<T> | undefined =>
  second && {
    value: second.value,
    effects: [...first.effects, ...second.effects],
    isNew: first.isNew || second.isNew,
  };
const mapped = <T, U>(known: Known<T> | undefined, map: (value: T) => U): Known<U> | undefined =>
  known && { ...known, value: map(known.value) };

export const isPrimitive = (value: unknown): boolean => value === null || typeof value !== "object";

export function createEvaluator(scope: Scope, { valueAt }: Answers): Evaluator {
  const { ts, checker } = scope;
  const kinds = ts.SyntaxKind;
  const values = new Map<ts.Node, Known | undefined>();
  const effects = (node: ts.Node): ts.Node[] =>
    effectsOf(scope, node, (part) => (valueOf(part) ?? promisedBy(part))?.effects);
  const isPromise = (node: ts.Node): boolean =>
    checker.getNonNullableType(checker.getTypeAtLocation(node)).getSymbol()?.name === "Promise";

  function answerOf(node: ts.Node): Known | undefined {
    const answer = valueAt(node);
    if (!answer || answer.asked || !(ts.isCallExpression(node) || isAccess(ts, node))) return undefined;
    const kept = childrenOf(node).flatMap(effects);
    // Behind "?." the call may not happen at all, which only a statement of its own does not mind.
    const isUnsure = ts.isOptionalChain(node) && (kept.length > 0 || !ts.isExpressionStatement(node.parent));
    return isUnsure ? undefined : { value: answer.value, effects: kept, isNew: true };
  }

  function guardedBy(node: ts.Node): Guarded | undefined {
    const answer = ts.isCallChain(node) && !isPromise(node) ? valueAt(node) : undefined;
    const { expression: callee, questionDotToken, arguments: given, parent } = node as ts.CallExpression;
    if (!answer || answer.asked || given.flatMap(effects).length > 0) return undefined;
    if (
      ts.isOptionalChain(parent) &&
      parent.expression === node &&
      !("questionDotToken" in parent && parent.questionDotToken)
    )
      return undefined;
    return {
      value: answer.value,
      guard: questionDotToken || !isAccess(ts, callee) ? callee : callee.expression,
    };
  }

  const promisedBy = (node: ts.Node): Known | undefined => {
    const known = answerOf(node);
    return known && isPromise(node) ? known : undefined;
  };

  function constantNamed(node: ts.Identifier | ts.PropertyAccessExpression): Known | undefined {
    const declaration = declarationOf(ts, checker, node);
    if (!declaration)
      return ts.isIdentifier(node) && node.text === "undefined" ? constant(undefined) : undefined;
    const isConstant = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
    const taken = ts.isBindingElement(declaration) && isConstant ? valueAt(declaration) : undefined;
    if (taken) return { value: taken.value, effects: [], isNew: true };
    const held = fixedValueOf(ts, declaration);
    const known = held && valueOf(held);
    if (ts.isIdentifier(node)) return known && { ...known, effects: [] };
    // `flags.isBig` is replaced by its value, and an object would then be another one.
    return known && isPrimitive(known.value) ? { ...known, effects: effects(node.expression) } : undefined;
  }

  /** A call of the user's own `() => inCohort(…)`. */
  function helperResult(node: ts.CallExpression): Known | undefined {
    const declaration = ts.isOptionalChain(node) ? undefined : declarationOf(ts, checker, node.expression);
    const result = declaration && soleResultOf(ts, declaration);
    const known = result && !parametersAct(scope, result) ? valueOf(result) : undefined;
    if (!known?.isNew || known.effects.length > 0 || !isPrimitive(known.value)) return undefined;
    return { ...known, effects: [node.expression, ...node.arguments].flatMap(effects) };
  }

  /** `a?.b.c()` where `a` is now missing. */
  function cutShort(node: ts.Node): Known | undefined {
    if (!ts.isOptionalChain(node)) return undefined;
    const base = "questionDotToken" in node && node.questionDotToken ? valueOf(node.expression) : undefined;
    return base?.isNew && base.value == null ? { ...base, value: undefined } : cutShort(node.expression);
  }

  function compared({ left, operatorToken, right }: ts.BinaryExpression): Known | undefined {
    const operator = operatorToken.getText();
    if (!/^[!=]==?$/.test(operator)) return undefined;
    const [a, b] = [valueOf(left), valueOf(right)];
    if (!a || !b || (!isPrimitive(a.value) && !isPrimitive(b.value))) return undefined;
    const isLoose = operator.length === 2;
    if (isLoose && a.value != null && b.value != null && typeof a.value !== typeof b.value) return undefined;
    const isEqual = a.value === b.value || (isLoose && a.value == null && b.value == null);
    return after(a, { ...b, value: isEqual === (operator[0] === "=") });
  }

  /** `a ?? cohort` is never missing, now that the cohort is not. */
  function endsInValue(node: ts.Expression): Known<boolean> | undefined {
    const bare = unwrap(ts, node);
    if (!ts.isBinaryExpression(bare) || bare.operatorToken.kind !== kinds.QuestionQuestionToken)
      return undefined;
    const last = valueOf(bare.right);
    if (!last?.isNew) return endsInValue(bare.left);
    return last.value == null ? undefined : { value: false, effects: [], isNew: true };
  }

  function goesRight({ left, operatorToken }: ts.BinaryExpression): Known<boolean> | undefined {
    if (operatorToken.kind === kinds.QuestionQuestionToken)
      return mapped(valueOf(left), (value) => value == null) ?? endsInValue(left);
    return mapped(truthOf(left), (truth) => truth === (operatorToken.kind === kinds.AmpersandAmpersandToken));
  }

  function logicalTruth(node: ts.BinaryExpression): Known<boolean> | undefined {
    const way = goesRight(node);
    if (way) return way.value ? after(way, truthOf(node.right)) : truthOf(node.left);
    const right = truthOf(node.right);
    const decides =
      node.operatorToken.kind === (right?.value ? kinds.BarBarToken : kinds.AmpersandAmpersandToken);
    return right && decides && right.effects.length === 0
      ? { ...right, effects: effects(node.left) }
      : undefined;
  }

  function logicalValue(node: ts.BinaryExpression): Known | undefined {
    const way = goesRight(node);
    if (way) return way.value ? after(way, valueOf(node.right)) : valueOf(node.left);
    const truth = logicalTruth(node);
    return truth && [node.left, node.right].every((side) => isBoolean(ts, checker, side)) ? truth : undefined;
  }

  function truthOf(node: ts.Expression): Known<boolean> | undefined {
    const bare = unwrap(ts, node);
    const guarded = guardedBy(bare);
    if (guarded && !guarded.value) return { value: false, effects: effects(guarded.guard), isNew: true };
    return mapped(valueOf(bare), Boolean) ?? (isLogical(ts, bare) ? logicalTruth(bare) : undefined);
  }

  function evaluate(node: ts.Node): Known | undefined {
    if (isWrapper(ts, node)) return valueOf(node.expression);
    if (ts.isStringLiteralLike(node)) return constant(node.text);
    if (ts.isNumericLiteral(node)) return constant(Number(node.text));
    if ([kinds.TrueKeyword, kinds.FalseKeyword, kinds.NullKeyword].includes(node.kind))
      return constant(JSON.parse(node.getText()));
    const missing = cutShort(node);
    if (missing) return missing;
    if (isAccess(ts, node) && valueAt(node)) return answerOf(node);
    if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return constantNamed(node);
    if (ts.isCallExpression(node))
      return promisedBy(node) ? undefined : (answerOf(node) ?? helperResult(node));
    if (ts.isAwaitExpression(node)) {
      const known = answerOf(unwrap(ts, node.expression));
      return known && { ...known, effects: [node] };
    }
    if (ts.isPrefixUnaryExpression(node) && node.operator === kinds.ExclamationToken)
      return mapped(truthOf(node.operand), (truth) => !truth);
    if (ts.isBinaryExpression(node)) return isLogical(ts, node) ? logicalValue(node) : compared(node);
    if (!ts.isConditionalExpression(node)) return undefined;
    const way = truthOf(node.condition);
    return way && after(way, valueOf(way.value ? node.whenTrue : node.whenFalse));
  }

  function valueOf(node: ts.Node): Known | undefined {
    // Marked as unknown first, so that a constant that refers to itself ends the search.
    if (!values.has(node)) values.set(node, undefined).set(node, evaluate(node));
    return values.get(node);
  }

  return { guardedBy, valueOf, truthOf, goesRight, promisedBy, effectsOf: effects };
}

export const isBoolean = (ts: Compiler, checker: ts.TypeChecker, node: ts.Node): boolean =>
  (checker.getTypeAtLocation(node).flags & ts.TypeFlags.BooleanLike) !== 0;
