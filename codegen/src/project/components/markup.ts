import { closingBrace, matchAt, type Span, templateAt } from "./tokens.js";

export interface Fault {
  offset: number;
  message: string;
}

/** What stands between braces. Astro's may hold markup, which cuts the code into several parts. */
export interface Expression {
  parts: (Span | Element)[];
}

export interface Attribute {
  name: string;
  start: number;
  /** Without its quotes. */
  value?: Span;
  expressions: Expression[];
}

export interface Element {
  name: string;
  attributes: Attribute[];
  children: Node[];
  /** Set where the content is not markup, as in a script. */
  content?: Span;
}

export type Node = Element | Expression;
export type Dialect = "vue" | "svelte" | "astro";

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const TAG = /<(?:\p{L}[^\s/>{]*|(?=>))/uy;
const END_TAG = /<\/(?:\p{L}[^<>]*)?>/uy;
const ATTRIBUTE_NAME = /(?:\[[^\]\s=>]*\]|[^\s=/>])+|=/y;
const SVELTE_KEYWORD = /\s*(?:\/\w+\s*(?=\})|:else\s+if\b|[#:@]\w+)/y;

export const attributeOf = (element: Element, name: string): Attribute | undefined =>
  element.attributes.find((attribute) => attribute.name === name);

export function valueOf(text: string, element: Element, name: string): string | undefined {
  const value = attributeOf(element, name)?.value;
  return value && text.slice(value.start, value.end);
}

/** Reads markup without the framework's parser. It forgives whatever hides no code, such as a missing `</li>`. */
export function scanMarkup(text: string, dialect: Dialect, from = 0): { nodes: Node[]; faults: Fault[] } {
  const faults: Fault[] = [];
  let at = from;
  return { nodes: readNodes(), faults };

  function take(pattern: RegExp): string | undefined {
    const found = matchAt(pattern, text, at);
    at += found?.length ?? 0;
    return found;
  }

  /** Nothing after such a fault can be told apart, so reading ends there. */
  function unclosed(offset: number, what: string): void {
    if (faults.length === 0) faults.push({ offset, message: `This ${what} is never closed.` });
    at = text.length;
  }

  /** Reads to the end of the text, or only one element. */
  function readNodes(isSingle = false): Node[] {
    const nodes: Node[] = [];
    const open: { element: Element; start: number; isLiteral: boolean }[] = [];
    do {
      const start = at;
      const parent = open.at(-1);
      const siblings = parent?.element.children ?? nodes;
      const isBlock = dialect === "vue" && !parent;
      const takesTags = parent?.element.name !== "textarea";
      let tag: string | undefined;
      if (takesTags && take(/<!--/y)) {
        if (!take(/[^]*?-->/y)) unclosed(start, "comment");
      } else if ((tag = take(takesTags ? END_TAG : /<\/textarea\s*>/y))) {
        const name = tag.slice(2, -1).trim().toLowerCase();
        const index = open.findLastIndex(({ element }) => element.name.toLowerCase() === name);
        if (index >= 0) open.length = index;
      } else if (takesTags && (tag = take(TAG)) && (tag !== "<" || dialect === "astro")) {
        const element: Element = { name: tag.slice(1), attributes: [], children: [] };
        siblings.push(element);
        if (!readAttributes(element, start) || VOID.test(element.name)) continue;
        const isLiteral = !!parent?.isLiteral || (dialect === "vue" && !!attributeOf(element, "v-pre"));
        if (isRaw(element, isBlock)) readContent(element, start);
        else open.push({ element, start, isLiteral });
      } else if (!isBlock && !parent?.isLiteral && text.startsWith(dialect === "vue" ? "{{" : "{", at)) {
        siblings.push(dialect === "vue" ? readInterpolation() : readBraces());
      } else take(/[^][^<{]*/y);
    } while (at < text.length && (!isSingle || open.length > 0));
    if (open[0] && (isSingle || dialect === "vue")) unclosed(open[0].start, `<${open[0].element.name}>`);
    return nodes;
  }

  function isRaw(element: Element, isBlock: boolean): boolean {
    if (isBlock) return element.name !== "template" || (valueOf(text, element, "lang") || "html") !== "html";
    if (dialect === "astro" && (element.name === "math" || attributeOf(element, "is:raw"))) return true;
    return element.name === "script" || element.name === "style";
  }

  function readContent(element: Element, tagStart: number): void {
    const endTag = new RegExp(`</${element.name.replace(/[^\w-]/g, ".")}\\s*>`, "gi");
    endTag.lastIndex = at;
    const found = endTag.exec(text);
    if (!found) return unclosed(tagStart, `<${element.name}>`);
    element.content = { start: at, end: found.index };
    at = endTag.lastIndex;
  }

  /** Reads to the end of a start tag, and tells whether content follows. */
  function readAttributes(element: Element, tagStart: number): boolean {
    const takesBraces = dialect === "svelte" && element.name !== "script" && element.name !== "style";
    while (at < text.length) {
      if (dialect === "svelte" && take(/\/\/.*|\/\*[^]*?\*\//y)) continue;
      const end = take(/\/?>/y);
      if (end) return end === ">";
      if (take(/\s+|\//y)) continue;
      const attribute: Attribute = { name: "", start: at, expressions: [] };
      element.attributes.push(attribute);
      if (dialect !== "vue" && text[at] === "{") attribute.expressions.push(readBraces());
      else {
        attribute.name = take(ATTRIBUTE_NAME)!;
        if (take(/\s*=\s*/y)) readValue(attribute, takesBraces);
      }
    }
    unclosed(tagStart, "tag");
    return false;
  }

  function readValue(attribute: Attribute, takesBraces: boolean): void {
    if (dialect === "astro" && text[at] === "{") return void attribute.expressions.push(readBraces());
    const template = dialect === "astro" && templateAt(text, at);
    if (template)
      return void attribute.expressions.push({ parts: [{ start: at, end: (at += template.length) }] });

    const quote = take(/["']/y);
    const start = at;
    const ending = dialect === "vue" ? /[\s>]/y : /\s|\/?>/y;
    while (at < text.length && (quote ? text[at] !== quote : !matchAt(ending, text, at))) {
      if (takesBraces && text[at] === "{") attribute.expressions.push(readBraces());
      else at++;
    }
    if (at < text.length) attribute.value = { start, end: quote ? at++ : at };
  }

  /** Vue ends one at the first `}}`, even in a string. */
  function readInterpolation(): Expression {
    const start = at;
    if (take(/\{\{[^]*?\}\}/y)) return { parts: [{ start: start + 2, end: at - 2 }] };
    unclosed(start, "expression");
    return { parts: [] };
  }

  function readBraces(): Expression {
    const brace = at++;
    const parts: Expression["parts"] = [];
    let start = at;
    const readMarkup = (offset: number): number => {
      parts.push({ start, end: (at = offset) }, { name: "", attributes: [], children: readNodes(true) });
      return (start = at);
    };
    if (dialect === "svelte") take(SVELTE_KEYWORD);
    const end = closingBrace(text, at, dialect === "astro" ? readMarkup : undefined);
    if (end === undefined) {
      unclosed(brace, "expression");
      return { parts: [] };
    }
    at = end + 1;
    return { parts: [...parts, { start, end }] };
  }
}
