export interface Span {
  start: number;
  end: number;
}

export interface Token extends Span {
  text: string;
  /** How many brackets are open around it. One that closes a bracket from before the start has -1. */
  depth: number;
}

/** Reads the markup that starts at an offset, and gives its end. */
type MarkupReader = (start: number) => number;

const BLANK = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const STRING = /"(?:[^"\\\r\n]|\\\r\n|\\[^])*"|'(?:[^'\\\r\n]|\\\r\n|\\[^])*'/y;
const REGEX = /\/(?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\/\w*/y;
const WORD = /[\p{ID_Continue}$]+/uy;
const OPERATOR = /\+\+|---?|<<|\.\.\.|[^]/y;
const MARKUP = /<(?:>|!--|[a-z](?!\w*(?:,|\s+extends\s)))/iy;
const BEFORE_OPERAND = /^(?:await|case|delete|do|else|in|instanceof|new|of|return|throw|typeof|void|yield)$/;

/** What a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** Enough of JavaScript's grammar to tell code from strings, comments and regular expressions. */
export function* tokensOf(text: string, { start, end }: Span, readMarkup?: MarkupReader): Generator<Token> {
  /** For each open bracket, the token before it. */
  const open: string[] = [];
  let previous = "";
  let afterOperand = false;
  let afterMarkup = false;

  for (let at = start; at < end;) {
    const blank = matchAt(BLANK, text, at);
    if (blank) {
      at += blank.length;
      continue;
    }
    afterMarkup = !!readMarkup && (afterMarkup || !afterOperand) && !!matchAt(MARKUP, text, at);
    const operand: string | undefined = afterMarkup
      ? text.slice(at, readMarkup!(at))
      : (matchAt(STRING, text, at) ??
        matchAt(WORD, text, at) ??
        templateAt(text, at, readMarkup) ??
        (afterOperand ? undefined : matchAt(REGEX, text, at)));
    const token: string = operand ?? matchAt(OPERATOR, text, at)!;

    let depth = open.length;
    if (/^[)\]}]$/.test(token)) {
      depth--;
      afterOperand = !/^(?:if|for|while)$/.test(open.pop() ?? "");
    } else if (!/^(?:!|\+\+|--)$/.test(token)) {
      afterOperand = operand !== undefined && (previous === "." || !BEFORE_OPERAND.test(token));
      if (/^[([{]$/.test(token)) open.push(previous);
    }
    yield { text: token, start: at, end: at + token.length, depth };
    at += token.length;
    previous = token;
  }
}

/** The offset of the brace that ends the code from `start`. */
export function closingBrace(text: string, start: number, readMarkup?: MarkupReader): number | undefined {
  for (const token of tokensOf(text, { start, end: text.length }, readMarkup))
    if (token.depth < 0) return token.text === "}" ? token.start : undefined;
  return undefined;
}

/** The template literal at an offset. One that never ends takes the rest of the text. */
export function templateAt(text: string, start: number, readMarkup?: MarkupReader): string | undefined {
  if (text[start] !== "`") return undefined;
  let at = start + 1;
  for (; at < text.length && text[at] !== "`"; at++) {
    if (text[at] === "\\") at++;
    else if (text.startsWith("${", at)) at = closingBrace(text, at + 2, readMarkup) ?? text.length;
  }
  return text.slice(start, at + 1);
}

export const hasCode = (text: string, span: Span): boolean => !tokensOf(text, span).next().done;
