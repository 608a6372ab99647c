import { type Node, type ParseError, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import { type Place, type Problem, ProblemsFound } from "../support/problems.js";
import { quote } from "../support/words.js";
import type { Source } from "./read.js";

export const MAX_DEPTH = 32;

export type Path = readonly (string | number)[];

/** A parsed JSON file that knows where each value stands. */
export interface Document {
  source: Source;
  value: unknown;
  /** Faults that leave the file readable, such as a repeated key. */
  problems: Problem[];
  nodeAt(path: Path): Node | undefined;
  /** The place of a value or of its key. For a missing value, the place of what should hold it. */
  placeOf(path: Path, part?: "key" | "value"): Place;
}

const EXPECTED: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: "JSON (text goes in straight double quotes)",
  InvalidNumberFormat: "a number",
  PropertyNameExpected: "a key in double quotes",
  ValueExpected: "a value",
  ColonExpected: "a colon",
  CommaExpected: "a comma",
  CloseBraceExpected: "a closing }",
  CloseBracketExpected: "a closing ]",
  EndOfFileExpected: "the end of the file",
  UnexpectedEndOfComment: "the comment to end with */",
  UnexpectedEndOfString: "the text to end with a double quote on its line",
  UnexpectedEndOfNumber: "more digits",
  InvalidUnicode: "four hexadecimal digits after \\u",
  InvalidEscapeCharacter: "a valid escape (write a backslash as \\\\)",
  InvalidCharacter: "text without control characters",
};

function locator({ file, text }: Source): (offset: number) => Place {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= [0, ...Array.from(text.matchAll(/\r\n|\r|\n/g), (end) => end.index + end[0].length)];
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { file, line: low + 1, column: offset - starts[low]! + 1 };
  };
}

type ErrorAt = (offset: number, message: string) => Problem;

const MAX_SYNTAX_ERRORS = 100;

/** Runs before a tree is built, so that hostile nesting or a file of noise is refused at once. */
function checkSyntax(text: string, maxDepth: number, errorAt: ErrorAt): void {
  const problems: Problem[] = [];
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth <= maxDepth) return;
    throw new ProblemsFound([
      ...problems,
      errorAt(offset, `This is nested deeper than the limit of ${maxDepth} levels.`),
    ]);
  };
  const leave = (): void => void depth--;
  let count = 0;
  const onError = (code: ParseError["error"], offset: number, length: number): void => {
    const found = length === 0 ? "the end of the file" : quote(text.slice(offset, offset + length));
    const problem = errorAt(
      offset,
      `Expected ${EXPECTED[printParseErrorCode(code)] ?? "JSON"}, but found ${found}.`,
    );
    // Further errors on a line are mostly echoes of its first.
    if (problems.at(-1)?.line !== problem.line) problems.push(problem);
    if (++count >= MAX_SYNTAX_ERRORS) throw new ProblemsFound(problems);
  };
  visit(
    text,
    { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError },
    { allowTrailingComma: true },
  );
  if (problems.length > 0) throw new ProblemsFound(problems);
}

/** Reads JSON with comments and trailing commas. Throws `ProblemsFound` if the syntax is wrong. */
export function parseDocument(source: Source, maxDepth = MAX_DEPTH): Document {
  const placeAt = locator(source);
  const errorAt: ErrorAt = (offset, message) => ({ ...placeAt(offset), severity: "error", message });
  checkSyntax(source.text, maxDepth, errorAt);

  const root = parseTree(source.text, [], { allowTrailingComma: true })!;
  const problems: Problem[] = [];
  const members = new Map<Node, Map<string, Node>>();

  function valueOf(node: Node): unknown {
    if (node.type === "array") return node.children!.map(valueOf);
    if (node.type === "number" && !Number.isFinite(node.value)) {
      problems.push(errorAt(node.offset, "This number is too large."));
      return 0;
    }
    if (node.type !== "object") return node.value;

    const byKey = new Map<string, Node>();
    for (const property of node.children!) {
      const [{ value: key, offset }, value] = property.children as [Node, Node];
      const first = byKey.get(key);
      if (first) {
        const { line } = placeAt(first.parent!.offset);
        problems.push(errorAt(offset, `The key ${quote(key)} is repeated: it also stands on line ${line}.`));
      } else if (key === "__proto__") {
        problems.push(errorAt(offset, 'The name "__proto__" is reserved by JavaScript. Choose another.'));
      } else byKey.set(key, value);
    }
    members.set(node, byKey);
    return Object.fromEntries(Array.from(byKey, ([key, value]) => [key, valueOf(value)]));
  }

  const childOf = (node: Node | undefined, step: string | number): Node | undefined =>
    node?.type === "array" ? node.children![step as number] : node && members.get(node)?.get(step as string);
  const nodeAt = (path: Path): Node | undefined => path.reduce(childOf, root);

  function placeOf(path: Path, part = "value"): Place {
    const node = nodeAt(path);
    if (!node) return placeOf(path.slice(0, -1), "key");
    return placeAt(part === "key" && node.parent?.type === "property" ? node.parent.offset : node.offset);
  }

  return { source, value: valueOf(root), problems, nodeAt, placeOf };
}

/** `map_size.cohorts[1].weight`. Experiments are the main subject, so their names stand alone. */
export function displayJsonPath(path: Path): string {
  const steps = path[0] === "experiments" && path.length > 1 ? path.slice(1) : path;
  const text = steps.map((step) =>
    typeof step === "number" ? `[${step}]` : `.${/^[\p{L}\p{N}_$-]{1,80}$/u.test(step) ? step : quote(step)}`,
  );
  return text.join("").replace(/^\./, "") || "The file";
}
