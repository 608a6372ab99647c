import { createScanner, type Node } from "jsonc-parser";
import type { Path } from "./path.js";
import type { Document } from "./document.js";
import type { Source } from "./read.js";

/** Changes a JSON file in place. Comments and layout outside the changed values stay as they are. */
export interface Editor {
  /** Replaces a value with this JSON text, or adds the key if it is missing. */
  set(path: Path, json: string): void;
  /** Gives a key another name. */
  rename(path: Path, key: string): void;
  /** Removes a key or an item of a list, if it is there. */
  remove(path: Path): void;
  /** Adds to the end of a list. */
  append(path: Path, items: readonly string[]): void;
  result(): Source;
}

export function editorFor({ source, nodeAt }: Document): Editor {
  const { text } = source;
  const edits: { start: number; end: number; text: string }[] = [];
  const splice = (start: number, end: number, replacement = ""): void =>
    void edits.push({ start, end, text: replacement });
  const endOf = (node: Node): number => node.offset + node.length;
  const scanner = createScanner(text, true);
  const lineEnd = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";

  function commaAfter(node: Node): number | undefined {
    scanner.setPosition(endOf(node));
    scanner.scan();
    return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
  }

  /** Where the white space before a position starts. */
  function spaceBefore(position: number, space = /[ \t]/): number {
    while (space.test(text[position - 1] ?? "")) position--;
    return position;
  }

  const startsLine = ({ offset }: Node): boolean => /[\r\n]/.test(text[spaceBefore(offset) - 1]!);
  const separatorLike = (node: Node): string =>
    startsLine(node) ? lineEnd + text.slice(spaceBefore(node.offset), node.offset) : " ";

  function addTo(container: Node, members: readonly string[]): void {
    const last = container.children!.at(-1)!;
    const added = members.map((member) => separatorLike(last) + member).join(",");
    const comma = commaAfter(last);
    // On a line of its own, a new member goes below any comment that follows the last one.
    const at = startsLine(last)
      ? spaceBefore(endOf(container) - 1, /\s/)
      : comma === undefined
        ? endOf(last)
        : comma + 1;
    if (comma === undefined) splice(endOf(last), endOf(last), ",");
    splice(at, at, comma === undefined ? added : `${added},`);
  }

  return {
    set(path, json) {
      const node = nodeAt(path);
      if (node) splice(node.offset, endOf(node), json);
      else addTo(nodeAt(path.slice(0, -1))!, [`${JSON.stringify(path.at(-1))}: ${json}`]);
    },
    rename(path, key) {
      const [name] = nodeAt(path)!.parent!.children!;
      splice(name!.offset, endOf(name!), JSON.stringify(key));
    },
    remove(path) {
      const node = nodeAt(path);
      const property = node?.parent?.type === "array" ? node : node?.parent;
      if (!property) return;
      const siblings = property.parent!.children!;
      const previous = siblings[siblings.indexOf(property) - 1];
      const comma = commaAfter(property) ?? (previous && commaAfter(previous));
      const isAdjacent = comma === endOf(property);
      if (comma !== undefined && !isAdjacent) splice(comma, comma + 1);

      const end = endOf(property) + Number(isAdjacent);
      const [gap, spaces, newline] = /^([ \t]*)(\r\n|\r|\n)?/.exec(text.slice(end, end + 1000))!;
      if (startsLine(property) && newline) splice(spaceBefore(property.offset), end + gap.length);
      else if (startsLine(property) || (isAdjacent && !newline))
        splice(property.offset, end + spaces!.length);
      else splice(spaceBefore(property.offset), end);
    },
    append: (path, items) => void (items.length > 0 && addTo(nodeAt(path)!, items)),
    result() {
      let [edited, position] = ["", 0];
      for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
        edited += text.slice(position, edit.start) + edit.text;
        position = edit.end;
      }
      return { ...source, text: edited + text.slice(position) };
    },
  };
}
