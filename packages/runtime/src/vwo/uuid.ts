import { utf8 } from "../support/utf8.js";

// Web Crypto has SHA-1 only as a promise, and a decision cannot wait.

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

function sha1(message: readonly number[]): Uint8Array {
  const padded = new Uint8Array((message.length + 72) & ~63);
  const input = new DataView(padded.buffer);
  padded.set(message);
  padded[message.length] = 0x80;
  input.setUint32(padded.length - 4, message.length * 8);

  let state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0];
  const words = new Int32Array(80);
  for (let offset = 0; offset < padded.length; offset += 64) {
    let [a, b, c, d, e] = state as [number, number, number, number, number];
    for (let step = 0; step < 80; step++) {
      words[step] =
        step < 16
          ? input.getInt32(offset + 4 * step)
          : rotate(words[step - 3]! ^ words[step - 8]! ^ words[step - 14]! ^ words[step - 16]!, 1);
      const mixed =
        step < 20
          ? ((b & c) | (~b & d)) + 0x5a827999
          : step >= 40 && step < 60
            ? ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc
            : (b ^ c ^ d) + (step < 40 ? 0x6ed9eba1 : 0xca62c1d6);
      [a, b, c, d, e] = [(rotate(a, 5) + mixed + e + words[step]!) | 0, a, rotate(b, 30), c, d];
    }
    state = [a, b, c, d, e].map((word, index) => (word + state[index]!) | 0);
  }
  return Uint8Array.from({ length: 20 }, (_, index) => state[index >> 2]! >>> (24 - 8 * (index & 3)));
}

/** A version 5 UUID, as in RFC 4122. */
function uuid(namespace: Iterable<number>, name: string): Uint8Array {
  const bytes = sha1([...namespace, ...Array.from(utf8(name), (byte) => byte.charCodeAt(0))]).subarray(0, 16);
  bytes[6] = (bytes[6]! & 0x0f) | 0x50;
  bytes[8] = (bytes[8]! & 0x3f) | 0x80;
  return bytes;
}

const URL_NAMESPACE = [
  0x6b, 0xa7, 0xb8, 0x11, 0x9d, 0xad, 0x11, 0xd1, 0x80, 0xb4, 0, 0xc0, 0x4f, 0xd4, 0x30, 0xc8,
];

/** Gives the UUID by which VWO knows a user of this account. */
export function uuidMaker(accountId: string): (userId: string) => string {
  const account = uuid(uuid(URL_NAMESPACE, "https://vwo.com"), accountId);
  return (userId) =>
    Array.from(uuid(account, userId), (byte) => byte.toString(16).padStart(2, "0"))
      .join("")
      .toUpperCase();
}
