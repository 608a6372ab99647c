import type { BucketRange, CompiledExperiment } from "../model/compiled.js";
import { hash, hashPrefix, type PrefixHash } from "./hash.js";

export const BUCKETS = 10_000;

export const saltOf = (name: string, { salt = name }: Pick<CompiledExperiment, "salt">): string => salt;

export const groupSalt = (group: string): string => `group:${group}`;

export const saltHash = (salt: string): PrefixHash => hashPrefix(`${salt}:`);

/** The user's bucket under a salt, from 0 to 9999. */
export const bucketOf = (salt: PrefixHash, userId: string): number =>
  (((hash(salt, userId) >>> 0) * BUCKETS) / 2 ** 32) | 0;

export const inRanges = (ranges: readonly BucketRange[], bucket: number): boolean =>
  ranges.some((range) => range[0] <= bucket && bucket <= range[1]);

export const countBuckets = (ranges: readonly BucketRange[]): number =>
  ranges.reduce((count, [first, last]) => count + last - first + 1, 0);

/** The id as text, or nothing if the value cannot be an id. */
export function readUserId(value: unknown): string | undefined {
  if (typeof value === "string") return value || undefined;
  return Number.isSafeInteger(value) || typeof value === "bigint" ? String(value) : undefined;
}
