import type { CompiledSettings, Json, Scalar } from "./compiled.js";

/**
 * The types of one settings file. The generated file fills this in; as it stands here, it describes
 * settings that were read from plain JSON.
 *
 * The unions arrive ready-made because the compiler works `keyof` out anew at every call, which
 * is slow over thousands of experiments.
 */
export interface Schema {
  experiment: string;
  feature: string;
  goal: string;
  /** The goals that are sent without an experiment. Only settings that have some declare it. */
  sharedGoal?: string;
  pair: { name: string; cohort: string };
  cohorts: Record<string, string>;
  goals: object;
  variables: object;
  attributes: object;
  /** By experiment, the attributes that its audience cannot do without. */
  needs: object;
  /** The same for all experiments together. */
  needed: string;
}

/** Compiled settings that carry their types, as the generated file exports them. */
export interface Settings<S extends Schema = Schema> extends CompiledSettings {
  /** Exists for the compiler only. */
  readonly "~types"?: S;
  /** The code that only some settings need, set by `withVwo` and `withRules`. */
  readonly engine?: object;
}

type IfTyped<S extends Schema, Typed, Untyped> = string extends S["experiment"] ? Untyped : Typed;

type Lookup<Table, Key extends string, Missing = never> = Key extends unknown
  ? Table extends Record<Key, infer Value>
    ? Value
    : Missing
  : never;

type OrSay<T, Sentence> = [T] extends [never] ? Sentence : T;

/** What every function in a union accepts. Over a union of experiments, this intersects their names. */
type AcceptedByAll<Functions> = [Functions] extends [(value: infer Common extends string) => void]
  ? Common
  : never;

/** A cohort of experiment `E`. If `E` is a union, a cohort that all its members have. */
export type CohortArg<Cohorts extends Schema["cohorts"], E extends string> = OrSay<
  AcceptedByAll<E extends unknown ? (cohort: Cohorts[E]) => void : never>,
  "these experiments have no cohort in common"
>;

/** A goal of experiment `E`. If `E` is a union, a goal that all its members have. */
export type GoalArg<S extends Schema, E extends string> = IfTyped<
  S,
  OrSay<
    AcceptedByAll<E extends unknown ? (goal: Lookup<S["goals"], E>) => void : never>,
    "this experiment has no goals"
  >,
  string
>;

export type GoalOf<S extends Schema, E extends string> = IfTyped<S, Lookup<S["goals"], E>, string>;

/** The name of a shared goal, or `never` where the settings have none. */
export type SharedGoalOf<S extends Schema> = S extends { sharedGoal: infer Goal extends string }
  ? Goal
  : never;

/**
 * A member called `Name` that is required where the settings have shared goals, and optional elsewhere. It takes that
 * from `sharedGoal`, since a generic interface or class could not extend a conditional type.
 */
export type RequiredWithSharedGoals<S extends Schema, Name extends string, Member> = {
  [Key in keyof Pick<S & Pick<Schema, "sharedGoal">, "sharedGoal"> as Name]: Member;
};

/** The ids of a user's accounts, by the attribute that experiments are bucketed by. */
export type AccountIds<S extends Schema> = string extends keyof S["attributes"]
  ? Record<string, never>
  : { [Attribute in keyof S["attributes"]]?: UserId | null | undefined };

/** The name of a variable of experiment `E`. */
export type VariableName<S extends Schema, E extends string> = IfTyped<
  S,
  OrSay<keyof Lookup<S["variables"], E, object>, "this experiment has no variables">,
  string
> &
  string;

/** The type of variable `V` of experiment `E`. */
export type VariableValue<S extends Schema, E extends string, V extends string> = IfTyped<
  S,
  V extends keyof Lookup<S["variables"], E> ? Lookup<S["variables"], E>[V] : never,
  Json
>;

export type FeatureArg<S extends Schema> = OrSay<
  S["feature"],
  'no experiment has the type "feature-test" or "rollout"'
>;

/** The attributes that a call about experiment `E` must bring. */
export type Needs<S extends Schema, E extends string> = [S["needed"]] extends [never]
  ? never
  : Lookup<S["needs"], E> & string;

/** The attributes that `forUser` must bring. */
export type AllNeeds<S extends Schema> = IfTyped<S, S["needed"], never>;

export type SomeAttributes<S extends Schema> = IfTyped<
  S,
  Partial<S["attributes"]>,
  Record<string, Scalar | null | undefined>
>;

/** The declared attributes, with those in `Needed` required. */
export type AttributesArg<S extends Schema, Needed extends string> = [Needed] extends [never]
  ? SomeAttributes<S> | undefined
  : SomeAttributes<S> & Pick<S["attributes"], Needed & keyof S["attributes"]>;

/** A cohort, or `null` for none, by experiment. */
export type Assignments<S extends Schema = Schema> = { [E in S["experiment"]]?: S["cohorts"][E] | null };

/** Non-empty text, a safe integer or a bigint. `7` and `"7"` are one user. */
export type UserId = string | number | bigint;
