import type { ByName, Json, Scalar } from "./json.js";
import type { VwoAccount, VwoCampaign } from "./vwo.js";

export type { ByName, Json, Scalar };

/** The compiled settings, format 1: what `expt-codegen` writes and the runtime reads. Defaults are left out. */
export interface CompiledSettings {
  readonly format: 1;
  readonly attributes?: ByName<CompiledAttribute>;
  readonly audiences?: ByName<Condition>;
  readonly groups?: ByName<readonly string[]>;
  /** The names of the shared goals, which are sent without an experiment. */
  readonly goals?: readonly string[];
  readonly experiments: ByName<CompiledExperiment>;
  readonly vwo?: VwoAccount;
}

export interface CompiledAttribute {
  readonly type: AttributeType;
  readonly ignoreCase?: boolean;
  readonly report?: boolean;
}

export interface CompiledExperiment {
  /** Left out for `ab`. */
  readonly type?: "feature-test" | "rollout";
  /** Left out where it is the experiment's name. */
  readonly salt?: string;
  /** Left out for `running`. */
  readonly status?: "draft" | "paused" | "finished";
  readonly winner?: string;
  readonly cohorts: readonly CompiledCohort[];
  readonly audience?: Condition;
  readonly recheckAudience?: boolean;
  readonly whitelist?: readonly CompiledWhitelistEntry[];
  readonly goals?: readonly string[];
  readonly variables?: ByName<CompiledVariable>;
  /** The experiment's share of its group. */
  readonly group?: { readonly name: string; readonly buckets: readonly BucketRange[] };
  /** The attribute that stands in for the user id. */
  readonly bucketBy?: string;
  /** By experiment, the cohorts of which a user must have one. */
  readonly requires?: ByName<readonly string[]>;
  readonly needs?: Needed;
  readonly vwo?: VwoCampaign;
}

/** An experiment with rules that some runtimes lack says "paused", which all obey, and has its true status here. */
export interface Needed {
  /** The names of the fields that hold those rules. */
  readonly features: readonly string[];
  readonly status: "running" | "draft" | "paused" | "finished";
}

export interface CompiledCohort {
  readonly name: string;
  readonly buckets: readonly BucketRange[];
  readonly enabled?: boolean;
  readonly variables?: ByName<Json>;
}

export interface CompiledWhitelistEntry {
  readonly cohort: string;
  /** Salted digests, never the ids. */
  readonly users?: readonly string[];
  readonly when?: Condition;
}

export interface CompiledVariable {
  readonly default: Json;
  readonly shape: Shape;
}

/** A variable's type: each key is a kind of value that it allows. A shape without keys allows any JSON. */
export interface Shape {
  readonly string?: true;
  readonly number?: true;
  readonly boolean?: true;
  readonly null?: true;
  /** The property may be missing. */
  readonly undefined?: true;
  readonly array?: Shape;
  readonly object?: ByName<Shape>;
}

/** A string names an entry of `audiences`. */
export type Condition =
  | string
  | { readonly all: readonly Condition[] }
  | { readonly any: readonly Condition[] }
  | { readonly not: Condition }
  | AttributeTest;

export interface AttributeTest {
  readonly attribute: string;
  readonly operator: Operator;
  readonly value: Scalar | readonly Scalar[];
}

export type Operator =
  | "eq"
  | "ne"
  | "in"
  | "notIn"
  | "exists"
  | "contains"
  | "startsWith"
  | "endsWith"
  | "matches"
  | "gt"
  | "gte"
  | "lt"
  | "lte";

export type AttributeType = "string" | "number" | "boolean" | "version";

/** The first and the last bucket, both included. */
export type BucketRange = readonly [number, number];
