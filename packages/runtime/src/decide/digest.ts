import { saltHash } from "./bucket.js";
import { hash, type PrefixHash } from "./hash.js";

// A whitelisted id stands in compiled settings as two independent 32-bit hashes, in 16 hexadecimal digits.
const halves = (salt: string): [PrefixHash, PrefixHash] => [
  saltHash(`whitelist:1:${salt}`),
  saltHash(`whitelist:two:${salt}`),
];

const hex = (half: PrefixHash, userId: string): string =>
  (hash(half, userId) >>> 0).toString(16).padStart(8, "0");

export function digestUserId(salt: string, userId: string): string {
  const [high, low] = halves(salt);
  return hex(high, userId) + hex(low, userId);
}

/** Tells whether an id is among the digests. Nearly every other id is turned away by one hash. */
export function digestMatcher(salt: string, digests: readonly string[]): (userId: string) => boolean {
  const [high, low] = halves(salt);
  const highHalves = new Set(digests.map((digest) => parseInt(digest.slice(0, 8), 16) | 0));
  return (userId) =>
    highHalves.has(hash(high, userId)) && digests.includes(hex(high, userId) + hex(low, userId));
}
