import murmur from "murmurhash3js-revisited";

/** The hash of record, for text that is not ASCII. */
export const hashText = (text: string): number => murmur.x86.hash32(new TextEncoder().encode(text));
