import { isList, isObject, own, type Shape } from "@expt/runtime/internal";
import { byCodePoint } from "../../support/order.js";
import { quote } from "../../support/words.js";
import type { Path } from "../file/path.js";

/** The narrowest shape that all the values have. `undefined` stands for a missing property. */
export function shapeOf(values: readonly unknown[]): Shape {
  const shape: { -readonly [Kind in keyof Shape]: Shape[Kind] } = {};
  for (const kind of ["string", "number", "boolean"] as const) {
    if (values.some((value) => typeof value === kind)) shape[kind] = true;
  }
  const lists = values.filter(isList);
  if (lists.length > 0) shape.array = shapeOf(lists.flat());
  const objects = values.filter(isObject);
  if (objects.length > 0) {
    const keys = [...new Set(objects.flatMap(Object.keys))].sort(byCodePoint);
    shape.object = Object.fromEntries(
      keys.map((key) => [key, shapeOf(objects.map((object) => own(object, key)))]),
    );
  }
  if (values.includes(null)) shape.null = true;
  if (values.includes(undefined)) shape.undefined = true;
  return shape;
}

const KINDS: Partial<Record<string, string>> = {
  string: "text",
  number: "a number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
};

export interface Mismatch {
  path: Path;
  text: string;
}

/** Where a value breaks a shape. What has so far been only `null`, or an empty list, is still open to any type. */
export function findMismatch(value: unknown, shape: Shape, path: Path): Mismatch | undefined {
  const allowed = Object.keys(shape).flatMap((kind) => KINDS[kind] ?? []);
  const kind = value === null ? "null" : isList(value) ? "array" : typeof value;
  if (!(kind in shape)) {
    if (allowed.length === 0 && value !== undefined) return undefined;
    const found = value === undefined ? "missing" : quote(value);
    return {
      path,
      text: `is ${found}, but the variable's other values have ${allowed.join(" or ") || "null"} here.`,
    };
  }
  if (isList(value))
    return value.map((item, index) => findMismatch(item, shape.array!, [...path, index])).find(Boolean);
  if (!isObject(value)) return undefined;

  const extra = Object.keys(value).find((key) => !own(shape.object, key));
  if (extra !== undefined)
    return { path: [...path, extra], text: "is a key that the variable's other values do not have." };
  return Object.entries(shape.object!)
    .map(([key, inner]) => findMismatch(own(value, key), inner, [...path, key]))
    .find(Boolean);
}
