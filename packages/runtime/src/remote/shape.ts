import type { Json, Shape } from "../model/compiled.js";
import { isList, isObject, own } from "../support/values.js";

/** Whether a value has a variable's type. As in TypeScript, an object may hold more than its type names. */
export function fitsShape(value: Json | undefined, shape: Shape): boolean {
  const { array, object } = shape;
  if (Object.keys(shape).length === 0) return value !== undefined;
  if (isList(value)) return !!array && value.every((item) => fitsShape(item, array));
  if (isObject(value)) {
    return !!object && Object.keys(object).every((key) => fitsShape(own(value, key), object[key]!));
  }
  return (value === null ? "null" : typeof value) in shape;
}
