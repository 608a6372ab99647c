import {
  type AttributeType,
  comparableReader,
  isList,
  isObject,
  type Operator,
} from "@expt/runtime/internal";
import { listOf, quote } from "../../support/words.js";
import type { Path } from "../file/path.js";
import type { Reporter } from "../reporter.js";
import { readSetting } from "../schema/attribute-values.js";
import type { AttributeSettings } from "../schema/schema.js";
import type { Draft } from "../structure.js";
import { patternFault } from "./patterns.js";

const EQUALITY: Operator[] = ["eq", "ne", "in", "notIn"];
const ORDER: Operator[] = ["gt", "gte", "lt", "lte"];
const OPERATORS: Record<AttributeType, Operator[]> = {
  string: [...EQUALITY, "exists", "contains", "startsWith", "endsWith", "matches"],
  number: [...EQUALITY, "exists", ...ORDER],
  boolean: [...EQUALITY, "exists"],
  version: [...EQUALITY, "exists", ...ORDER],
};
const EXPECTED: Record<AttributeType, string> = {
  string: "text",
  number: "a number",
  boolean: "true or false",
  version: 'a version in double quotes, such as "2.10.0"',
};

function hasType(type: AttributeType, value: unknown, path: Path, report: Reporter): boolean {
  if (readSetting(type, value) !== undefined) return true;
  report.error(path, `is ${quote(value)}, but should be ${EXPECTED[type]}.`);
  return false;
}

export function checkAttribute(
  name: string,
  { type, values, ignoreCase }: Draft<AttributeSettings>,
  report: Reporter,
): void {
  const path = ["attributes", name];
  if (["$and", "$or", "$not"].includes(name))
    report.key(path, "is not allowed: conditions use this word. Choose another.");
  if (!type) return;
  if (ignoreCase && type !== "string")
    report.key([...path, "ignoreCase"], `is only for the type "string", not "${type}".`);
  values?.forEach((value, index) => hasType(type, value, [...path, "values", index], report));
}

/** Checks what a condition asks of one attribute: a value, or an object of operators. */
export function checkTest(
  { type, values, ignoreCase }: Draft<AttributeSettings>,
  test: unknown,
  path: Path,
  report: Reporter,
): void {
  if (!type || test === undefined) return;
  const comparable = (value: unknown): unknown =>
    comparableReader({ type, ignoreCase })(readSetting(type, value));
  const allowed = values && !values.includes(undefined) && new Set(values.map(comparable));
  const checkValue = (value: unknown, at: Path, operator: Operator): void => {
    if (!hasType(type, value, at, report) || !EQUALITY.includes(operator)) return;
    if (allowed && !allowed.has(comparable(value))) report.unknown(at, "value", value, values);
  };

  if (!isObject(test)) return checkValue(test, path, "eq");
  if (Object.keys(test).length === 0)
    report.error(path, `has no operator. Use ${listOf(OPERATORS[type], "or")}.`);
  for (const [operator, value] of Object.entries(test) as [Operator, unknown][]) {
    const at = [...path, operator];
    if (value === undefined || operator === "exists") continue;
    if (!OPERATORS[type].includes(operator)) {
      report.key(at, `does not apply to a ${type}, whose operators are ${listOf(OPERATORS[type])}.`);
    } else if (operator === "matches") {
      const fault = patternFault(value as string, ignoreCase ? "i" : "");
      if (fault) report.error(at, `is ${quote(value)}, but ${fault}`);
    } else if (isList(value)) value.forEach((item, index) => checkValue(item, [...at, index], operator));
    else checkValue(value, at, operator);
  }
}
