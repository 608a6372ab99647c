import type { z } from "zod";
import { choice, fields, moment, name, numeric, table } from "./fields.js";

const positive = (expected: string, most: number, unit?: string): z.ZodType<number> =>
  numeric(expected, Number.MIN_VALUE, most, unit);

export const metric = fields({
  goal: name.optional().describe("The goal whose events it measures. Default: the metric's name."),
  measure: choice("conversion", "sum", "count")
    .optional()
    .describe(
      'Per user: "conversion" (0 or 1, the default), the "sum" of the values, or the "count" of the events.',
    ),
  better: choice("higher", "lower").optional().describe('Which way is good. Default "higher".'),
  cap: positive("a number above 0", 1e15)
    .optional()
    .describe("Bounds each user's total, from -cap to cap. With \"per\", it bounds each event's value."),
  windowDays: positive("a number of days above 0, up to 3650", 3650)
    .optional()
    .describe(
      "Only goals within so many days of the first exposure count, and a user counts only once they are over.",
    ),
  afterDays: numeric("a number of days from 0 to 3650", 0, 3650)
    .optional()
    .describe(
      'Goals count only from so many days after the first exposure, as for retention. It needs a larger "windowDays".',
    ),
  minValue: numeric("a number within ±1e15", -1e15, 1e15)
    .optional()
    .describe("Only events with at least this value count."),
  per: name
    .optional()
    .describe(
      'Makes a ratio, such as an average order value: the total over the number of events of this goal. It needs "sum" or "count".',
    ),
  baselineDays: positive("a number of days above 0, up to 365", 365)
    .optional()
    .describe(
      "Reduces variance (CUPED) by the same measure over so many days before each user's first exposure. It needs a shared goal.",
    ),
});

/** The fields of an experiment that say how its verdict is reached. */
export const verdictRules = {
  decideBy: name.optional().describe("The metric that the verdict goes by. Default: the first goal."),
  decideAt: moment
    .optional()
    .describe(
      "The moment of the final reading, with its zone. It about halves the users needed. Set it before the run has 100 users.",
    ),
  minimumLift: positive("a percentage above 0, up to 1000", 1000, "%")
    .optional()
    .describe(
      "The smallest improvement worth having, in percent. It ends a flat test, and holds back no winner.",
    ),
  guardrails: table(
    numeric("a percentage from 0 to 1000", 0, 1000, "%").describe("How many percent worse is tolerable."),
  )
    .optional()
    .describe("Metrics that a winner must not harm, each with how many percent worse is tolerable."),
};
