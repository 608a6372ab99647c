import type { AttributeType, CompiledAttribute, Scalar } from "../model/compiled.js";
import { isString } from "../support/values.js";

/** Attributes as they arrive: from plain JavaScript, the values can be anything. */
export type Attributes = Readonly<Record<string, unknown>>;

/** Gives `undefined` for a value that counts as absent. */
type Reader = (value: unknown) => Scalar | undefined;

const DECIMAL = /^-?\d+(\.\d+)?$/;
const VERSION = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-([\da-z-]+(?:\.[\da-z-]+)*))?(?:\+[\da-z.-]+)?$/i;

const readString = (value: unknown): string | undefined =>
  isString(value) ? value : Number.isFinite(value) ? String(value) : undefined;

/** Reads a value as its declared type. */
export const READERS: Record<AttributeType, Reader> = {
  string: readString,
  number: (value) =>
    Number.isFinite(value) || (isString(value) && DECIMAL.test(value)) ? Number(value) : undefined,
  boolean: (value) =>
    value === true || value === "true" ? true : value === false || value === "false" ? false : undefined,
  version: (value) => (isString(value) && VERSION.test(value) ? value : undefined),
};

/** Leading with the length makes numbers of any size sort as text. */
function sortableNumber(digits = "0"): string {
  const bare = digits.replace(/^0+/, "");
  return `#${String.fromCharCode(48 + bare.length)}${bare}`;
}

/** Text that sorts in semver precedence. It relies on the order `!` < `#` < identifiers < `~`. */
function sortableVersion(value: unknown): string | undefined {
  const parts = isString(value) && VERSION.exec(value);
  if (!parts) return undefined;
  const prerelease = parts[4]
    ?.split(".")
    .map((part) => (/\D/.test(part) ? part : sortableNumber(part)))
    .join("!");
  return parts.slice(1, 4).map(sortableNumber).join("") + (prerelease ?? "~");
}

/** Down and then up, so that "ß" meets "SS" and the two Greek sigmas meet. Neither step asks the locale. */
const foldCase: Reader = (value) => readString(value)?.toLowerCase().toUpperCase();

/** Reads a value into the form in which `===` and `<` mean what the attribute's type says. */
export const comparableReader = ({ type, ignoreCase }: CompiledAttribute): Reader =>
  type === "version" ? sortableVersion : ignoreCase ? foldCase : READERS[type];
