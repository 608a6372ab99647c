import {
  type AttributeTest,
  type CompiledSettings,
  type Condition,
  compileSegment,
  conditionCompiler,
  isList,
  type Operator,
  USER_ATTRIBUTE,
  type VwoSegment,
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

const describeValue = (actual: unknown): string =>
  actual === undefined ? "it is not given" : `it is ${quote(actual)}`;

/** Joins the failures of a list's parts. */
function combine(each: string[][], needsEvery: boolean): string[] {
  if (needsEvery) return each.flat();
  if (each.length === 0) return ["an empty list of alternatives admits nobody"];
  return [`either ${each.map((one) => one.join(", and ")).join("; or ")}`];
}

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

  return `${attribute} must ${isNegative === wanted ? "not " : ""}${VERBS[operator]}${operand}, but ${describeValue(actual)}`;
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
    return combine(each, "all" in part ? wanted : !wanted);
  }

  return failures(condition, true);
}

/** The same for the audience of an imported experiment. */
export function describeSegmentFailures(
  segment: VwoSegment,
  digest: (userId: string) => string,
  attributes: Record<string, unknown>,
  wanted = true,
): string[] {
  if (compileSegment(segment, digest)(attributes) === wanted) return [];
  const must = wanted ? "must" : "must not";
  if ("not" in segment) return describeSegmentFailures(segment.not, digest, attributes, !wanted);
  if ("users" in segment) return [`${USER_ATTRIBUTE} ${must} be one of the listed ids`];
  if ("attribute" in segment) {
    return [
      `${segment.attribute} ${must} fit ${quote(segment.operand)}, but ${describeValue(attributes[segment.attribute])}`,
    ];
  }
  const parts = "and" in segment ? segment.and : segment.or;
  return combine(
    parts.map((part) => describeSegmentFailures(part, digest, attributes, wanted)),
    "and" in segment ? wanted : !wanted,
  );
}
