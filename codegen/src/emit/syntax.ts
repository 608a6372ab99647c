import type { Shape } from "@expt/runtime/internal";
import { sortedEntries } from "../support/order.js";

export const WIDTH = 110;

// All of the user's text passes through here on its way into code.

/** JSON leaves two characters bare that end a line in JavaScript. */
export const literal = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16)}`,
  );

export const propertyName = (name: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name);

export const indented = (lines: string): string => `  ${lines.replaceAll("\n", "\n  ")}`;

export const block = (members: readonly string[]): string => `{\n${members.map(indented).join("\n")}\n}`;

/** `start` followed by a union, which takes a line for each member if it is long. */
export function withUnion(start: string, members: readonly string[]): string {
  const line = `${start} ${union(members)};`;
  if (line.length < WIDTH - 1 || members.length < 2) return line;
  return `${start}${Array.from(new Set(members), (member) => `\n  | ${member}`).join("")};`;
}

export const union = (members: readonly string[]): string => [...new Set(members)].join(" | ") || "never";

export const literalUnion = (values: readonly unknown[]): string => union(values.map(literal));

/** Text that can neither end its comment nor start a tag such as `@ts-expect-error`. */
export function docComment(text: string | undefined): string {
  if (!text?.trim()) return "";
  const lines = text
    .trim()
    .replaceAll("*/", "*\\/")
    .replace(/(?<!\w)@/g, "\\@")
    .split(/\r\n|[\r\n\u2028\u2029]/);
  return lines.length === 1
    ? `/** ${lines[0]} */\n`
    : `/**\n${lines.map((line) => `${` * ${line}`.trimEnd()}\n`).join("")} */\n`;
}

/** Leaves room for the indent and the name before it. */
const MAX_INLINE_TYPE = WIDTH - 30;

function objectType(properties: string[]): string {
  if (properties.length === 0) return "Record<string, expt.Json>";
  const line = `{ ${properties.join("; ")} }`;
  return line.length <= MAX_INLINE_TYPE ? line : block(properties.map((property) => `${property};`));
}

export function shapeType(shape: Shape): string {
  if (Object.keys(shape).length === 0) return "expt.Json";
  const members: string[] = (["string", "number", "boolean"] as const).filter((kind) => shape[kind]);
  if (shape.array) {
    const item = shapeType(shape.array);
    const kinds = Object.keys(shape.array).filter((kind) => kind !== "undefined");
    members.push(kinds.length > 1 ? `(${item})[]` : `${item}[]`);
  }
  if (shape.object) {
    const properties = sortedEntries(shape.object).map(
      ([key, inner]) => `${propertyName(key)}${inner.undefined ? "?" : ""}: ${shapeType(inner)}`,
    );
    members.push(objectType(properties));
  }
  if (shape.null) members.push("null");
  return union(members);
}
