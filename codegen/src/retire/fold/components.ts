import type { ts } from "ts-morph";
import { childrenOf, descendants, wrapped } from "../../project/syntax.js";
import type { Component } from "../../project/texts.js";
import { isPrimitive } from "../analyse/evaluate.js";
import { type Edit, edited, locate, type Place } from "../print/components.js";
import { canBeLeftOut } from "../print/text.js";
import { castOf, infersType, literalTypeOf } from "./casts.js";
import { effectMover } from "./component-effects.js";
import type { Reading } from "./context.js";
import { codeOf } from "./values.js";

/** The text before a handler, whose result nothing reads: in Vue before its statement, and in Svelte before its arrow's body. */
const VUE_HANDLER = /\s(@|v-on:)[\w:.-]+=["']\s*$/;
const SVELTE_HANDLER = /<[a-z][a-z\d]*\s([^<]*\s)?on:?[\w|]+=\{\(\w*\) => $/;
/** All of the component's scripts are TypeScript. */
const TYPED_SCRIPT = /^(?![^]*<script\b(?![^>]*\blang=["']tsx?["']))[^]*<script\b/;
const IN_SCRIPT = /<script\b(?![^]*<\/script)/;

/**
 * A Vue, Svelte or Astro component after the plain rewrite: what the experiment decided becomes a constant, and
 * the branches stay. Only the framework knows what its markup and its compiler make of a name.
 */
export function foldComponent(reading: Reading, component: Component): string {
  const { ts, file, answers } = reading;
  const { text } = component;
  const mover = effectMover(reading, component);
  const replacedByEffects = new Set<ts.Node>();

  /** The framework's checker would object to `case "old"` or a typed prop, if the value were of a narrower or wider type. */
  function typeToKeep(node: ts.Node): string | undefined {
    const { parent } = wrapped(ts, node);
    const isPlainConstant =
      ts.isVariableDeclaration(parent) && (parent.type ?? parent.parent.flags & ts.NodeFlags.Const);
    if (!TYPED_SCRIPT.test(text) || (isPlainConstant && !/\bswitch\b/.test(file.text))) return undefined;
    const type = literalTypeOf(reading, node);
    return type?.includes('"') && infersType(ts, node) ? type : undefined;
  }

  function constantFor(node: ts.Node, isTemplate: boolean): string | undefined {
    const known = ts.isExpression(node) && !ts.isToken(node) ? reading.valueOf(node) : undefined;
    if (!known?.isNew || (isTemplate && known.effects.length > 0)) return undefined;
    // In an attribute, only the quote that the expression has already is sure to be free.
    const quote = descendants(node, ts.isStringLiteral)[0]?.getText()[0];
    const code = codeOf(known.value, quote ?? '"');
    if (/<\//.test(code) || (!isPrimitive(known.value) && (isTemplate || !ts.isCallExpression(node))))
      return undefined;
    if (isTemplate && typeof known.value === "string" && (!quote || !/^[\w .,:/-]*$/.test(known.value)))
      return undefined;
    if (!mover.move(known.effects)) return undefined;
    const { parent } = wrapped(ts, node);
    const isWhole = ts.isVariableDeclaration(parent) || ts.isReturnStatement(parent);
    const type = isTemplate ? undefined : typeToKeep(node);
    if (type) return castOf(ts, node, code, type);
    return /^[-\d{]/.test(code) && !isWhole && !(isTemplate && ts.isStatement(parent)) ? `(${code})` : code;
  }

  /** Astro's `<script>`s run in the browser, where the frontmatter's names mean something else. */
  function crossesOver(node: ts.Node, { start }: Place): boolean {
    if (!component.path.endsWith(".astro") || !IN_SCRIPT.test(text.slice(0, start))) return false;
    return descendants(node, ts.isIdentifier).some((name) => {
      const declaration = reading.checker.getSymbolAtLocation(name)?.valueDeclaration;
      const place = declaration?.getSourceFile() === file && locate(component, declaration);
      return place && !IN_SCRIPT.test(text.slice(0, place.start));
    });
  }

  const isSpent = (call: ts.Node): boolean => !!answers.valueAt(call) && reading.effectsOf(call).length === 0;

  /** A handler that only tracked a goal. */
  function emptyHandlerFor(node: ts.Node, { start, end }: Place): string | undefined {
    if (!isSpent(node) || answers.valueAt(node)!.call.api.gives !== "goal") return undefined;
    const [before, after] = [text.slice(0, start), text.slice(end)];
    if (VUE_HANDLER.test(before) && /^\s*["']/.test(after)) return "() => {}";
    return SVELTE_HANDLER.test(before) && after.startsWith("}") ? "{}" : undefined;
  }

  function isSpentStatement(node: ts.Node): boolean {
    const inner = ts.isLabeledStatement(node) ? node.statement : node;
    return ts.isExpressionStatement(inner) && isSpent(inner.expression) && canBeLeftOut(node as ts.Statement);
  }

  function codeFor(node: ts.Node, place: Place): string | undefined {
    if (crossesOver(node, place)) return undefined;
    if (place.kind === "script") return isSpentStatement(node) ? "" : constantFor(node, false);
    return emptyHandlerFor(node, place) ?? constantFor(node, true);
  }

  function editsIn(node: ts.Node): Edit[] {
    const place = locate(component, node);
    const call = ts.isExpressionStatement(node) && answers.valueAt(node.expression) && node.expression;
    const effects = call && place?.kind === "script" ? reading.effectsOf(call) : [];
    if (effects.length > 0 && !crossesOver(node, place!) && mover.move(effects)) {
      replacedByEffects.add(node);
      return [];
    }
    const code = place && codeFor(node, place);
    return code === undefined ? childrenOf(node).flatMap(editsIn) : [{ ...place!, code }];
  }

  return edited(component, [...editsIn(file), ...mover.edits(replacedByEffects)]);
}
