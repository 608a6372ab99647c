import fc from "fast-check";
import murmur from "murmurhash3js-revisited";
import { expect, test } from "vitest";
import { utf8 } from "../support/utf8.js";
import { hash, hashPrefix } from "./hash.js";

const anyText = fc.string({ unit: fc.nat(0xffff).map((code) => String.fromCharCode(code)) });
const ascii = fc.string({ unit: "binary-ascii", maxLength: 70, size: "max" });

test("the fast path equals the library, for any prefix and id", () => {
  fc.assert(
    fc.property(
      fc.oneof(ascii, anyText),
      fc.oneof(
        ascii,
        anyText,
        fc.string({ unit: "binary" }),
        ascii.map((id) => `${id}é`),
      ),
      (salt, id) => {
        expect(hash(hashPrefix(`${salt}:`), id) >>> 0).toBe(
          murmur.x86.hash32(new TextEncoder().encode(`${salt}:${id}`)),
        );
      },
    ),
    { numRuns: 5000 },
  );
});

test("our UTF-8 equals TextEncoder's, for any text", () => {
  const anyUnicode = fc.oneof(anyText, fc.string({ unit: "binary" }));
  fc.assert(
    fc.property(anyUnicode, (text) =>
      Buffer.from(utf8(text), "latin1").equals(new TextEncoder().encode(text)),
    ),
    { numRuns: 5000 },
  );
});
