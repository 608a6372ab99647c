import { isList, isObject } from "@expt/runtime/internal";
import { literal, propertyName, WIDTH } from "./syntax.js";

/** How keys are written, and what follows the last item of a list that has a line for each. */
export interface Dialect {
  key(name: string): string;
  lastComma: string;
}

export const CODE: Dialect = { key: propertyName, lastComma: "," };
export const JSON_TEXT: Dialect = { key: literal, lastComma: "" };

const isRecord = (value: unknown): boolean => isObject(value) && Object.keys(value).length > 1;

/** A JSON value as text: on one line where it fits after `label`, and else with a line for each item. A map is written as an object. */
export function layout(value: unknown, dialect: Dialect, indent = "", label = ""): string {
  if (!isList(value) && !isObject(value)) return label + literal(value);
  const inner = `${indent}  `;
  const items = isList(value)
    ? value.map((item) => layout(item, dialect, inner))
    : (value instanceof Map ? [...(value as Map<string, unknown>)] : Object.entries(value))
        .filter(([, item]) => item !== undefined)
        .map(([key, item]) => layout(item, dialect, inner, `${dialect.key(key)}: `));
  const [open, close, space] = isList(value) ? ["[", "]", ""] : ["{", "}", " "];
  if (items.length === 0) return label + open + close;

  const line = `${label}${open}${space}${items.join(", ")}${space}${close}`;
  // Records, such as cohorts, are easier to compare one below the other.
  const isTable = isList(value) && value.length > 1 && value.every(isRecord);
  if (!isTable && indent.length + line.length < WIDTH && !line.includes("\n")) return line;
  return `${label}${open}\n${inner}${items.join(`,\n${inner}`)}${dialect.lastComma}\n${indent}${close}`;
}
