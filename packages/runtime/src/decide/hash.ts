import { utf8 } from "../support/utf8.js";

/** MurmurHash3 (x86, 32 bits, seed 0) stopped after a prefix, so that only the id is left to hash. */
export interface PrefixHash {
  readonly prefix: string;
  /** The state after the prefix's whole four-byte blocks. */
  readonly state: number;
  /** The up to three bytes left over. */
  readonly carry: number;
  readonly byteLength: number;
}

const { imul } = Math;

const scramble = (block: number): number => {
  const product = imul(block, 0xcc9e2d51);
  return imul((product << 15) | (product >>> 17), 0x1b873593);
};

export const absorb = (state: number, block: number): number => {
  const mixed = state ^ scramble(block);
  return (imul((mixed << 13) | (mixed >>> 19), 5) + 0xe6546b64) | 0;
};

/** Takes in the up to three bytes left over. */
export function finish(state: number, carry: number, byteLength: number): number {
  state ^= scramble(carry) ^ byteLength;
  state = imul(state ^ (state >>> 16), 0x85ebca6b);
  state = imul(state ^ (state >>> 13), 0xc2b2ae35);
  return state ^ (state >>> 16);
}

export function hashPrefix(prefix: string): PrefixHash {
  const bytes = utf8(prefix);
  let state = 0;
  let carry = 0;
  for (let index = 0; index < bytes.length; index++) {
    carry |= bytes.charCodeAt(index) << (8 * (index & 3));
    if ((index & 3) === 3) {
      state = absorb(state, carry);
      carry = 0;
    }
  }
  return { prefix, state, carry, byteLength: bytes.length };
}

/**
 * The hash of the UTF-8 bytes of `prefix + id`, as a signed 32-bit integer. An ASCII id is hashed in
 * place, four characters a step; any other is encoded first.
 */
export function hash(start: PrefixHash, id: string): number {
  const { length } = id;
  let { state, carry } = start;
  let shift = 8 * (start.byteLength & 3);
  let allBits = 0;
  let index = 0;

  for (; index + 3 < length; index += 4) {
    const a = id.charCodeAt(index);
    const b = id.charCodeAt(index + 1);
    const c = id.charCodeAt(index + 2);
    const d = id.charCodeAt(index + 3);
    const block = a | (b << 8) | (c << 16) | (d << 24);
    allBits |= a | b | c | d;
    state = absorb(state, carry | (block << shift));
    // In two steps, because JavaScript takes a shift by 32 for a shift by 0.
    carry = (block >>> 1) >> (31 - shift);
  }
  for (; index < length; index++) {
    const code = id.charCodeAt(index);
    allBits |= code;
    carry |= code << shift;
    shift = (shift + 8) & 31;
    if (shift === 0) {
      state = absorb(state, carry);
      carry = 0;
    }
  }
  return allBits > 0x7f
    ? hash(hashPrefix(start.prefix + id), "")
    : finish(state, carry, start.byteLength + length);
}
