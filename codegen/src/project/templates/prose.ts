// The search for calls must pass over what is only written about code. These functions put spaces in its place,
// so that every position stays as it is in the file.

const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");

const MARKUP_COMMENT =
  /<!--[^]*?-->|\{\{-?\s*(?:!--[^]*?--|![^]*?|\/\*[^]*?\*\/\s*-?|--[^]*?--)\}\}|\{#\s[^]*?#\}|<%#[^]*?%>|\{\/\*[^]*?\*\/\}|\{%-?\s*(comment|raw)\s*-?%\}[^]*?\{%-?\s*end\1\s*-?%\}/g;

/** `#{`, `#[` and `#if` start code in some template languages, so a space must follow the sign. */
const LINE_COMMENT = /^[ \t]*(?:\/\/|#+ |-#).*|^[ \t]*\/\*[^]*?\*\//gm;

const SAMPLE = /(?<=<(pre|code|samp)(?:\s[^<>]*)?>)[^]*?(?=<\/\1>)/g;
const INTERPOLATION = /(\{\{[^]*?\}\}|\{%[^]*?%\}|<%[^]*?%>|<\?[^]*?\?>)/;

/** The text of an element, where it has none of the signs with which template languages start code. */
const PLAIN_TEXT =
  /(?<=<\/?(?:p|h[1-6]|li|t[dh]|d[dt]|div|span|a|b|i|em|strong)(?:\s[^<>]*)?>)[^<>{}@%$#]+(?=<\/?\w)/g;

/** A comment with the lines indented under it, or a line of text without an interpolation. */
const PUG_PROSE =
  /^([ \t]*)\/\/.*(?:[\r\n]+\1[ \t].*)*|^[ \t]*(?:\||(?:p|h[1-6]|li|span|code)[\w.#-]*) (?!.*[#!]\{|.*#\[).*/gm;

const outsideInterpolations = (text: string): string =>
  text
    .split(INTERPOLATION)
    .map((part, index) => (index % 2 === 1 ? part : blank(part)))
    .join("");

/** Any template or other text, without its comments, its code samples and its plain sentences. */
export const codeInMarkup = (text: string): string =>
  text
    .replace(MARKUP_COMMENT, blank)
    .replace(SAMPLE, outsideInterpolations)
    .replace(PLAIN_TEXT, blank)
    .replace(LINE_COMMENT, (line) =>
      line.trimStart().startsWith("#") ? outsideInterpolations(line) : blank(line),
    );

export const codeInPug = (text: string): string => text.replace(PUG_PROSE, blank);

function withoutFences(text: string): string {
  let open: { marks: string; isCompiled: boolean } | undefined;
  return text.replace(/.+/g, (line) => {
    const [, marks = "", rest = ""] =
      /^[\s>]*(?:(?:[-*+]|\d+[.)])\s+)?(`{3,}(?!.*`)|~{3,})(.*)/.exec(line) ?? [];
    if (open && marks.startsWith(open.marks) && !rest.trim()) open = undefined;
    // Docusaurus compiles what stands in a fence of this language.
    else if (!open && marks) open = { marks, isCompiled: rest.trim() === "mdx-code-block" };
    else if (!open || open.isCompiled) return line;
    return blank(line);
  });
}

/** Indented lines after a paragraph of prose. After a tag or an expression they continue the markup. */
const INDENTED_SAMPLE =
  /^(?=[ \t]+\S)(?<=^[^\s<{].*(?<![>{(])\r?\n(?:[ \t]*\r?\n)+)(?:(?: {4}|\t).*(?:\r?\n|$)(?:[ \t]*\r?\n)*)+/gm;

const MODULE_LINE = /^(?:import\s.*["']|export\s+(?:const|let|function|default|async)\s)/m;

/** In order: an escape, a code span, then the kinds of code that end by themselves, and a brace. */
const MARKDOWN_PART = new RegExp(
  [
    /\\./,
    /(?<!`)(`+)(?!`)(?:(?!\n\s*\n)[^])*?(?<!`)\1(?!`)/,
    /(?<code><script\b[^]*?<\/script>|<%[^]*?%>|<[A-Z][\w.]*\s[^<>{]*|(?<=\s)(?:v-|[:@])[\w.:-]+=(?:"[^"]*"|'[^']*')|^export\s+(?:const|let|function|default|async)\s[^]*?(?=\n\s*\n(?![\s}])|(?![^])))/,
    /\{/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);

/** For each opening brace that is closed, the position after its closing one. */
function braceEnds(text: string): Map<number, number> {
  const ends = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === "{") open.push(index);
    else if (open.length > 0) ends.set(open.pop()!, index + 1);
  }
  return ends;
}

/** What MDX, VitePress, mdsvex or a template engine would run in Markdown: expressions, scripts, components, directives and exports. */
export function codeInMarkdown(whole: string, isMdx: boolean): string {
  let text = withoutFences(whole).replace(MARKUP_COMMENT, blank);
  // MDX has no indented code blocks.
  if (!isMdx && !MODULE_LINE.test(text)) text = text.replace(INDENTED_SAMPLE, blank);
  const ends = braceEnds(text);
  const parts = new RegExp(MARKDOWN_PART);
  let code = "";
  for (let part = parts.exec(text); part; part = parts.exec(text)) {
    const end = part.groups!.code ? parts.lastIndex : part[0] === "{" && ends.get(part.index);
    if (!end) continue;
    code += blank(text.slice(code.length, part.index)) + text.slice(part.index, end);
    parts.lastIndex = end;
  }
  return code.replace(LINE_COMMENT, outsideInterpolations);
}
