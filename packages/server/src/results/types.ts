import type { LeftOut } from "./participants.js";

export interface GoalResult {
  /** Users who reached the goal. */
  conversions: number;
  /** `null` without users. */
  rate: number | null;
  value: number;
  valuePerUser: number | null;
  /** The rate's change relative to the control: 0.1 is 10% more. `null` for the control, or where it has no conversions. */
  lift: number | null;
  /** An always-valid 95% interval for `lift`. `null` until it has two ends. */
  interval: [number, number] | null;
  /** Set once the interval leaves out zero. */
  outcome: "better" | "worse" | null;
}

export interface CohortResult {
  name: string;
  users: number;
  goals: Record<string, GoalResult>;
}

/** The test of whether users fell into cohorts as the splits say. */
export interface SampleRatio {
  p: number;
  alarm: boolean;
}

export interface Comparison {
  /** The control is first. */
  cohorts: CohortResult[];
  srm: SampleRatio;
}

export interface Segment extends Comparison {
  /** `null` for users without one. */
  value: string | null;
}

/** Totals up to `time`. */
export interface TimelinePoint {
  time: number;
  cohorts: { name: string; users: number; conversions: Record<string, number> }[];
}

export interface Verdict {
  kind: "no-data" | "no-comparison" | "mismatch" | "too-early" | "winner" | "control-wins";
  winner: string | null;
  headline: string;
  detail: string;
}

/** The answer of `GET /v1/results/{experiment}`. */
export interface Results extends Comparison {
  experiment: string;
  salt: string;
  /** `removed`: the current settings no longer have this run. `unpublished`: none ever had. */
  status: "draft" | "running" | "paused" | "finished" | "removed" | "unpublished";
  /** The first decides the verdict. */
  goals: string[];
  verdict: Verdict;
  leftOut: LeftOut;
  /** How many different splits the users met. */
  splits: number;
  timeline: TimelinePoint[];
  /** What `by` may be. */
  dimensions: string[];
  /** The salts that have events, newest first. */
  runs: string[];
  by?: string;
  segments?: Segment[];
  /** The server's `--notice`. */
  notice?: string;
}
