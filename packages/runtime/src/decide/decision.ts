import type { CompiledCohort } from "../model/compiled.js";
import type { CohortReason, NoCohortReason, Snapshot } from "../model/decision.js";
import type { Assignments } from "../model/schema.js";
import type { AssignmentRecord } from "../model/storage.js";
import type { Attributes } from "./attributes.js";
import type { Catalog } from "./catalog.js";

/** Everything that a decision may depend on. */
export interface Visitor {
  readonly catalog: Catalog;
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
