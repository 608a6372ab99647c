// A break-down by a number puts users into ranges of about equal size, which are cut from a sample.

const MAX_RANGES = 10;
const SAMPLE_SIZE = 10_000;

/** The upper ends of all but the last of at most ten ranges of about equal size. Equal values stay together. */
export function cutsFor(sample: readonly number[]): number[] {
  const sorted = sample.toSorted((a, b) => a - b);
  const distinct = [...new Set(sorted)];
  if (distinct.length <= MAX_RANGES) return distinct.slice(0, -1);
  const cuts: number[] = [];
  for (let [at, start] = [1, 0]; at < sorted.length && cuts.length < MAX_RANGES - 1; at++) {
    if (sorted[at] === sorted[at - 1]) continue;
    const size = Math.ceil((sorted.length - start) / (MAX_RANGES - cuts.length));
    // A value that fills a range by itself does not swallow the few before it.
    if (at - start < size && sorted[at] !== sorted[at + size - 1]) continue;
    cuts.push(sorted[at - 1]!);
    start = at;
  }
  return cuts;
}

/** A reservoir sample with a fixed seed. The same numbers in the same order give the same ranges on every engine. */
export function createSample(): { add(number: number): void; cuts(): number[] } {
  const sample: number[] = [];
  let [seen, random] = [0, 1];
  return {
    add(number) {
      random = (random * 48_271) % 2_147_483_647;
      const at = seen < SAMPLE_SIZE ? seen : random % (seen + 1);
      if (at < SAMPLE_SIZE) sample[at] = number;
      seen++;
    },
    cuts: () => cutsFor(sample),
  };
}

export const rangeLabel = ({ low, high }: { low: number; high: number }): string =>
  low === high ? String(low) : `${low} to ${high}`;
