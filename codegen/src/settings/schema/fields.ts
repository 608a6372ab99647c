import { z } from "zod";
import { listOf, nearest } from "../../support/words.js";

// The building blocks of the schema. Each error text completes "…, but should be". A `spelling` is the
// pattern of text that is accepted too, for the JSON Schema.

const fromText =
  (read: (text: string) => unknown) =>
  (value: unknown): unknown =>
    typeof value === "string" ? (read(value.trim().toLowerCase()) ?? value) : value;

export function numeric(expected: string, least: number, most: number, unit = ""): z.ZodType<number> {
  const spelling = `^\\s*(\\d+\\.?\\d*|\\.\\d+)\\s*${unit && `${unit}?\\s*`}$`;
  const pattern = new RegExp(spelling);
  const read = fromText((text) => (pattern.test(text) ? parseFloat(text) : undefined));
  return z.preprocess(read, z.number(expected).min(least, expected).max(most, expected)).meta({ spelling });
}

export const weight = numeric("a number from 0 to a billion", 0, 1e9, "%");
export const percent = numeric("a percentage from 0 to 100", 0, 100, "%");

export const flag: z.ZodType<boolean> = z
  .preprocess(
    fromText((text) => (text === "true" ? true : text === "false" ? false : undefined)),
    z.boolean("true or false"),
  )
  .meta({ spelling: "^(true|false|True|False|TRUE|FALSE)$" });

export function choice<const T extends readonly [string, ...string[]]>(...choices: T): z.ZodType<T[number]> {
  const read = fromText((text) => choices.find((word) => word.toLowerCase() === text.replace(/[_ ]/g, "-")));
  const error = ({ input }: { input?: unknown }): string => {
    const meant = typeof input === "string" ? nearest(input, choices) : undefined;
    return `${listOf(choices, "or")}${meant === undefined ? "" : `. Did you mean "${meant}"?`}`;
  };
  return z.preprocess(read, z.enum(choices, { error }));
}

const MOMENT = 'a date and time with its zone, such as "2027-01-25T09:00:00+01:00"';
/** Without a zone, it would mean another moment on each machine. */
export const moment = z
  .string(MOMENT)
  .regex(/^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/, { error: MOMENT, abort: true })
  // Date.parse by itself would take the 30th of February for a day in March.
  .refine((given) => z.iso.date().safeParse(given.slice(0, 10)).success && Date.parse(given) >= 0, MOMENT);

export const text = z.string("text");
export const name = z.string("a name in double quotes").min(1, "a name that is not empty");
export const scalar = z.union([z.string(), z.number(), z.boolean()], "text, a number, true or false");

export const list = <T extends z.ZodType>(item: T, expected = "a list"): z.ZodArray<T> =>
  z.array(item, expected);

export const table = <T extends z.ZodType>(value: T): z.ZodRecord<z.ZodString, T> =>
  z.record(z.string(), value, "an object with a key for each name");

/** An object that refuses unknown keys. For those, its error text is the valid keys, a line each. */
export const fields = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape, {
    error: (issue) => (issue.code === "unrecognized_keys" ? Object.keys(shape).join("\n") : "an object"),
  });
