import type { Strata } from "./counts.js";
import type { Run } from "./events.js";
import type { LeftOut, Metric } from "./results.js";

export const AGENT_TRAITS = ["browser", "system", "device"] as const;

export interface Dimension {
  name: string;
  kind: "agent" | "text" | "text-of-any-case" | "number";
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
  /** Tells whose window is over. */
  now: number;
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
