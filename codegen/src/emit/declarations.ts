import {
  type OptionalKind,
  type StatementStructures,
  StructureKind,
  type TypeParameterDeclarationStructure,
} from "ts-morph";
import type { Model } from "../settings/load.js";
import { attributeNeeds } from "../settings/needs.js";
import { readSetting } from "../settings/rules/attributes.js";
import { type AttributeSettings, cohortsOf, type ExperimentSettings } from "../settings/schema.js";
import { sortedEntries } from "../support/order.js";
import { docComment, literal, literalUnion, shapeType } from "./syntax.js";

/** The generated file's declarations, in order. A string is finished code. */
export type Declaration = StatementStructures | string;

const OF_EXPERIMENT: OptionalKind<TypeParameterDeclarationStructure>[] = [
  { name: "E", constraint: "ExperimentName" },
];

function alias(name: string, doc: string, type: string, typeParameters?: typeof OF_EXPERIMENT): Declaration {
  return { kind: StructureKind.TypeAlias, isExported: true, name, docs: [doc], type, typeParameters };
}

const member = (name: string, type: string, doc?: string, optional = false): string =>
  `${docComment(doc)}${literal(name)}${optional ? "?" : ""}: ${type};`;

/** An interface with a member for each name. Linters object to an empty one. */
function table(
  name: string,
  doc: string,
  members: string[],
  whenEmpty = "Record<never, never>",
): Declaration {
  if (members.length === 0) return alias(name, doc, whenEmpty);
  return `${docComment(doc)}export interface ${name} {\n${members.join("\n")}\n}`;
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
    ? literalUnion(values.map((value) => readSetting(type, value)))
    : type === "version"
      ? "string"
      : type;
  return member(name, `${known} | null${isNeeded ? "" : " | undefined"}`, description, !isNeeded);
}

function typeDeclarations(model: Model): Declaration[] {
  const experiments = sortedEntries(model.compiled.experiments);
  const needs = attributeNeeds(model);
  const needed = new Set([...needs.values()].flat());
  const docOf = (name: string): string => describe(model.settings.experiments[name]!);
  return [
    table(
      "Cohorts",
      "The cohorts of each experiment. The first is the control.",
      experiments.map(([name, { cohorts }]) =>
        member(name, literalUnion(cohorts.map((cohort) => cohort.name)), docOf(name)),
      ),
    ),
    table(
      "Goals",
      "The goals of each experiment that has any.",
      experiments.flatMap(([name, { goals }]) => (goals ? member(name, literalUnion(goals)) : [])),
    ),
    table(
      "Variables",
      "The variables of each experiment that has any.",
      experiments.flatMap(([name, { variables }]) => {
        const members = sortedEntries(variables).map(([variable, { shape }]) =>
          member(variable, shapeType(shape)),
        );
        return variables ? member(name, `{\n${members.join("\n")}\n}`) : [];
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
      Array.from(needs, ([name, attributes]) => member(name, literalUnion(attributes))),
    ),
    alias("ExperimentName", "The name of any experiment.", "keyof Cohorts"),
    alias(
      "FeatureName",
      "The name of any feature test or rollout.",
      literalUnion(experiments.filter(([, { type }]) => type).map(([name]) => name)),
    ),
    alias("GoalName", "The name of any goal.", "Goals[keyof Goals]"),
    alias("Cohort", "A cohort of `E`.", "Cohorts[E]", OF_EXPERIMENT),
    alias(
      "CohortArg",
      "The second argument of `inCohort`, for generic wrappers.",
      'expt.CohortArg<Schema["cohorts"], E>',
      OF_EXPERIMENT,
    ),
    `${docComment("An experiment with one of its cohorts.")}export type Experiment = ${
      experiments
        .map(([name]) => `{ name: ${literal(name)}; cohort: Cohorts[${literal(name)}] }`)
        .join("\n| ") || "never"
    };`,
    alias(
      "Assignments",
      "A user's cohort, or `null` for none, by experiment.",
      "{ [E in ExperimentName]?: Cohorts[E] | null }",
    ),
    {
      kind: StructureKind.Interface,
      isExported: true,
      name: "Schema",
      docs: ["All of these types as one, for `Client<Schema>` and `User<Schema>`."],
      properties: Object.entries({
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
      }).map(([name, type]) => ({ name, type })),
    },
  ];
}

/** The compiled experiments as code, a line each. */
export function experimentsLiteral({ compiled }: Model): string {
  const lines = sortedEntries(compiled.experiments).map(
    ([name, experiment]) => `    ${literal(name)}: ${literal(experiment)},\n`,
  );
  return `{\n${lines.join("")}  }`;
}

function settingsDeclaration({ compiled }: Model, experimentsProperty: string): Declaration {
  const others = literal({ ...compiled, experiments: undefined }).slice(1, -1);
  const doc = docComment("The compiled settings, for `createClient` and `fromAssignments`.");
  const object = `{\n${others},\n${experimentsProperty} }`;
  const value = compiled.vwo ? `/* @__PURE__ */ withVwo<Schema>(${object})` : object;
  return `${doc}export const settings: expt.Settings<Schema> = ${value};`;
}

const GUARDS: Declaration[] = [
  {
    kind: StructureKind.Function,
    isExported: true,
    name: "isExperimentName",
    docs: ["Whether a value that arrived at run time names an experiment."],
    parameters: [{ name: "text", type: "unknown" }],
    returnType: "text is ExperimentName",
    statements:
      'return typeof text === "string" && Object.prototype.hasOwnProperty.call(settings.experiments, text);',
  },
  {
    kind: StructureKind.Function,
    isExported: true,
    name: "isCohort",
    docs: ["Whether a value that arrived at run time is a cohort of `experiment`."],
    typeParameters: OF_EXPERIMENT,
    parameters: [
      { name: "experiment", type: "E" },
      { name: "text", type: "unknown" },
    ],
    returnType: "text is Cohorts[E]",
    statements: [
      "const cohorts = settings.experiments[experiment]?.cohorts ?? [];",
      "return cohorts.some((cohort) => cohort.name === text);",
    ],
  },
];

export function declarations(model: Model, experimentsProperty: string): Declaration[] {
  return [
    "// Generated by expt-codegen. Do not edit: change the settings file and generate again.",
    {
      kind: StructureKind.ImportDeclaration,
      isTypeOnly: true,
      namespaceImport: "expt",
      moduleSpecifier: "@expt/runtime",
    },
    ...(model.compiled.vwo ? ['import { withVwo } from "@expt/runtime/vwo";'] : []),
    ...typeDeclarations(model),
    settingsDeclaration(model, experimentsProperty),
    ...GUARDS,
  ];
}
