import { entryOf, isList, isObject, type Operand, readOperand, USER_ATTRIBUTE } from "@expt/runtime/internal";
import type { Path } from "../settings/file/path.js";
import type { Reporter } from "../settings/reporter.js";
import type { AttributeSettings } from "../settings/schema/schema.js";
import { nodesOf, type Segment } from "../settings/schema/vwo-schema.js";
import { quote } from "../support/words.js";

const NOBODY: Segment = { or: [] };

/** A segment with the same answers in fewer levels, or nothing if there is none. */
export function convertSegment(
  top: unknown,
  topPath: Path,
  isWhitelist: boolean,
  report: Reporter,
): Segment | undefined {
  let isMalformed = false;
  function malformed(path: Path): Segment {
    report.warning(
      path,
      "is malformed, so VWO takes the whole segment as false. It was imported as one that admits nobody.",
    );
    isMalformed = true;
    return NOBODY;
  }
  function refuse(path: Path, value: unknown, expected: string): Segment {
    report.error(path, `is ${quote(value)}, but should be ${expected}.`);
    return NOBODY;
  }

  function convertTest(value: unknown, path: Path): Segment {
    const [attribute, operand] = (isObject(value) && Object.entries(value)[0]) || [];
    if (attribute === undefined) return malformed(path);
    if (isObject(operand) || isList(operand)) return refuse([...path, attribute], operand, "text");
    if (isWhitelist && attribute === USER_ATTRIBUTE) {
      const { test, expected } = readOperand(operand as string);
      if (test === "equals" && typeof expected === "string" && !parseFloat(expected))
        return { user: [expected] };
      report.warning(
        path,
        "tests the user id by a pattern or as a number, which cannot be digested and will reach browsers as it stands.",
      );
    }
    return { custom_variable: { [attribute]: operand as string } };
  }

  function convert(node: unknown, path: Path): Segment {
    if (node !== null && !isObject(node)) return refuse(path, node, "an object");
    const [key, value] = Object.entries(node ?? {})[0] ?? [];
    if (key === undefined) return malformed(path);
    const at = [...path, key];
    if (key === "not") return { not: convert(value, at) };
    if (key === "custom_variable") return convertTest(value, at);
    if (key === "user")
      return typeof value === "string" ? { user: value.split(",").map((id) => id.trim()) } : malformed(at);
    if (key !== "and" && key !== "or") {
      report.warning(at, "is not a test that VWO's SDK knows. It is false there, and was imported as false.");
      return NOBODY;
    }
    if (!isList(value)) return value === null ? malformed(at) : refuse(at, value, "a list");
    const parts = value
      .map((part, index) => convert(part, [...at, index]))
      .flatMap((part) => part[key] ?? part);
    return parts.length === 1 ? parts[0]! : { [key]: parts };
  }

  if (!isObject(top) || Object.keys(top).length === 0) return undefined;
  const segment = convert(top, topPath);
  return isMalformed ? NOBODY : segment;
}

function typeOf(operands: readonly Operand[]): AttributeSettings["type"] {
  if (operands.every(({ test, expected }) => test === "equals" && /^(true|false)$/.test(String(expected))))
    return "boolean";
  const isCompared = operands.some(
    ({ test, expected }) => /^[gl]te?$/.test(test) || typeof expected === "number",
  );
  return isCompared && operands.every(({ expected }) => Number.isFinite(Number(expected)))
    ? "number"
    : "string";
}

/** The attributes that segments read, typed by what they are compared with. */
export function inferAttributes(
  audiences: readonly Segment[],
  whitelists: readonly Segment[],
): Record<string, AttributeSettings> {
  const nodes = (segments: readonly Segment[]): Segment[] =>
    segments.flatMap((segment) => Array.from(nodesOf(segment), ([node]) => node));
  const operands = new Map<string, Operand[]>();
  const add = (name: string, operand: Operand): unknown =>
    entryOf(operands, name, (): Operand[] => []).push(operand);

  for (const node of nodes([...audiences, ...whitelists])) {
    for (const [name, operand] of Object.entries(node.custom_variable ?? {})) add(name, readOperand(operand));
  }
  // Only whitelists get the id filled in. An audience sees it if the caller passes it.
  if (nodes(audiences).some((node) => node.user)) add(USER_ATTRIBUTE, readOperand("an id"));
  return Object.fromEntries(
    Array.from(operands, ([name, all]) => [name, { type: typeOf(all), optional: true }]),
  );
}
