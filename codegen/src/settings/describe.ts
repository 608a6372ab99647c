import {
  type AttributeTest,
  type CompiledSettings,
  type Condition,
  conditionCompiler,
  isList,
  type Operator,
} from "@expt/runtime/internal";
import { listOf, quote } from "../support/words.js";

const VERBS: Record<Operator, string> = {
  eq: "be",
  ne: "be",
  in: "be",
  notIn: "be",
  exists: "be given",
  contains: "contain",
  startsWith: "start with",
  endsWith: "end with",
  matches: "match",
  gt: "be above",
  gte: "be at least",
  lt: "be below",
  lte: "be at most",
};

function describeTest(
  { attribute, operator, value }: AttributeTest,
  wanted: boolean,
  actual: unknown,
): string {
  const isNegative = operator === "ne" || operator === "notIn" || (operator === "exists" && value === false);
  const operand =
    operator === "exists"
      ? ""
      : ` ${isList(value) ? listOf(value, "or") || "one of no values" : quote(value)}`;
  const found = actual === undefined ? "it is not given" : `it is ${quote(actual)}`;
  return `${attribute} must ${isNegative === wanted ? "not " : ""}${VERBS[operator]}${operand}, but ${found}`;
}

/** In plain words, each part of a condition that keeps it from being true. */
export function describeFailures(
  condition: Condition,
  settings: CompiledSettings,
  attributes: Record<string, unknown>,
): string[] {
  const compile = conditionCompiler(settings);

  function failures(part: Condition, wanted: boolean): string[] {
    if (compile(part, wanted)(attributes)) return [];
    if (typeof part === "string") {
      return failures(settings.audiences![part]!, wanted).map(
        (failure) => `${failure} (audience ${quote(part)})`,
      );
    }
    if ("not" in part) return failures(part.not, !wanted);
    if ("attribute" in part) return [describeTest(part, wanted, attributes[part.attribute])];

    const each = ("all" in part ? part.all : part.any).map((inner) => failures(inner, wanted));
    if ("all" in part === wanted) return each.flat();
    return [
      each.length === 0
        ? "an empty list of alternatives admits nobody"
        : `either ${each.map((one) => one.join(", and ")).join("; or ")}`,
    ];
  }

  return failures(condition, true);
}
