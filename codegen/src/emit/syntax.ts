import type { Shape } from "@expt/runtime/internal";
import { sortedEntries } from "../support/order.js";

// All of the user's text passes through here on its way into code.

/** JSON leaves two characters bare that end a line in JavaScript. */
export const literal = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16)}`,
  );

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
    : `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n`;
}

export function shapeType(shape: Shape): string {
  if (Object.keys(shape).length === 0) return "expt.Json";
  const members: string[] = (["string", "number", "boolean"] as const).filter((kind) => shape[kind]);
  if (shape.array) members.push(`(${shapeType(shape.array)})[]`);
  if (shape.object) {
    const properties = sortedEntries(shape.object).map(
      ([key, inner]) => `${literal(key)}${inner.undefined ? "?" : ""}: ${shapeType(inner)}`,
    );
    members.push(properties.length > 0 ? `{ ${properties.join("; ")} }` : "Record<string, expt.Json>");
  }
  if (shape.null) members.push("null");
  return union(members);
}
