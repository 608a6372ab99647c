import { hash, hashPrefix } from "./hash.js";

/**
 * Bundlers put this in place of hash-text.ts for browsers, where the library would be a sixth of the
 * download. A prefix may be any text, and a property test holds the two equal.
 */
export const hashText = (text: string): number => hash(hashPrefix(text), "") >>> 0;
