import type { Node } from "./markup.js";
import type { Span } from "./tokens.js";

/** A comment with the lines indented under it, an interpolation, or a directive with a quoted value. */
const PART =
  /^(?<indent>[ \t]*)\/\/.*(?:[\r\n]+\k<indent>[ \t].*)*|\{\{(?<code>[^]*?)\}\}|(?<=[\s(,]["']?)(?<name>(?:v-|[:@#])[^\s="'(),]+)["']?\s*!?=\s*(?<quote>["'`])(?<value>(?:\\[^]|[^\\])*?)\k<quote>/dgm;

/**
 * Finds the code in a template that is not HTML, by its looks. The result is flat, so a loop's variables hide nothing.
 * Backslashes that belong to the template's own strings are added to `escapes`.
 */
export function scanPug(text: string, content: Span, escapes: (Span & { code: string })[]): Node[] {
  return [...text.slice(content.start, content.end).matchAll(PART)].flatMap((match): Node[] => {
    const spanOf = (group: string): Span => {
      const [start, end] = match.indices!.groups![group]!;
      return { start: content.start + start, end: content.start + end };
    };
    const { code, name, value = "" } = match.groups!;
    if (code) return [{ parts: [spanOf("code")] }];
    if (!name) return [];
    const span = spanOf("value");
    for (const { index } of value.matchAll(/\\["'`\\\r\n]/g))
      escapes.push({ start: span.start + index, end: span.start + index + 1, code: "" });
    const attribute = { name, start: spanOf("name").start, value: span, expressions: [] };
    return [{ name: "", attributes: [attribute], children: [] }];
  });
}
