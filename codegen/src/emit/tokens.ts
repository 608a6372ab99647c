/** Generated code as a row of words and signs, each in one spelling, with the line that it stands on. */
export interface Tokens {
  texts: string[];
  lines: number[];
}

const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'/;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d*)?(?:e[-+]?\d+)?(?![\w$])/;
const WORD = /[\p{ID_Continue}$]+/u;
const SIGN = /===|=>|&&|\?\?|\?\.|[^ \t]/;
const TOKEN = new RegExp([STRING, COMMENT, NUMBER, WORD, SIGN].map(({ source }) => source).join("|"), "giu");

/** What formatters and linters are told changes nothing in the program. */
const DIRECTIVE = /^\/[/*]\s*(?:prettier-ignore|biome-ignore|eslint)\b/;

const CONTROLS: Record<string, string> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  0: "\0",
  "\n": "",
};
const ESCAPE = /\\(?:u\{(\p{AHex}{1,5})\}|u(\p{AHex}{4})|x(\p{AHex}{2})|([^ux1-9]))/gu;

const unescape = (text: string): string =>
  text.replace(ESCAPE, (_, point?: string, unit?: string, byte?: string, sign: string = "") => {
    const hex = point ?? unit ?? byte;
    return hex ? String.fromCodePoint(parseInt(hex, 16)) : (CONTROLS[sign] ?? sign);
  });

export const isComment = (token: string): boolean => token[0] === "/" && token.length > 1;

function spelling(token: string): string {
  const first = token[0]!;
  // A string is its value after one quote.
  if ((first === '"' || first === "'") && token.length > 1)
    return `"${token.includes("\\") ? unescape(token.slice(1, -1)) : token.slice(1, -1)}`;
  if (isComment(token))
    return token
      .replace(/\s*\n\s*(?:\*(?!\/))?/g, " ")
      .replace(/\s+/g, " ")
      .trimEnd();
  return /^-?(?:[1-9]|0\b)/.test(token) && Number.isFinite(Number(token)) ? String(Number(token)) : token;
}

/** Splits text whose lines end in `\n`. It knows no more of the language than the generated files use. */
export function tokenize(code: string): Tokens {
  const tokens: Tokens = { texts: [], lines: [] };
  // Millions of tokens share a few thousand spellings.
  const spellings = new Map<string, string>();
  let line = 1;
  for (const [token] of code.matchAll(TOKEN)) {
    if (token === "\n") {
      line++;
      continue;
    }
    let text = spellings.get(token);
    if (text === undefined) spellings.set(token, (text = DIRECTIVE.test(token) ? "" : spelling(token)));
    if (text) {
      tokens.texts.push(text);
      tokens.lines.push(line);
    }
    if (token.includes("\n")) line += token.split("\n").length - 1;
  }
  return tokens;
}
