import type { ts } from "ts-morph";
import { keyOf } from "../../project/syntax.js";
import { overridesOf } from "../../project/uses/objects.js";
import { idOf } from "../../project/uses/sites.js";
import type { Uses } from "../../project/uses/uses.js";
import { isPrimitive } from "../analyse/evaluate.js";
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

/** Drops the members of an object or list that have lost their point. */
export function foldMembers(context: Context, uses: Uses, node: ts.Node): string | undefined {
  const { ts } = context;
  if (!ts.isObjectLiteralExpression(node) && !ts.isArrayLiteralExpression(node)) return undefined;
  const members: readonly ts.Node[] = ts.isObjectLiteralExpression(node) ? node.properties : node.elements;
  const spent = members.filter(
    (member) => isEmptySpread(context, member) || isSpentOverride(context, uses, member),
  );
  if (spent.length === 0) return undefined;
  if (spent.length === members.length) return ts.isObjectLiteralExpression(node) ? "{}" : "[]";
  return context.printWithout(node, members, (member) => spent.includes(member));
}
