import {
  findNodeAtLocation,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
  visit,
} from "jsonc-parser";
import { type Place, type Problem, ProblemsFound } from "../../support/problems.js";
import { quote } from "../../support/words.js";
import type { Path } from "./path.js";
import { type Locator, locator, offsetFinder } from "./places.js";
import type { Source } from "./read.js";

export const MAX_DEPTH = 32;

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

const SYNTAX = { allowTrailingComma: true };
const MAX_SYNTAX_ERRORS = 100;

/** An object or a list that is being read. */
interface Container {
  value: Record<string, unknown> | unknown[];
  /** Where each key of an object stands. */
  keys?: Map<string, number>;
  /** The key that awaits its value, unless it was refused. */
  key?: string | undefined;
}

/** Builds no tree, which would take ten times the memory. Hostile nesting or a file of noise is refused at once. */
function readValue(source: Source, maxDepth: number, placeAt: Locator): Pick<Document, "value" | "problems"> {
  const errorAt = (offset: number, message: string): Problem => ({
    ...placeAt(offset),
    severity: "error",
    message,
  });
  const problems: Problem[] = [];
  const syntaxErrors: Problem[] = [];
  const top: unknown[] = [];
  const open: Container[] = [{ value: top }];

  function add(item: unknown): void {
    const { value, key } = open.at(-1)!;
    if (Array.isArray(value)) value.push(item);
    else if (key !== undefined) value[key] = item;
  }

  function enter(value: Container["value"], offset: number): void {
    add(value);
    if (open.push({ value }) <= maxDepth + 1) return;
    throw new ProblemsFound([
      ...syntaxErrors,
      errorAt(offset, `This is nested deeper than the limit of ${maxDepth} levels.`),
    ]);
  }

  function onObjectProperty(key: string, offset: number): void {
    const object = open.at(-1)!;
    const first = (object.keys ??= new Map<string, number>()).get(key);
    object.key = undefined;
    if (first !== undefined) {
      const { line } = placeAt(first);
      problems.push(errorAt(offset, `The key ${quote(key)} is repeated: it also stands on line ${line}.`));
    } else if (key === "__proto__") {
      problems.push(errorAt(offset, 'The name "__proto__" is reserved by JavaScript. Choose another.'));
    } else object.keys.set((object.key = key), offset);
  }

  function onLiteralValue(value: unknown, offset: number): void {
    const isTooLarge = value === Infinity || value === -Infinity;
    if (isTooLarge) problems.push(errorAt(offset, "This number is too large."));
    add(isTooLarge ? 0 : value);
  }

  let count = 0;
  function onError(code: ParseError["error"], offset: number, length: number): void {
    const found = length === 0 ? "the end of the file" : quote(source.text.slice(offset, offset + length));
    const problem = errorAt(
      offset,
      `Expected ${EXPECTED[printParseErrorCode(code)] ?? "JSON"}, but found ${found}.`,
    );
    // Further errors on a line are mostly echoes of its first.
    if (syntaxErrors.at(-1)?.line !== problem.line) syntaxErrors.push(problem);
    if (++count >= MAX_SYNTAX_ERRORS) throw new ProblemsFound(syntaxErrors);
  }

  const leave = (): void => void open.pop();
  visit(
    source.text,
    {
      onObjectBegin: (offset) => enter({}, offset),
      onArrayBegin: (offset) => enter([], offset),
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty,
      onLiteralValue,
      onError,
    },
    SYNTAX,
  );
  if (syntaxErrors.length > 0) throw new ProblemsFound(syntaxErrors);
  return { value: top[0], problems };
}

/** Reads JSON with comments and trailing commas. Throws `ProblemsFound` if the syntax is wrong. */
export function parseDocument(source: Source, maxDepth = MAX_DEPTH): Document {
  const placeAt = locator(source);
  const offsetOf = offsetFinder(source.text);
  let root: Node | undefined;
  return {
    source,
    ...readValue(source, maxDepth, placeAt),
    nodeAt: (path) => findNodeAtLocation((root ??= parseTree(source.text, [], SYNTAX)!), [...path]),
    placeOf: (path, part = "value") => placeAt(offsetOf(path, part)),
  };
}

/** `map_size.cohorts[1].weight`. Experiments are the main subject, so their names stand alone. */
export function displayJsonPath(path: Path): string {
  const steps = path[0] === "experiments" && path.length > 1 ? path.slice(1) : path;
  const text = steps.map((step) =>
    typeof step === "number" ? `[${step}]` : `.${/^[\p{L}\p{N}_$-]{1,80}$/u.test(step) ? step : quote(step)}`,
  );
  return text.join("").replace(/^\./, "") || "The file";
}
