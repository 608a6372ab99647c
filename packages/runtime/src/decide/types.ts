import type {
  BucketRange,
  CompiledCohort,
  CompiledExperiment,
  CompiledSettings,
  Json,
} from "../model/compiled.js";
import type { CohortReason, NoCohortReason, Snapshot, Split } from "../model/decision.js";
import type { Assignments } from "../model/schema.js";
import type { AssignmentRecord } from "../model/storage.js";
import type { Log } from "../support/log.js";
import type { Attributes } from "./attributes.js";
import type { Predicate } from "./condition.js";
import type { PrefixHash } from "./hash.js";

// What a decision is made of. These types refer to one another, so they share a file.

export type Decision =
  | { readonly cohort: CompiledCohort; readonly reason: CohortReason }
  | { readonly cohort: null; readonly reason: NoCohortReason };

export const none = (reason: NoCohortReason): Decision => ({ cohort: null, reason });

/**
 * What the decision is for. Without their effects, `preview` answers as `activate` does, and `explain` as `read`.
 * `keep` answers as `preview` does, and stores as `read` does.
 */
export type Purpose = "activate" | "preview" | "keep" | "read" | "explain" | "goal";

/** What a client asks of all its decisions. */
export interface Policy {
  readonly overrides?: Assignments | undefined;
  requireActivation?: boolean | undefined;
}

/** Everything that a decision may depend on. */
export interface Visitor {
  readonly catalog: Catalog;
  readonly core: Policy;
  /** Missing if the caller's id is not valid. */
  readonly id: string | undefined;
  /** It has no options, overrides or store. */
  readonly isPlain: boolean;
  readonly attributes: Attributes;
  readonly options: {
    readonly overrides?: Assignments | undefined;
    readonly snapshot?: Snapshot | undefined;
    readonly variationTargetingVariables?: Attributes | undefined;
  };
  readonly records: Records | undefined;
}

/** One user's stored records. */
export interface Records {
  get(experiment: string): AssignmentRecord | undefined;
  /** The record for a running experiment, if it still counts. */
  usable(experiment: string): AssignmentRecord | undefined;
  /** Whether the user has a usable record in another member of the experiment's group. */
  isInRival(experiment: string): boolean;
}

/** One revision of the settings, as this build sees it. It never changes. */
export interface Catalog {
  readonly built: CompiledSettings;
  readonly live: CompiledSettings;
  /** The experiments in use so far. Each is prepared at its first use, so that start-up costs nothing. */
  readonly prepared: Map<string, Experiment>;
  readonly prepare: (name: string) => Experiment | undefined;
  // The rest comes with fetched settings, so that a client that fetches none does not bundle it.
  /** When the server last confirmed them. */
  readonly time?: number;
  /** Whether a snapshot with this time comes from later settings. */
  isOlderThan?(time: number | undefined): boolean;
  /** The value if it still has the type that the build knows, else the build's default. */
  fitted?(value: Json, experiment: string, variable: string, log: Log): Json;
}

/** An experiment made ready for deciding: hashes begun, conditions compiled, every field present. */
export interface Experiment {
  readonly name: string;
  /** As it runs now: the fetched version, else the built one. */
  readonly live: CompiledExperiment;
  /** Missing while it is running. */
  readonly status: CompiledExperiment["status"];
  /** It is running, and has no whitelist or group. */
  readonly isPlain: boolean;
  readonly salt: string;
  readonly saltHash: PrefixHash;
  /** Only the cohorts that the build knows. */
  readonly cohorts: ReadonlyMap<string, CompiledCohort>;
  /** The first bucket of each stretch after the first, ascending. */
  readonly edges: readonly number[];
  /** The decision for each stretch of buckets. */
  readonly stretches: readonly Decision[];
  readonly split: Split;
  readonly audience: Predicate | undefined;
  /** Names the cohort that the visitor is forced into, if any. */
  readonly whitelist: ((visitor: Visitor, userId: string) => string | undefined) | undefined;
  readonly group: { readonly saltHash: PrefixHash; readonly buckets: readonly BucketRange[] } | undefined;
  /** Set where fetched settings lack it. */
  fault?: "not-published";
  // The rest is set by an engine, each in place of the core's own.
  draw?(visitor: Visitor, userId: string): Decision;
  bucket?(visitor: Visitor): number | null;
  /** Decides, and does what the decision calls for. */
  consult?(visitor: Visitor, purpose: Purpose, goal?: string, goalOptions?: object): Decision;
}

/** Rules that few settings use. They travel in `settings.engine`, so that other apps do not bundle them. */
export interface Engine {
  /** Gives the experiment as it is, unless it has such rules. */
  prepare(native: Experiment, live: CompiledSettings): Experiment;
  /** Gives the client as it is to be, once its parts have started. */
  finish<Client>(client: Client, core: object, options: object): Client;
}
