import { isList, isObject, own } from "@expt/runtime/internal";
import { quote, validNames } from "../../support/words.js";
import type { Path } from "../file/path.js";
import { MAX_DEPTH } from "../file/document.js";
import type { Reporter } from "../reporter.js";
import type { SettingsFile } from "../schema/schema.js";
import type { Draft } from "../structure.js";
import { checkTest } from "./attributes.js";

/** Audiences that each use the one before twice would double the work of a decision at every step. */
const MAX_TESTS = 10_000;

/** A condition's size with its named audiences written out. */
interface Extent {
  tests: number;
  /** The longest chain of audiences that name each other. */
  chain: number;
}

const NOTHING: Extent = { tests: 0, chain: 0 };

const together = (parts: Extent[]): Extent =>
  parts.reduce(
    (sum, part) => ({ tests: sum.tests + part.tests, chain: Math.max(sum.chain, part.chain) }),
    NOTHING,
  );

export type CheckCondition = (condition: unknown, path: Path) => void;

/** Checks the named audiences, and returns the way to check any other condition. */
export function checkAudiences(
  { attributes = {}, audiences = {} }: Draft<SettingsFile>,
  report: Reporter,
): CheckCondition {
  const extents = new Map<string, Extent>();
  const open: string[] = [];
  const tooDeep = `leads through more than the limit of ${MAX_DEPTH} nested audiences.`;

  function named(name: string, path: Path): Extent {
    if (!Object.hasOwn(audiences, name)) report.unknown(path, "audience", name, Object.keys(audiences));
    else if (open.includes(name)) {
      const cycle = [...open.slice(open.indexOf(name)), name];
      report.error(path, `makes a cycle of audiences: ${cycle.map(quote).join(" → ")}.`);
    } else if (open.length > MAX_DEPTH) report.error(path, tooDeep);
    else if (!extents.has(name)) {
      open.push(name);
      const { tests, chain } = bounded(audiences[name], ["audiences", name]);
      open.pop();
      extents.set(name, { tests, chain: chain + 1 });
    }
    return extents.get(name) ?? NOTHING;
  }

  function entry(key: string, value: unknown, path: Path): Extent {
    if (key === "$not") return walk(value, path);
    if (key === "$and" || key === "$or") {
      return isList(value) ? together(value.map((part, index) => walk(part, [...path, index]))) : NOTHING;
    }
    if (Object.hasOwn(attributes, key)) checkTest(own(attributes, key) ?? {}, value, path, report);
    else if (key.startsWith("$"))
      report.key(path, `is unknown: ${validNames("connective", key, ["$and", "$or", "$not"])}`);
    else
      report.key(
        path,
        `is not declared under "attributes": ${validNames("attribute", key, Object.keys(attributes))}`,
      );
    return NOTHING;
  }

  function walk(condition: unknown, path: Path): Extent {
    if (typeof condition === "string") return named(condition, path);
    if (!isObject(condition)) return NOTHING;
    const entries = Object.entries(condition);
    const inner = together(entries.map(([key, value]) => entry(key, value, [...path, key])));
    return { ...inner, tests: inner.tests + Math.max(entries.length, 1) };
  }

  function bounded(condition: unknown, path: Path): Extent {
    const extent = walk(condition, path);
    if (extent.chain > MAX_DEPTH) report.error(path, tooDeep);
    else if (extent.tests > MAX_TESTS)
      report.error(path, "has more than the limit of 10,000 tests, counting the audiences that it names.");
    else return extent;
    return NOTHING;
  }

  for (const name of Object.keys(audiences)) named(name, ["audiences", name]);
  return bounded;
}
