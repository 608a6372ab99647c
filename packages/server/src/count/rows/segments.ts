import { comparableReader, entryOf, own } from "@expt/runtime/internal";
import type { Traits } from "../../model/events.js";
import type { Dimension } from "../../model/tally.js";
import { MAX_SEGMENTS, OTHER_SEGMENT } from "../limits.js";
import { createSample, rangeLabel } from "../ranges.js";
import { createQuota } from "./quota.js";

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
      return quota.admit(key) ? entryOf(spellings, key, () => value) : OTHER_SEGMENT;
    },
    labelOf: (key) => key,
    improved: () => (quota.isContested() ? byText(dimension, quota.ofLargest()) : undefined),
  };
}

function numberIn(traits: string | null, dimension: Dimension): number | undefined {
  const number = Number(valueIn(traits, dimension) || NaN);
  return Number.isFinite(number) ? number : undefined;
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
      return rangeLabel(spans.get(key)!);
    },
    improved: () => undefined,
    hasRanges: () => [...spans.values()].some(({ low, high }) => low < high),
  };
}

/** Only samples the numbers, for a second count to cut its ranges from. */
function bySample(dimension: Dimension): Segmenter {
  const sample = createSample();
  return {
    keyOf(traits) {
      const number = numberIn(traits, dimension);
      if (number !== undefined) sample.add(number);
      return null;
    },
    labelOf: (key) => key,
    improved: () => byRanges(dimension, sample.cuts()),
  };
}

export const segmenterFor = (dimension: Dimension): Segmenter =>
  dimension.kind === "number" ? bySample(dimension) : byText(dimension);
