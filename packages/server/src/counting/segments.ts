import { comparableReader, entryOf, own } from "@expt/runtime/internal";
import type { Traits } from "../database/driver.js";
import { createQuota } from "./quota.js";

export const AGENT_TRAITS = ["browser", "system", "device"] as const;

export interface Dimension {
  name: string;
  kind: "agent" | "text" | "text-of-any-case" | "number";
}

/** Sorts users into the segments of a break-down. */
export interface Segmenter {
  /** The segment of a user with these traits, or `null` for one without a value. */
  keyOf(traits: string | null): string | null;
  labelOf(key: string): string;
  /** A better segmenter for a second count, if this one had to see the users first. */
  improved(): Segmenter | undefined;
  /** Its keys are the numbers of ranges, in ascending order. */
  hasRanges?(): boolean;
}

export const MAX_SEGMENTS = 250;
const MAX_RANGES = 10;
export const SAMPLE_SIZE = 10_000;
export const OTHER = "(other)";
const foldCase = comparableReader({ type: "string", ignoreCase: true });

function valueIn(traits: string | null, { name, kind }: Dimension): string | null {
  const { attributes, ...agent }: Traits = JSON.parse(traits ?? "{}");
  return own(kind === "agent" ? agent : attributes, name) ?? null;
}

function byText(dimension: Dimension, quota = createQuota<string>([], MAX_SEGMENTS)): Segmenter {
  /** Where case is ignored, the first spelling stands for all. */
  const spellings = new Map<string, string>();
  return {
    keyOf(traits) {
      const value = valueIn(traits, dimension);
      if (value === null) return null;
      const key = dimension.kind === "text-of-any-case" ? (foldCase(value) as string) : value;
      return quota.admit(key) ? entryOf(spellings, key, () => value) : OTHER;
    },
    labelOf: (key) => key,
    improved: () => (quota.isContested() ? byText(dimension, quota.ofLargest()) : undefined),
  };
}

function numberIn(traits: string | null, dimension: Dimension): number | undefined {
  const number = Number(valueIn(traits, dimension) || NaN);
  return Number.isFinite(number) ? number : undefined;
}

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

function byRanges(dimension: Dimension, cuts: readonly number[]): Segmenter {
  const spans = new Map<string, { low: number; high: number }>();
  return {
    keyOf(traits) {
      const number = numberIn(traits, dimension);
      if (number === undefined) return null;
      const key = String(cuts.filter((cut) => cut < number).length);
      const span = entryOf(spans, key, () => ({ low: number, high: number }));
      Object.assign(span, { low: Math.min(span.low, number), high: Math.max(span.high, number) });
      return key;
    },
    labelOf(key) {
      const { low, high } = spans.get(key)!;
      return low === high ? String(low) : `${low} to ${high}`;
    },
    improved: () => undefined,
    hasRanges: () => [...spans.values()].some(({ low, high }) => low < high),
  };
}

/** Only samples the numbers. The same events give the same sample, and so the same ranges. */
function bySample(dimension: Dimension): Segmenter {
  const sample: number[] = [];
  let [seen, random] = [0, 1];
  return {
    keyOf(traits) {
      const number = numberIn(traits, dimension);
      if (number === undefined) return null;
      random = (random * 48_271) % 2_147_483_647;
      const at = seen < SAMPLE_SIZE ? seen : random % (seen + 1);
      if (at < SAMPLE_SIZE) sample[at] = number;
      seen++;
      return null;
    },
    labelOf: (key) => key,
    improved: () => byRanges(dimension, cutsFor(sample)),
  };
}

export const segmenterFor = (dimension: Dimension): Segmenter =>
  dimension.kind === "number" ? bySample(dimension) : byText(dimension);
