import { saltHash } from "./bucket.js";
import { hash } from "./hash.js";

/** Digests text to two independent 32-bit hashes, in 16 hexadecimal digits. Whitelisted ids are compiled to this. */
export function digester(salt: string): (text: string) => string {
  const halves = [saltHash(`whitelist:1:${salt}`), saltHash(`whitelist:two:${salt}`)];
  return (text) => halves.map((half) => (hash(half, text) >>> 0).toString(16).padStart(8, "0")).join("");
}

/** A digest that stands for a JSON value. */
export const fingerprint = (value: unknown): string => digester("")(JSON.stringify(value));
