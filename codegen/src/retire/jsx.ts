import type { ts } from "ts-morph";
import type { Compiler } from "../project/compiler.js";
import { attributeOf, keyOf, unwrap } from "../project/syntax.js";
import { answerTo } from "./answers.js";
import type { Context } from "./context.js";
import { isJsx, remainderOf } from "./expressions.js";
import { isEmptySpread } from "./members.js";

const siblingsOf = (ts: Compiler, { parent }: ts.Node): readonly ts.Node[] | undefined =>
  ts.isJsxElement(parent) || ts.isJsxFragment(parent) ? parent.children : undefined;

/** JSX trims and joins text around line ends, so taking a child away can change the spaces in the text beside it. */
function canVanish(ts: Compiler, node: ts.Node, siblings: readonly ts.Node[]): boolean {
  const isText = (one: ts.Node): boolean => ts.isJsxText(one) && one.text.trim() !== "";
  const shown = siblings.filter((one) => !ts.isJsxText(one) || isText(one));
  const isPlain = (one: ts.Node): boolean => isText(one) || /^<[a-z>]/.test(one.getText());
  // A component can tell no children from an empty child.
  if (!isPlain(node.parent) && !shown.some(isPlain)) return false;
  // A neighbour that vanishes too would let the texts on both sides meet.
  const neighbours = [-1, 1].flatMap((step) => shown[shown.indexOf(node) + step] ?? []);
  if (shown.some(isText) && !neighbours.every(isPlain)) return false;

  const at = siblings.indexOf(node);
  const [before, after] = [siblings[at - 1], siblings[at + 1]].map((one) =>
    one && ts.isJsxText(one) ? one.text : "",
  );
  const hasOwnLine = /\n\s*$/.test(before!) && /^\s*\n/.test(after!);
  return hasOwnLine ? !before!.trim() || !after!.trim() : !before && !after;
}

/** The text for a child of an element, now that `content` is all that is left of it. */
function asChild(context: Context, node: ts.Node, content: ts.Expression): string {
  const { ts, print, moved } = context;
  const known = context.valueOf(content);
  const showsNothing =
    known?.effects.length === 0 && (known.value == null || typeof known.value === "boolean");
  if (showsNothing) return canVanish(ts, node, siblingsOf(ts, node)!) ? context.gone : "{null}";
  const bare = remainderOf(context, content);
  return isJsx(ts, bare) ? moved(print(bare), bare, node) : `{${moved(print(content), content, node)}}`;
}

function foldVariation(
  context: Context,
  node: ts.Node,
  element: ts.JsxOpeningLikeElement,
): string | undefined {
  const { ts, written, retirement, print, moved } = context;
  const call = written.get(element);
  const answer = call && answerTo(ts, call, retirement);
  if (!answer || "obstacle" in answer) return undefined;

  const given = attributeOf(ts, element, "branches");
  const branches = given && unwrap(ts, given);
  const entries = branches && ts.isObjectLiteralExpression(branches) ? branches.properties : [];
  const entry = entries.find((one) => keyOf(one) === retirement.winner);
  const content =
    entry &&
    (ts.isPropertyAssignment(entry)
      ? entry.initializer
      : ts.isShorthandPropertyAssignment(entry) && entry.name);
  const hasOtherProps = element.attributes.properties.some(
    (one) => !["experiment", "branches", "fallback"].includes(keyOf(one) ?? ""),
  );
  if (!content || hasOtherProps || entries.some(ts.isSpreadAssignment)) {
    return void context.obstacle(element, "its branches are not written out in place, or it has other props");
  }
  for (const other of [...entries, attributeOf(ts, element, "fallback")])
    if (other !== entry) context.bury(other);
  if (siblingsOf(ts, node)) return asChild(context, node, content);
  const bare = remainderOf(context, content);
  return isJsx(ts, bare) ? moved(print(bare), bare, node) : `<>{${moved(print(content), content, node)}}</>`;
}

export function foldJsx(context: Context, node: ts.Node): string | undefined {
  const { ts } = context;
  if (ts.isJsxSelfClosingElement(node)) return foldVariation(context, node, node);
  if (ts.isJsxElement(node)) return foldVariation(context, node, node.openingElement);
  if (ts.isJsxSpreadAttribute(node)) return isEmptySpread(context, node) ? context.gone : undefined;
  if (
    ts.isJsxExpression(node) &&
    ts.isJsxAttribute(node.parent) &&
    node.expression &&
    context.isChanged(node.expression)
  ) {
    // Only text in which JSX knows no escapes can lose its braces.
    return /^"[^"\\&\n]*"$/.exec(context.print(node.expression))?.[0];
  }
  if (!ts.isJsxExpression(node) || !node.expression || node.dotDotDotToken || !siblingsOf(ts, node))
    return undefined;
  const isFolded =
    context.isChanged(node.expression) &&
    (remainderOf(context, node.expression) !== unwrap(ts, node.expression) ||
      context.valueOf(node.expression));
  return isFolded ? asChild(context, node, node.expression) : undefined;
}
