import type { ts } from "ts-morph";
import type { Uses } from "../../project/uses/uses.js";
import type { Context } from "./context.js";
import { foldExpression } from "./expressions.js";
import { foldJsx } from "./jsx.js";
import { foldMembers } from "./members.js";
import { foldStatement } from "./statements.js";
import { foldType } from "./types.js";

/** Whether a node must change for the experiment to go, as a branch that depends on it need not. */
function mustChange({ ts, answers }: Context, node: ts.Node): boolean {
  if (ts.isExpressionStatement(node)) return !!answers.valueAt(node.expression);
  if (ts.isJsxElement(node)) return !!answers.valueAt(node.openingElement);
  return (
    ts.isIdentifier(node) ||
    ts.isTypeNode(node) ||
    ts.isObjectLiteralExpression(node) ||
    !!answers.valueAt(node)
  );
}

/** The new text of a node, by the first rule that has one. */
export function foldNode(context: Context, uses: Uses, node: ts.Node): string | undefined {
  if (context.caution === "keep-branches" && !mustChange(context, node)) return undefined;
  return (
    foldStatement(context, node) ??
    foldJsx(context, node) ??
    foldMembers(context, uses, node) ??
    foldType(context, node) ??
    foldExpression(context, node)
  );
}
