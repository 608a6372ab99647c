import type { ts } from "ts-morph";
import type { Excerpt } from "../../project/components/index.js";
import type { Component } from "../../project/texts.js";
import { lineEndOf } from "./text.js";

/** New code for a stretch of a component's text. */
export interface Edit {
  start: number;
  end: number;
  code: string;
}

export interface Place extends Omit<Edit, "code"> {
  kind: Excerpt["kind"];
}

/** Where a node of a component's code stands in its text. Nothing if the node is not one stretch of it. */
export function locate({ text, excerpts }: Component, node: ts.Node): Place | undefined {
  const excerpt = excerpts.findLast(({ at }) => at <= node.getStart());
  if (!excerpt) return undefined;
  // A semicolon on a line of its own is there for what follows.
  const written = node.getText().replace(/\s*\n\s*;$/, "");
  const start = excerpt.start + node.getStart() - excerpt.at;
  const end = start + written.length;
  return end <= excerpt.end && text.startsWith(written, start)
    ? { start, end, kind: excerpt.kind }
    : undefined;
}

/** A statement that had a line to itself takes the line along, and one of two blank lines that would meet. */
function applied(text: string, { start, end, code }: Edit): string {
  const [before, after] = [text.slice(0, start), text.slice(end)];
  if (code !== "" || !/^\r?\n/.test(after)) return before + code + after;
  const rest = before.replace(/\r?\n[ \t]*$/, "");
  const isAtEdge = /^\r?\n(\r?\n|<\/script|---)/.test(after);
  return (isAtEdge ? rest.replace(/\r?\n$/, "") : rest) + after;
}

const EMPTY_SETUP = /(<script\s[^>]*\bsetup\b(?:"[^"]*"|[^">])*>)\s*(?=<\/script)/;
const PLACEHOLDER = "// Vue passes over an empty script, and this would then be another kind of component.";

export function edited({ text }: Component, edits: readonly Edit[]): string {
  const result = edits.toSorted((a, b) => b.start - a.start || b.end - a.end).reduce(applied, text);
  const lineEnd = lineEndOf(text);
  return EMPTY_SETUP.test(text)
    ? result
    : result.replace(EMPTY_SETUP, `$1${lineEnd}${PLACEHOLDER}${lineEnd}`);
}
