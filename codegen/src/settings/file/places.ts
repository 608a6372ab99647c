import { createScanner } from "jsonc-parser";
import type { Place } from "../../support/problems.js";
import type { Path } from "./path.js";
import type { Source } from "./read.js";

export type Locator = (offset: number) => Place;

export function locator({ file, text }: Source): Locator {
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

/** Where an entry starts. In a list, the key stands where the value does. */
type Offsets = Record<"key" | "value", number>;

const DEPTH: Record<string, number> = { "{": 1, "[": 1, "}": -1, "]": -1 };

/** The entries of the object or list that starts at `start` of valid JSON, without what is inside them. */
function entriesAt(text: string, start: number): Map<string, Offsets> {
  const entries = new Map<string, Offsets>();
  if (text[start] !== "{" && text[start] !== "[") return entries;
  const scanner = createScanner(text, true);
  scanner.setPosition(start + 1);
  const next = (): string => (scanner.scan(), text[scanner.getTokenOffset()]!);

  for (let token = next(); token !== "}" && token !== "]"; token = next()) {
    if (token === ",") continue;
    const key = scanner.getTokenOffset();
    let name = String(entries.size);
    if (text[start] === "{") {
      name = scanner.getTokenValue();
      next();
      token = next();
    }
    if (!entries.has(name)) entries.set(name, { key, value: scanner.getTokenOffset() });
    for (let depth = 0; (depth += DEPTH[token] ?? 0) > 0;) token = next();
  }
  return entries;
}

/** Finds a value or its key, and reads only the containers on the way. A missing value gives its holder's key. */
export function offsetFinder(text: string): (path: Path, part: keyof Offsets) => number {
  const scanner = createScanner(text, true);
  scanner.scan();
  const root = scanner.getTokenOffset();
  const known = new Map<number, Map<string, Offsets>>();
  return (path, part) => {
    let at: Offsets = { key: root, value: root };
    for (const step of path) {
      if (!known.has(at.value)) known.set(at.value, entriesAt(text, at.value));
      const entry = known.get(at.value)!.get(String(step));
      if (!entry) return at.key;
      at = entry;
    }
    return at[part];
  };
}
