import type { Strata } from "./counts.js";
import type { Run } from "./events.js";
import type { LeftOut, Metric } from "./results.js";

export const AGENT_TRAITS = ["browser", "system", "device"] as const;

export interface Dimension {
  name: string;
  kind: "agent" | "text" | "text-of-any-case" | "number";
}

/** The shared goals to join to a run's exposures. */
export interface SharedPlan {
  goals: readonly string[];
  /** The attribute that the experiment is bucketed by, or empty for the user id. */
  bucketBy: string;
}

/** What to count. */
export interface TallyPlan {
  cohorts: readonly string[];
  goals: readonly string[];
  metrics: readonly Metric[];
  /** The place of the metric that is also counted over time, or -1. */
  deciding: number;
  /** Stands in where an exposure has no split. */
  split: string | null;
  by: Dimension | undefined;
  now: number;
  /** The moment as of which the run is read, if that is not now. Later events do not count. */
  asOf: number | null;
  /** The periods in which the run was stopped. The last has no end if it still is. */
  stops: readonly { from: number; to: number | null }[];
  /** For each external goal, the time of its newest event. No window on it closes later. */
  completeUntil: Record<string, number>;
  /** Missing unless some of the run's goals have shared events. */
  shared: SharedPlan | undefined;
}

/** The facts of a run. Nothing here is judged. */
export interface Tally {
  /** The planned names, and then any others that events brought. */
  cohorts: string[];
  goals: string[];
  overall: Strata;
  /** Ranges come in ascending order, and other segments in none. */
  segments: { value: string | null; strata: Strata }[];
  hasRanges: boolean;
  periods: Period[];
  leftOut: LeftOut;
  /** The time of the first exposure. */
  since: number | undefined;
}

/** What was added to the counts in the time up to `end`. Of the metrics, it has only the deciding one. */
export interface Period {
  end: number;
  strata: Strata;
}

export type Count = (run: Run, plan: TallyPlan) => Promise<Tally>;
