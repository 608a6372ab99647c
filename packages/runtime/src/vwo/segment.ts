import type { Predicate } from "../decide/condition.js";
import type { Scalar } from "../model/compiled.js";
import type { VwoSegment } from "../model/vwo.js";
import { isString } from "../support/values.js";

/** The attribute that a `user` test reads. Whitelists get it filled in. */
export const USER_ATTRIBUTE = "_vwoUserId";

const TEXT_FORM = /^(lower|wildcard|regex)\((.*)\)/;
const NUMBER_FORM = /^(gte?|lte?)\((\d+\.?\d*|\.\d+)\)/;

const TESTS = {
  equals: (actual, expected) => actual === expected,
  lower: (actual, expected) => actual.toLowerCase() === expected.toLowerCase(),
  contains: (actual, expected) => actual.includes(expected),
  startsWith: (actual, expected) => actual.startsWith(expected),
  endsWith: (actual, expected) => actual.endsWith(expected),
  gt: (actual, expected) => parseFloat(actual) > parseFloat(expected),
  gte: (actual, expected) => parseFloat(actual) >= parseFloat(expected),
  lt: (actual, expected) => parseFloat(actual) < parseFloat(expected),
  lte: (actual, expected) => parseFloat(actual) <= parseFloat(expected),
  regex(actual, expected) {
    try {
      return new RegExp(expected).test(actual);
    } catch {
      return false;
    }
  },
} satisfies Record<string, (actual: string, expected: string) => boolean>;

export interface Operand {
  test: keyof typeof TESTS;
  expected: Scalar | null;
}

/** Reads `lower(…)`, `wildcard(…)`, `regex(…)`, `gt(…)` and the like. Anything else is a value to equal. */
export function readOperand(operand: Scalar | null): Operand {
  const [, form, text = ""] =
    (isString(operand) && (TEXT_FORM.exec(operand) ?? NUMBER_FORM.exec(operand))) || [];
  if (!form) return { test: "equals", expected: operand };
  if (form !== "wildcard") return { test: form as Operand["test"], expected: text };
  const [leads, trails] = [text.startsWith("*"), text.endsWith("*")];
  const test = leads && trails ? "contains" : leads ? "endsWith" : trails ? "startsWith" : "equals";
  return { test, expected: text.replace(/^\*/, "").replace(/\*$/, "") };
}

/** Passing a whole number through `parseInt` is what turns 1e21 into 1, and an infinity into NaN. */
const numberText = (number: number): string =>
  String(number === Math.floor(number) ? parseInt(String(number)) : number);

function passes({ test, expected }: Operand, value: unknown): boolean {
  const actual = value === null ? null : String(value ?? "");
  // Before any kind of test, VWO rewrites both sides as numbers if both start with one other than 0.
  const [actualNumber, expectedNumber] = [parseFloat(String(actual)), parseFloat(String(expected))];
  if (actualNumber && expectedNumber)
    return TESTS[test](numberText(actualNumber), numberText(expectedNumber));
  if (actual === null && test !== "regex") return expected === null;
  return TESTS[test](String(actual), expected as string);
}

/** Unlike a native condition, a segment has two values: a test of an absent attribute is false, and its `not` true. */
export function compileSegment(segment: VwoSegment, digest: (userId: string) => string): Predicate {
  if ("attribute" in segment) {
    const operand = readOperand(segment.operand);
    return (attributes) =>
      Object.hasOwn(attributes, segment.attribute) && passes(operand, attributes[segment.attribute]);
  }
  if ("users" in segment) {
    const listed = new Set(segment.users);
    return ({ [USER_ATTRIBUTE]: id }) => isString(id) && listed.has(digest(id));
  }
  if ("not" in segment) {
    const inner = compileSegment(segment.not, digest);
    return (attributes) => !inner(attributes);
  }
  const parts = ("and" in segment ? segment.and : segment.or).map((part) => compileSegment(part, digest));
  const quantifier = "and" in segment ? "every" : "some";
  return (attributes) => parts[quantifier]((part) => part(attributes));
}
