import { entryOf } from "@expt/runtime/internal";
import { distance } from "fastest-levenshtein";

/** `mapSize` and `map-size` are slips of `map_size`. */
const plain = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, "");

const sorted = (text: string): string => [...text].sort().join("");

function slipsBetween(text: string, name: string): number {
  const allowed = name.length < 3 ? 0 : name.length < 7 ? 1 : 2;
  if (Math.abs(text.length - name.length) > allowed) return Infinity;
  const edits = distance(text, name);
  // Swapping two letters is one slip, but two edits.
  const slips = edits === 2 && sorted(text) === sorted(name) ? 1 : edits;
  return slips <= allowed ? slips : Infinity;
}

/**
 * Gives the way to find the name that a text is, or is a slip or two from. It is far stricter than `nearest`,
 * which suggests a name for what is known to be wrong: this decides whether anything is.
 */
export function slipFinder(names: readonly string[]): (text: string) => string | undefined {
  const spellings = names.map(plain);
  const answers = new Map(names.map((name): [string, [string?]] => [name, [name]]));
  function find(text: string): [string?] {
    const spelling = plain(text);
    let [best, fewest]: [string | undefined, number] = [undefined, Infinity];
    spellings.forEach((candidate, index) => {
      const slips = slipsBetween(spelling, candidate);
      if (slips < fewest) [best, fewest] = [names[index], slips];
    });
    return [best];
  }
  return (text) => entryOf(answers, text, () => find(text))[0];
}
