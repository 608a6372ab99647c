import { attributeNeeds } from "../settings/compile/needs.js";
import type { Model } from "../settings/model.js";
import { readSetting } from "../settings/schema/attribute-values.js";
import {
  type AttributeSettings,
  cohortsOf,
  type ExperimentSettings,
  sharedGoalsOf,
} from "../settings/schema/schema.js";
import { byCodePoint, sortedEntries } from "../support/order.js";
import { block, docComment, literal, propertyName, shapeType, withUnion } from "./syntax.js";

const alias = (head: string, doc: string, types: string | string[]): string =>
  docComment(doc) + withUnion(`export type ${head} =`, [types].flat());

const member = (name: string, types: string[], doc?: string, optional = false): string =>
  docComment(doc) + withUnion(`${propertyName(name)}${optional ? "?" : ""}:`, types);

/** An interface with a member for each name. Linters object to an empty one. */
function table(name: string, doc: string, members: string[], whenEmpty = "Record<never, never>"): string {
  if (members.length === 0) return alias(name, doc, whenEmpty);
  return `${docComment(doc)}export interface ${name} ${block(members)}`;
}

function describe(experiment: ExperimentSettings): string {
  const cohorts = cohortsOf(experiment).filter((cohort) => cohort.description);
  return [
    experiment.description ?? "",
    ...cohorts.map(({ name, description }) => `- ${name}: ${description}`),
  ].join("\n");
}

function attributeMember(
  name: string,
  { type, values, description }: AttributeSettings,
  isNeeded: boolean,
): string {
  const known = values
    ? values.map((value) => literal(readSetting(type, value)))
    : [type === "version" ? "string" : type];
  return member(name, [...known, "null", ...(isNeeded ? [] : ["undefined"])], description, !isNeeded);
}

/** The compiler's errors call this type by its name. */
export const NAMES_BY_KEY = "keyof Cohorts";
/** The same type. The intersection and the tuple strip it of every name, so errors list its members. */
export const NAMES_SPELT_OUT = "[keyof Cohorts & string][0]";
/** An error has room for only a few of a longer list, while inferred declarations would repeat all of it. */
const MOST_SPELT_OUT = 100;

const SCHEMA = {
  experiment: "ExperimentName",
  feature: "FeatureName",
  goal: "GoalName",
  pair: "Experiment",
  cohorts: "Pick<Cohorts, ExperimentName>",
  goals: "Goals",
  variables: "Variables",
  attributes: "Attributes",
  needs: "NeededAttributes",
  needed: "NeededAttributes[keyof NeededAttributes]",
};

function goalNames({ settings }: Model): string[] {
  const shared = sharedGoalsOf(settings).sort((a, b) => byCodePoint(a.name, b.name));
  if (shared.length === 0) return [alias("GoalName", "The name of any goal.", "Goals[keyof Goals]")];
  const described = shared.flatMap(({ name, description }) =>
    description ? `- ${name}: ${description}` : [],
  );
  return [
    alias(
      "SharedGoalName",
      ["The name of any shared goal, which is tracked with only a user's id.", ...described].join("\n"),
      shared.map(({ name }) => literal(name)),
    ),
    alias("GoalName", "The name of any goal.", ["Goals[keyof Goals]", "SharedGoalName"]),
  ];
}

/** The types of the generated file, a statement each. */
export function typeDeclarations(model: Model): string[] {
  const experiments = sortedEntries(model.compiled.experiments);
  const needs = attributeNeeds(model);
  const needed = new Set([...needs.values()].flat());
  const environments = [...model.environments.keys()];
  const schema = model.compiled.goals ? { ...SCHEMA, sharedGoal: "SharedGoalName" } : SCHEMA;
  const docOf = (name: string): string => describe(model.settings.experiments[name]!);
  return [
    table(
      "Cohorts",
      "The cohorts of each experiment. The first is the control.",
      experiments.map(([name, { cohorts }]) =>
        member(
          name,
          cohorts.map((cohort) => literal(cohort.name)),
          docOf(name),
        ),
      ),
    ),
    table(
      "Goals",
      "The goals of each experiment that has any.",
      experiments.flatMap(([name, { goals }]) => (goals ? member(name, goals.map(literal)) : [])),
    ),
    table(
      "Variables",
      "The variables of each experiment that has any.",
      experiments.flatMap(([name, { variables }]) => {
        const members = sortedEntries(variables).map(([variable, { shape }]) =>
          member(variable, [shapeType(shape)]),
        );
        return variables ? member(name, [block(members)]) : [];
      }),
    ),
    table(
      "Attributes",
      'What audiences may know about a user. `null` says "not known".',
      sortedEntries(model.settings.attributes).map(([name, attribute]) =>
        attributeMember(name, attribute, needed.has(name)),
      ),
      "Record<string, never>",
    ),
    table(
      "NeededAttributes",
      "The attributes that calls about an experiment must bring.",
      Array.from(needs, ([name, attributes]) => member(name, attributes.map(literal))),
    ),
    alias(
      "ExperimentName",
      "The name of any experiment.",
      experiments.length > MOST_SPELT_OUT ? NAMES_BY_KEY : NAMES_SPELT_OUT,
    ),
    alias(
      "FeatureName",
      "The name of any feature test or rollout.",
      experiments.filter(([, { type }]) => type).map(([name]) => literal(name)),
    ),
    ...(environments.length > 0
      ? [alias("EnvironmentName", "The name of any environment.", environments.map(literal))]
      : []),
    ...goalNames(model),
    alias("Cohort<E extends ExperimentName>", "A cohort of `E`.", "Cohorts[E]"),
    alias(
      "CohortArg<E extends ExperimentName>",
      "The second argument of `inCohort`, for generic wrappers.",
      'expt.CohortArg<Schema["cohorts"], E>',
    ),
    alias(
      "Experiment",
      "An experiment with one of its cohorts.",
      experiments.map(([name]) => `{ name: ${literal(name)}; cohort: Cohorts[${literal(name)}] }`),
    ),
    alias(
      "Assignments",
      "A user's cohort, or `null` for none, by experiment.",
      "{ [E in ExperimentName]?: Cohorts[E] | null }",
    ),
    table(
      "Schema",
      "All of these types as one, for `Client<Schema>` and `User<Schema>`.",
      Object.entries(schema).map(([name, type]) => member(name, [type])),
    ),
  ];
}
