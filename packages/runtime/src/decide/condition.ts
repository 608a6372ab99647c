import type { AttributeTest, CompiledSettings, Condition, Operator, Scalar } from "../model/compiled.js";
import { isString } from "../support/values.js";
import { type Attributes, comparableReader, READERS } from "./attributes.js";

export type Predicate = (attributes: Attributes) => boolean;

/**
 * Conditions have three values: true, false and unknown. The predicate tells whether the condition is
 * exactly `wanted`, so `not` only has to flip what is wanted, and unknown fails both ways.
 */
export type ConditionCompiler = (condition: Condition, wanted: boolean) => Predicate;

/** `expected` has the form that its operator needs, and `actual` the type that its attribute declares. */
function compare(operator: Operator, actual: string, expected: string & Set<string> & RegExp): boolean {
  switch (operator) {
    case "eq":
      return actual === expected;
    case "ne":
      return actual !== expected;
    case "in":
      return expected.has(actual);
    case "notIn":
      return !expected.has(actual);
    case "gt":
      return actual > expected;
    case "gte":
      return actual >= expected;
    case "lt":
      return actual < expected;
    case "lte":
      return actual <= expected;
    case "matches":
      return expected.test(actual);
    default:
      return actual[operator === "contains" ? "includes" : (operator as "startsWith" | "endsWith")](expected);
  }
}

/** The compiler throws on a condition that refers to nothing, which is how fetched ones are checked. */
export function conditionCompiler(settings: CompiledSettings): ConditionCompiler {
  const compiled = new Map<string, Predicate>();

  function compileTest({ attribute, operator, value }: AttributeTest, wanted: boolean): Predicate {
    const declared = settings.attributes![attribute]!;
    const read = operator === "matches" ? READERS.string : comparableReader(declared);
    if (operator === "exists") {
      return (attributes) => ((read(attributes[attribute]) !== undefined) === value) === wanted;
    }
    const expected =
      operator === "matches"
        ? new RegExp(value as string, declared.ignoreCase ? "i" : "")
        : operator === "in" || operator === "notIn"
          ? new Set((value as Scalar[]).map(read))
          : read(value);
    // This throws on an unknown operator.
    compare(operator, "", expected as never);

    return (attributes) => {
      const actual = read(attributes[attribute]);
      return actual !== undefined && compare(operator, actual as string, expected as never) === wanted;
    };
  }

  /** Equal conditions share one predicate, which keeps many experiments within the processor's cache. */
  function compile(condition: Condition, wanted: boolean): Predicate {
    const key = wanted + JSON.stringify(condition);
    if (!compiled.has(key)) compiled.set(key, compileNew(condition, wanted));
    return compiled.get(key)!;
  }

  function compileNew(condition: Condition, wanted: boolean): Predicate {
    if (isString(condition)) return compile(settings.audiences![condition]!, wanted);
    if ("not" in condition) return compile(condition.not, !wanted);
    if ("attribute" in condition) return compileTest(condition, wanted);

    const parts = ("all" in condition ? condition.all : condition.any).map((part) => compile(part, wanted));
    // `all` is true, and `any` is false, only when every part is. The other two need just one part.
    const needsEvery = "all" in condition ? wanted : !wanted;
    return (attributes) => {
      for (let index = 0; index < parts.length; index++) {
        if (parts[index]!(attributes) !== needsEvery) return !needsEvery;
      }
      return needsEvery;
    };
  }

  return compile;
}
