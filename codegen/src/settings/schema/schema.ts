import { z } from "zod";
import { choice, fields, flag, list, name, numeric, percent, scalar, table, text, weight } from "./fields.js";
import { metric, verdictRules } from "./metrics-schema.js";
import { vwoAccount, vwoCampaign } from "./vwo-schema.js";

const attribute = fields({
  type: choice("string", "number", "boolean", "version").describe(
    'What kind of value it is. A "version" is text such as "1.10.2", compared by semver precedence.',
  ),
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
  eq: scalar.describe("Equals this value."),
  ne: scalar.describe("Differs from this value."),
  in: list(scalar).describe("Equals one of these values."),
  notIn: list(scalar).describe("Equals none of these values."),
  exists: flag.describe("If true, the attribute has a value. If false, it has none."),
  contains: scalar.describe("The text contains this."),
  startsWith: scalar.describe("The text starts with this."),
  endsWith: scalar.describe("The text ends with this."),
  matches: text.describe("A JavaScript pattern."),
  gt: scalar.describe("Greater than this."),
  gte: scalar.describe("Greater than this, or equal to it."),
  lt: scalar.describe("Less than this."),
  lte: scalar.describe("Less than this, or equal to it."),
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
        .catchall(
          attributeTest.describe("A value that this attribute must equal, or operators that must all hold."),
        ),
    ],
    "the name of an audience, or an object of tests",
  )
  .meta({ id: "condition" });

const BUCKET = "a whole number from 0 to 9999";
const RANGE = "a first and a last bucket, such as [0, 4999]";
const bucketRange = list(numeric(BUCKET, 0, 9999).refine(Number.isInteger, BUCKET), RANGE).length(2, RANGE);
const variables = table(z.unknown());

const cohort = fields({
  name: name.describe("What the code and the results call this cohort."),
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
  cohort: name.describe("The cohort that these users get."),
  users: list(z.union([z.string().min(1, USER_ID), z.int(USER_ID)], USER_ID))
    .optional()
    .describe("User ids."),
  when: condition.optional().describe("A condition that selects users, or the name of an audience."),
});

const status = choice("draft", "running", "paused", "finished");

const replacements = fields({
  decideAt: verdictRules.decideAt.describe("Replaces the moment of the final reading."),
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
  audience: condition
    .optional()
    .describe("Who may take part: tests of attributes, or the name of an audience. Default: everybody."),
  requires: table(z.union([name, list(name).min(1, COHORTS)], COHORTS))
    .optional()
    .describe("By experiment, the cohort that a user must have there, or a list of which one will do."),
  recheckAudience: flag
    .optional()
    .describe("If false, a stored assignment outlives leaving the audience. Default true."),
  whitelist: list(whitelistEntry).optional().describe("Forces cohorts. The first match wins."),
  goals: list(name)
    .optional()
    .describe("The goals that it reports, shared or its own. Each is a metric: its conversion rate."),
  ...verdictRules,
  variables: variables.optional().describe("Names with their default values, which may be any JSON."),
  environments: table(replacements).optional().describe("By environment, what is different there."),
  vwo: vwoCampaign
    .optional()
    .describe("Written by the import. Keeps every user in the cohort that VWO gave."),
});

const groupEntry = fields({
  experiment: name.optional().describe("Leave it out to reserve room."),
  share: percent.describe("The percentage of the group's users that this entry takes."),
});

const sharedGoal = fields({
  name: name.describe("What the code and the results call this goal."),
  description: text.optional().describe("Becomes part of the doc comment."),
  external: flag
    .optional()
    .describe("It is sent from outside this code, such as by an import, and may arrive late. Default false."),
});

export const settingsSchema = fields({
  $schema: text.optional().describe("Where editors find this help."),
  version: numeric("1, the only format that this release of expt-codegen reads", 1, 1)
    .optional()
    .describe("The format of this file, which is 1."),
  environments: list(name)
    .min(1, "a list of at least one name")
    .optional()
    .describe('The places where experiments may differ, such as "staging" and "production".'),
  attributes: table(attribute).optional().describe("What audiences may know about a user."),
  audiences: table(condition).optional().describe("Conditions that experiments can use by name."),
  goals: list(z.union([name, sharedGoal], "a name, or an object with a name"))
    .optional()
    .describe(
      "Shared goals. Each is tracked with only a user's id, and counts in every experiment that lists it.",
    ),
  metrics: table(metric).optional().describe("Adds to the metrics that the goals are, or redefines one."),
  experiments: table(experiment).describe("The experiments, feature tests and rollouts, by name."),
  groups: table(list(groupEntry)).optional().describe("No user is in two experiments of one group."),
  vwo: vwoAccount.optional().describe("What experiments imported from VWO share."),
});

export type SettingsFile = z.output<typeof settingsSchema>;
export type AttributeSettings = z.output<typeof attribute>;
export type ExperimentSettings = z.output<typeof experiment>;
export type Replacements = z.output<typeof replacements>;
export type CohortSettings = z.output<typeof cohort>;
export type SharedGoalSettings = z.output<typeof sharedGoal>;

/** An experiment's cohorts in their long form. */
export function cohortsOf<Cohort>(settings: {
  type?: string | undefined;
  cohorts?: (string | Cohort)[] | undefined;
}): (Cohort | CohortSettings)[] {
  const cohorts = settings.cohorts ?? (settings.type === "rollout" ? ["enabled"] : []);
  return cohorts.map((item) => (typeof item === "string" ? { name: item } : item));
}

/** The shared goals in their long form. */
export const sharedGoalsOf = <Goal>(settings: {
  goals?: (string | Goal)[] | undefined;
}): (Goal | SharedGoalSettings)[] =>
  (settings.goals ?? []).map((item) => (typeof item === "string" ? { name: item } : item));
