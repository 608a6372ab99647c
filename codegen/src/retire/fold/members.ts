import type { ts } from "ts-morph";
import { keyOf, memberOf, wrapped } from "../../project/syntax.js";
import { overridesOf } from "../../project/uses/objects.js";
import { idOf } from "../../project/uses/sites.js";
import type { Uses } from "../../project/uses/uses.js";
import { isPrimitive } from "../analyse/evaluate.js";
import { isDependency } from "../analyse/libraries.js";
import type { Context } from "./context.js";
import { remainderOf } from "./expressions.js";

/** `...(a && { b })` or `...(a ? [b] : [])`, now that it adds nothing. */
export function isEmptySpread(context: Context, node: ts.Node): boolean {
  const { ts } = context;
  const isSpread = ts.isSpreadAssignment(node) || ts.isSpreadElement(node) || ts.isJsxSpreadAttribute(node);
  if (!isSpread || !context.isChanged(node.expression)) return false;
  const known = context.valueOf(node.expression);
  if (known) return known.effects.length === 0 && isPrimitive(known.value) && typeof known.value !== "string";
  return /^(\{\s*\}|\[\s*\])$/.test(remainderOf(context, node.expression).getText());
}

const isOverrides = ({ parent }: ts.Node): boolean =>
  "name" in parent && ["overrides", "cohorts"].includes(keyOf(parent as ts.NamedDeclaration) ?? "");

/** An override that asks for the winner anyway. Any other override of the experiment is an obstacle. */
function isSpentOverride(context: Context, uses: Uses, entry: ts.Node): boolean {
  const { ts, checker, retirement } = context;
  if (!ts.isPropertyAssignment(entry) || keyOf(entry) !== retirement.experiment) return false;
  const overrides = [...uses.written.values()].flatMap((call) => overridesOf(ts, uses, call));
  if (!overrides.some(({ node }) => idOf(node) === idOf(entry))) return false;
  const known = context.valueOf(entry.initializer);
  if (known?.value !== retirement.winner) context.obstacle(entry, "it overrides the winner");
  const isOnlyOverrides = context.keysReadFrom({ node: entry.parent, checker }, isOverrides)?.length === 0;
  return known?.value === retirement.winner && known.effects.length === 0 && isOnlyOverrides;
}

/** An element that is now falsy, in `[a, isBig && b].filter(Boolean)`. */
function isFilteredOut(context: Context, element: ts.Node): boolean {
  const { ts } = context;
  const { parent: access } = wrapped(ts, element.parent);
  if (memberOf(ts, access) !== "filter" || !ts.isCallExpression(access.parent)) return false;
  const keepsTruthy = /^(Boolean|\(?(\w+)\)? => (!!\2|\2|Boolean\(\2\)))$/;
  if (!keepsTruthy.test(access.parent.arguments[0]?.getText() ?? "")) return false;
  const known = context.caution === "none" ? context.valueOf(element) : undefined;
  return !!known?.isNew && !known.value && known.effects.length === 0;
}

/** A name in a hook's list of dependencies that now holds a constant, and so never makes the hook run again. */
function isConstantDependency(context: Context, element: ts.Node): boolean {
  const { ts } = context;
  if (!isDependency(context, element) || !ts.isIdentifier(element)) return false;
  const known = context.valueOf(element);
  // The linter asks for every name that the callback still reads.
  const callback = (element.parent.parent as ts.CallExpression).arguments[0]!;
  return !!known?.isNew && isPrimitive(known.value) && !context.print(callback).includes(element.text);
}

/** Drops the members of an object or list that have lost their point. */
export function foldMembers(context: Context, uses: Uses, node: ts.Node): string | undefined {
  const { ts } = context;
  if (!ts.isObjectLiteralExpression(node) && !ts.isArrayLiteralExpression(node)) return undefined;
  const members: readonly ts.Node[] = ts.isObjectLiteralExpression(node) ? node.properties : node.elements;
  const spent = members.filter(
    (member) =>
      (context.caution !== "keep-branches" && isEmptySpread(context, member)) ||
      isSpentOverride(context, uses, member) ||
      isFilteredOut(context, member) ||
      isConstantDependency(context, member),
  );
  if (spent.length === 0) return undefined;
  if (spent.length === members.length) return ts.isObjectLiteralExpression(node) ? "{}" : "[]";
  return context.printWithout(node, members, (member) => spent.includes(member));
}
