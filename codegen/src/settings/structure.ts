import { isList, isObject, own } from "@expt/runtime/internal";
import { z } from "zod";
import { quote, validNames } from "../support/words.js";
import type { Path } from "./file/path.js";
import type { Reporter } from "./reporter.js";

/** What is left of a value once its invalid parts are taken out. */
export type Draft<T> = T extends readonly (infer Item)[]
  ? (Draft<Item> | undefined)[]
  : T extends object
    ? { [Key in keyof T]?: Draft<T[Key]> | undefined }
    : T;

type Issue = z.core.$ZodIssue;

/** Of a union's branches, the one that the value was meant for is the one whose type it has. */
const isMeant = (issues: readonly Issue[]): boolean =>
  !issues.some((issue) => issue.code === "invalid_type" && issue.path.length === 0);

/** Puts zod's issues into words. They must have been made with `reportInput`. */
export function reportIssues(issues: readonly Issue[], report: Reporter, base: Path = []): void {
  for (const issue of issues) {
    const path = [...base, ...(issue.path as Path)];
    const branch = issue.code === "invalid_union" ? issue.errors.find(isMeant) : undefined;
    if (branch) reportIssues(branch, report, path);
    else if (issue.code === "unrecognized_keys") {
      for (const key of issue.keys) {
        report.key([...path, key], `is unknown: ${validNames("key", key, issue.message.split("\n"))}`);
      }
    } else {
      const expected = issue.message.endsWith("?") ? issue.message : `${issue.message}.`;
      const found = issue.input === undefined ? "is missing. It" : `is ${quote(issue.input)}, but`;
      report.error(path, `${found} should be ${expected}`);
    }
  }
}

/** Keeps the valid parts of a value, so that the rules can find their problems in the same run. */
export function salvage<T>(schema: z.ZodType<T>, value: unknown): Draft<T> | undefined;
export function salvage(schema: z.core.$ZodType, value: unknown): unknown {
  const result = z.safeParse(schema, value);
  if (result.success) return result.data;
  const inner = (part: z.core.$ZodType | undefined, item: unknown): unknown =>
    part && salvage(part as z.ZodType, item);

  if (schema instanceof z.ZodOptional || schema instanceof z.ZodLazy) return inner(schema.unwrap(), value);
  if (schema instanceof z.ZodUnion) {
    return inner(
      schema.options.find((option) => isMeant(z.safeParse(option, value).error?.issues ?? [])),
      value,
    );
  }
  if (schema instanceof z.ZodArray && isList(value) && value.length > 0)
    return value.map((item) => inner(schema.element, item));
  if ((schema instanceof z.ZodObject || schema instanceof z.ZodRecord) && isObject(value)) {
    const schemaOf = (key: string): z.core.$ZodType | undefined =>
      schema instanceof z.ZodRecord
        ? schema.valueType
        : (own<z.core.$ZodType>(schema.shape, key) ?? schema.def.catchall);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(schemaOf(key), item)]));
  }
  return undefined;
}
