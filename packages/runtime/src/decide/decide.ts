import type { CompiledCohort } from "../model/compiled.js";
import type { CohortReason, NoCohortReason, Reason, Snapshot } from "../model/decision.js";
import type { Assignments } from "../model/schema.js";
import type { AssignmentRecord } from "../model/storage.js";
import { own } from "../support/values.js";
import type { Attributes } from "./attributes.js";
import { bucketOf, inRanges } from "./bucket.js";
import { type Catalog, rivalsOf } from "./catalog.js";
import { type Experiment, isUsable } from "./experiment.js";

/** Everything that a decision may depend on. */
export interface Visitor {
  readonly catalog: Catalog;
  /** Missing if the caller's id is not valid. */
  readonly id: string | undefined;
  readonly attributes: Attributes;
  readonly options: {
    readonly overrides?: Assignments | undefined;
    readonly snapshot?: Snapshot | undefined;
    readonly variationTargetingVariables?: Attributes | undefined;
  };
  readonly policy: {
    readonly overrides?: Assignments | undefined;
    readonly requireActivation?: boolean | undefined;
  };
  readonly records: { get(experiment: string): AssignmentRecord | undefined } | undefined;
}

/** What the decision is for. Without their effects, `preview` answers as `activate` does, and `explain` as `read`. */
export type Purpose = "activate" | "preview" | "read" | "explain" | "goal";

export type Decision =
  | { readonly cohort: CompiledCohort; readonly reason: CohortReason }
  | { readonly cohort: null; readonly reason: NoCohortReason };

export const none = (reason: NoCohortReason): Decision => ({ cohort: null, reason });

/** Results never leave the generated types: a cohort that the build does not know becomes none. */
export function named(experiment: Experiment, name: string | null, reason: Reason): Decision {
  if (name === null) return none(reason as NoCohortReason);
  const cohort = experiment.cohorts.get(name);
  return cohort ? { cohort, reason: reason as CohortReason } : none("unknown-cohort");
}

/** The decision. The first rule that applies wins, in the order of the table in docs/deciding.md. */
export function decide(experiment: Experiment | undefined, visitor: Visitor, purpose: Purpose): Decision {
  if (experiment === undefined) return none("unknown-experiment");
  const { id, options, policy } = visitor;
  if (id === undefined) return none("invalid-user");
  const { name, status, live } = experiment;

  let override = options.overrides?.[name];
  if (override === undefined) override = policy.overrides?.[name];
  if (override !== undefined) return named(experiment, override, "override");

  if (status === "paused") return none("not-running");

  const repeated = options.snapshot?.[name];
  if (repeated?.reason) return named(experiment, repeated.cohort, repeated.reason);

  const forced = status === "finished" ? undefined : experiment.whitelist?.(visitor, id);
  if (forced !== undefined) return named(experiment, forced, "whitelist");

  if (status === "draft") return none("not-running");

  const record = status === "running" ? usableRecord(visitor, name) : undefined;
  const staysIn =
    record !== undefined && (live.recheckAudience === false || (purpose === "goal" && record.activated));
  if (!staysIn && experiment.audience?.(visitor.attributes) === false) return none("audience");

  if (status === "finished") return named(experiment, live.winner!, "winner");

  if (policy.requireActivation && purpose !== "activate" && purpose !== "preview" && !record?.activated) {
    return none("not-activated");
  }

  if (record !== undefined) return named(experiment, record.cohort, "stored");

  if (experiment.group !== undefined && !belongsInGroup(experiment, visitor, id)) return none("group");

  return byBucket(experiment, bucketOf(experiment.saltHash, id));
}

/** The visitor's record for a running experiment, if it still counts. */
export function usableRecord({ catalog, records }: Visitor, name: string): AssignmentRecord | undefined {
  if (records === undefined) return undefined;
  const live = own(catalog.live.experiments, name);
  const record = live && !live.status ? records.get(name) : undefined;
  return isUsable(record, name, live!) ? record : undefined;
}

function belongsInGroup({ name, group }: Experiment, visitor: Visitor, id: string): boolean {
  return (
    inRanges(group!.buckets, bucketOf(group!.saltHash, id)) &&
    !(visitor.records && rivalsOf(visitor.catalog, name).some((rival) => usableRecord(visitor, rival)))
  );
}

function byBucket({ ranges }: Experiment, bucket: number): Decision {
  // Old builds that fed only the cohorts they know would bias the comparison, so they sit it out.
  if (ranges === undefined) return none("unknown-cohort");
  for (let index = 0; index < ranges.length; index++) {
    const range = ranges[index]!;
    if (bucket <= range.last && bucket >= range.first) return { cohort: range.cohort, reason: "bucketed" };
  }
  return none("traffic");
}
