import { z } from "zod";
import { choice, fields, flag, list, name, numeric, percent, scalar, table, text, weight } from "./fields.js";
import { metric, verdictRules } from "./metrics-schema.js";
import { vwoAccount, vwoCampaign } from "./vwo-schema.js";

const attribute = fields({
  type: choice("string", "number", "boolean", "version"),
  values: list(scalar)
    .min(1, "a list of at least one value")
    .optional()
    .describe("The only values that it can have."),
  optional: flag.optional().describe("Calls may leave it out, even where an audience reads it."),
  ignoreCase: flag.optional().describe("Every operator ignores upper and lower case."),
  report: flag.optional().describe("Put it on events, so that results can be broken down by it."),
  description: text.optional().describe("Becomes the doc comment."),
});

const operators = fields({
  eq: scalar,
  ne: scalar,
  in: list(scalar),
  notIn: list(scalar),
  exists: flag,
  contains: scalar,
  startsWith: scalar,
  endsWith: scalar,
  matches: text.describe("A JavaScript pattern."),
  gt: scalar,
  gte: scalar,
  lt: scalar,
  lte: scalar,
}).partial();

const attributeTest = z.union(
  [...scalar.options, operators],
  'a value, or operators such as { "in": [...] }',
);

export type Condition =
  string | { [key: string]: z.output<typeof attributeTest> | Condition | Condition[] | undefined };

// zod cannot infer a type that contains itself.
const condition: z.ZodType<Condition> = z
  .union(
    [
      name.describe("The name of an entry of audiences."),
      z
        .object({
          $and: list(z.lazy(() => condition))
            .optional()
            .describe("All of these hold."),
          $or: list(z.lazy(() => condition))
            .optional()
            .describe("At least one of these holds."),
          $not: z
            .lazy(() => condition)
            .optional()
            .describe("This is false."),
        })
        .catchall(attributeTest),
    ],
    "the name of an audience, or an object of tests",
  )
  .meta({ id: "condition" });

const BUCKET = "a whole number from 0 to 9999";
const RANGE = "a first and a last bucket, such as [0, 4999]";
const bucketRange = list(numeric(BUCKET, 0, 9999).refine(Number.isInteger, BUCKET), RANGE).length(2, RANGE);
const variables = table(z.unknown());

const cohort = fields({
  name,
  weight: weight.optional().describe("Its size beside the other cohorts. Default 1."),
  buckets: list(bucketRange)
    .optional()
    .describe("Inclusive ranges from 0 to 9999, instead of weights and traffic."),
  enabled: flag.optional().describe("What isFeatureEnabled gives. Default true."),
  variables: variables.optional().describe("Values that replace the experiment's defaults."),
  description: text.optional().describe("Becomes part of the doc comment."),
});

const USER_ID = "a user id: text that is not empty, or a whole number of at most 15 digits";

const whitelistEntry = fields({
  cohort: name,
  users: list(z.union([z.string().min(1, USER_ID), z.int(USER_ID)], USER_ID))
    .optional()
    .describe("User ids."),
  when: condition.optional(),
});

const status = choice("draft", "running", "paused", "finished");

const replacements = fields({
  status: status.optional().describe('Replaces the status. Any but "finished" drops the winner.'),
  winner: name.optional().describe("Replaces the winner."),
  traffic: percent.optional().describe("Replaces the traffic. Not beside explicit buckets."),
  audience: condition.optional().describe("Replaces the audience whole. {} is everybody."),
  whitelist: list(whitelistEntry).optional().describe("Replaces the whitelist whole. [] is nobody."),
});

const COHORTS = "a cohort, or a list of at least one";

const experiment = fields({
  description: text.optional().describe("Becomes the doc comment."),
  type: choice("ab", "feature-test", "rollout").optional().describe('Default "ab".'),
  status: status.optional().describe('Default "running".'),
  winner: name.optional().describe("The cohort that a finished experiment gives."),
  cohorts: list(z.union([name, cohort], "a name, or an object with a name"))
    .min(1, "a list of at least one cohort")
    .optional()
    .describe("The order matters. The first is the control."),
  traffic: percent.optional().describe("The percentage of eligible users who take part. Default 100."),
  salt: name
    .optional()
    .describe("Changing it starts a new run with fresh buckets. Default: the experiment's name."),
  bucketBy: name
    .optional()
    .describe("A string or number attribute that stands in for the user id, such as an account's id."),
  audience: condition.optional(),
  requires: table(z.union([name, list(name).min(1, COHORTS)], COHORTS))
    .optional()
    .describe("By experiment, the cohort that a user must have there, or a list of which one will do."),
  recheckAudience: flag
    .optional()
    .describe("If false, a stored assignment outlives leaving the audience. Default true."),
  whitelist: list(whitelistEntry).optional().describe("Forces cohorts. The first match wins."),
  goals: list(name).optional().describe("What is tracked. Each is a metric: its conversion rate."),
  ...verdictRules,
  variables: variables.optional().describe("Names with their default values, which may be any JSON."),
  environments: table(replacements).optional().describe("By environment, what is different there."),
  vwo: vwoCampaign
    .optional()
    .describe("Written by the import. Keeps every user in the cohort that VWO gave."),
});

const groupEntry = fields({
  experiment: name.optional().describe("Leave it out to reserve room."),
  share: percent,
});

export const settingsSchema = fields({
  $schema: text.optional(),
  version: numeric("1, the only format that this release of expt-codegen reads", 1, 1).optional(),
  environments: list(name)
    .min(1, "a list of at least one name")
    .optional()
    .describe('The places where experiments may differ, such as "staging" and "production".'),
  attributes: table(attribute).optional().describe("What audiences may know about a user."),
  audiences: table(condition).optional().describe("Conditions that experiments can use by name."),
  metrics: table(metric).optional().describe("Adds to the metrics that the goals are, or redefines one."),
  experiments: table(experiment),
  groups: table(list(groupEntry)).optional().describe("No user is in two experiments of one group."),
  vwo: vwoAccount.optional().describe("What experiments imported from VWO share."),
});

export type SettingsFile = z.output<typeof settingsSchema>;
export type AttributeSettings = z.output<typeof attribute>;
export type ExperimentSettings = z.output<typeof experiment>;
export type Replacements = z.output<typeof replacements>;
export type CohortSettings = z.output<typeof cohort>;

/** An experiment's cohorts in their long form. */
export function cohortsOf<Cohort>(settings: {
  type?: string | undefined;
  cohorts?: (string | Cohort)[] | undefined;
}): (Cohort | CohortSettings)[] {
  const cohorts = settings.cohorts ?? (settings.type === "rollout" ? ["enabled"] : []);
  return cohorts.map((item) => (typeof item === "string" ? { name: item } : item));
}
