import { absorb, finish } from "../decide/hash.js";

/** VWO's hash of text, from 0 up to 1: MurmurHash3 with seed 1, over the low byte of each UTF-16 unit. */
export function ratioOf(text: string): number {
  let state = 1;
  let block = 0;
  for (let index = 0; index < text.length; index++) {
    block |= (text.charCodeAt(index) & 0xff) << (8 * (index & 3));
    if ((index & 3) === 3) {
      state = absorb(state, block);
      block = 0;
    }
  }
  return (finish(state, block, text.length) >>> 0) / 2 ** 32;
}

/** VWO counts buckets from 1. The order of these operations decides the rounding, and so the cohort. */
export const bucketAt = (ratio: number, stretch = 1): number => Math.floor((10_000 * ratio + 1) * stretch);

/** How many buckets a weight in percent gets. 1.1 gets 111, as at VWO. */
export const widthOf = (weight: number): number => Math.min(Math.ceil(weight * 100), 10_000);

/** Legacy bucketing stretches the buckets inside the traffic over the whole range. */
export const stretchAt = (traffic: number): number => 10_000 / traffic / 100;

/** The item whose span holds the bucket, with the spans laid end to end. */
export function pick<T>(items: readonly T[], weightOf: (item: T) => number, bucket: number): T | undefined {
  let end = 0;
  return items.find((item) => (end += widthOf(weightOf(item))) >= bucket);
}
