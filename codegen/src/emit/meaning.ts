import { entryOf } from "@expt/runtime/internal";
import { isComment, tokenize, type Tokens } from "./tokens.js";

// Takes out of generated code whatever a formatter may choose. A real parser would take longer to load than
// generating does, and its tree of a large file would not fit in memory. What is not known here counts as a change.

const setOf = (words: string): Set<string | undefined> => new Set(words.split(" "));

const OPENERS = setOf("{ [ ( <");
const CLOSERS = setOf("} ] ) >");
const BEFORE_A_VALUE = setOf("return = => : , [ ( < && |");
const AFTER_A_VALUE = setOf("; , } ] ) > && |");
const SEPARATORS = setOf(", ; :");
/** A line break after the first words, or before the second, does not end a statement. */
const PREFIXES = setOf("import export const function keyof typeof as from extends in is");
const INFIXES = setOf("as from extends in");
const STATEMENTS = setOf("import type interface const function");

const isWord = (token = ""): boolean => /^["\p{ID_Continue}$]|^-\d/u.test(token);

/** In place, since a large file has millions of tokens. */
function remove({ texts, lines }: Tokens, dropped: Set<number>): void {
  let kept = 0;
  for (let index = 0; index < texts.length; index++) {
    if (dropped.has(index)) continue;
    texts[kept] = texts[index]!;
    lines[kept++] = lines[index]!;
  }
  texts.length = lines.length = kept;
}

/** Gives every statement and member its semicolon and every key its quotes, and drops the signs that are optional. */
function punctuate({ texts, lines }: Tokens): Tokens {
  const result: Tokens = { texts: [], lines: [] };
  const open: string[] = [];
  /** Most keys recur, and share one string. */
  const quoted = new Map<string, string>();
  let comments: number[] = [];
  let statement = "";
  let last = ";";
  let lastLine = 1;

  function put(text: string, line: number): void {
    result.texts.push(text);
    result.lines.push(line);
  }
  function end(): void {
    if (last !== ";") put((last = ";"), lastLine);
    if (open.length === 0) statement = "";
  }

  texts.forEach((token, index) => {
    if (isComment(token)) return void comments.push(index);
    const line = lines[index]!;
    const next = texts[index + 1];
    const isType = statement === "type" || statement === "interface";
    const isInBraces = open.at(-1) === "{";
    const isKey = isInBraces && (next === ":" || next === "?") && isWord(token);

    if (line > lastLine) {
      const isComplete = CLOSERS.has(last) || (isWord(last) && !PREFIXES.has(last));
      const starts =
        isKey || (isWord(token) && !INFIXES.has(token)) || token === "=>" || (isType && token === "[");
      if ((isComplete && starts) || last === "return") end();
    }
    if (token === ";" || (token === "," && isType && isInBraces)) return end();
    if (token === "," && CLOSERS.has(next) && !OPENERS.has(last) && last !== ",") return;
    if (token === "|" && isType && BEFORE_A_VALUE.has(last) && last !== "|") return;
    if (token === "}" && (isType || statement === "function")) end();

    for (const at of comments) put(texts[at]!, lines[at]!);
    if (comments.length > 0) comments = [];
    // As the key of a type, 404 is not "404".
    const needsQuotes = isKey && token[0] !== '"' && !(isType && /^\d/.test(token));
    put((last = needsQuotes ? entryOf(quoted, token, () => `"${token}`) : token), (lastLine = line));

    if (!statement && STATEMENTS.has(token)) statement = token;
    if (OPENERS.has(token)) open.push(token);
    else if (CLOSERS.has(token)) open.pop();
    if (token === "}" && open.length === 0 && (statement === "interface" || statement === "function")) end();
  });
  end();
  for (const at of comments) put(texts[at]!, lines[at]!);
  return result;
}

/** Parentheses around a whole operand, the lone parameter of an arrow, or an item type that is no union. */
function idleParentheses({ texts }: Tokens): Set<number> {
  const idle = new Set<number>();
  const open: { at: number; holdsMany: boolean; holdsUnion: boolean }[] = [];
  texts.forEach((token, index) => {
    if (OPENERS.has(token)) open.push({ at: index, holdsMany: false, holdsUnion: false });
    else if (CLOSERS.has(token)) {
      const group = open.pop();
      if (!group || token !== ")" || texts[group.at] !== "(" || group.holdsMany || index === group.at + 1)
        return;
      let before = group.at - 1;
      while (isComment(texts[before] ?? "")) before--;
      const next = texts[index + 1];
      const isOperand =
        AFTER_A_VALUE.has(next) ||
        (next === "[" && !group.holdsUnion) ||
        (next === "=>" && index === group.at + 2);
      if (BEFORE_A_VALUE.has(texts[before]) && isOperand) idle.add(group.at).add(index);
    } else if (open.length > 0) {
      if (SEPARATORS.has(token)) open.at(-1)!.holdsMany = true;
      // A union stays one however many parentheses are around it.
      if (token === "|")
        for (let at = open.length - 1; texts[open[at]?.at ?? -1] === "("; at--) open[at]!.holdsUnion = true;
    }
  });
  return idle;
}

/** Two texts with the same tokens here differ only in their formatting. */
export function meaningOf(code: string): Tokens {
  const tokens = punctuate(tokenize(code));
  remove(tokens, idleParentheses(tokens));
  return tokens;
}
