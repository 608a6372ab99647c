/** What is measured, with every default filled in. The optional fields are there only where the settings have them. */
export interface Metric {
  name: string;
  goal: string;
  measure: "conversion" | "sum" | "count";
  better: "higher" | "lower";
  cap: number | null;
  windowDays: number | null;
  /** Makes it a ratio: the cohort's total over its number of events of this goal. */
  per?: string;
  /** Goals count only from so long after the first exposure. */
  afterDays?: number;
  /** Only events with at least this value count. */
  minValue?: number;
  /** Variance is reduced (CUPED) by the same measure over so many days before the first exposure. */
  baselineDays?: number;
  /** How many percent worse is tolerable, where this experiment has a guardrail on it. */
  guardrail: number | null;
}

export interface MetricResult {
  /** Those whose window is over. */
  users: number;
  /** Users who are left out because stops took 1% of their window or more. Missing if there are none. */
  interrupted?: number;
  /** Per user, or for a ratio per event. `null` without any. A baseline does not adjust it. */
  mean: number | null;
  /** The mean's change relative to the control, whichever way is better. `null` for the control, where its mean is not positive, or where the cohort's is negative. */
  lift: number | null;
  /** A 95% confidence interval for `lift`, which holds however often you look. `null` until the data carry one. */
  interval: [number, number] | null;
  /** With a baseline, the share of the variance that it removed, from 0 to 1. */
  varianceRemoved?: number;
  /** Set where there are enough users, but the cohort's or the control's mean is not positive, so that there is no relative change to judge. */
  cannotJudge?: "not-positive";
  /** It follows the metric's `better`. */
  outcome: "better" | "worse" | null;
  /** Where the metric has a guardrail, in every cohort but the control. */
  guardrail?: "passed" | "failed" | "unknown";
}

export interface LeftOut {
  /** Users whose cohort a whitelist chose. */
  forced: number;
  /** Users who are known only from a crawler's visits. */
  crawlers: number;
  /** Users with exposures in more than one cohort. They do count, in the first. */
  multipleCohorts: number;
  /** Goal events from before the user's first exposure. */
  goalsBeforeExposure: number;
  /** Goal events of users who have no exposure. */
  goalsWithoutExposure: number;
  /** Users with a cohort or split past the limits on how many there may be. */
  overLimit: number;
  /** Events from after `asOf`. */
  afterStop: number;
}

/** Goals from before the exposure, which no cohort should have more of. */
export interface EarlyGoals {
  /** By cohort, the users who have one. */
  users: Record<string, number>;
  /** The cohorts differ by more than chance. */
  alarm: boolean;
}

/** Existing customers who signed in during the run. A sign-in makes their shared goals visible, whatever the cohort did to them. */
export interface SignIns {
  /** By cohort, the users who were linked, after their exposure, to an id with goals from before it. */
  users: Record<string, number>;
  /** The cohorts differ by more than chance. */
  alarm: boolean;
}

/** A period in which a run admitted nobody. Times are in milliseconds since 1970. */
export interface Stop {
  from: number;
  /** `null` while it lasts. */
  to: number | null;
  /** The last reason, if there were several in a row. `required`: an experiment that this one requires admitted nobody. */
  reason: "paused" | "finished" | "draft" | "removed" | "required";
  /** With the reason `required`, that experiment. */
  by?: string;
}

/** Something about a goal's events that bears on the results. */
export interface GoalNotice {
  goal: string;
  /**
   * `external`: windows close only up to `time`, the goal's newest event, or not at all while that is `null`.
   * `began-late`: the run had many users by `time`, and none of them had reached the goal.
   * `no-account`: the goal arrived without the attribute that the experiment is bucketed by, most recently at `time`.
   * `no-user`: the same, where the experiment is bucketed by user and the goal named only an account.
   */
  kind: "external" | "began-late" | "no-account" | "no-user";
  time: number | null;
}

/** The date of a run's final reading, and what has become of it. */
export interface DecisionDate {
  /** In milliseconds since 1970. */
  time: number;
  /**
   * `waiting`: it has not come yet. `awaiting-events`: it has, but an external goal has no event from after it yet.
   * `final`: these results are the final reading. `ignored`: it was first published after the run had 100 users.
   * `before-start`: the run's first user came after it.
   * `withdrawn`: it was moved or removed before it came. `missed`: the run was stopped when it came.
   */
  status: "waiting" | "awaiting-events" | "final" | "ignored" | "before-start" | "withdrawn" | "missed";
  /** While it is `waiting`: whether it will bring enough users whose windows are over, at the pace so far. `null` until the data tell. */
  willSuffice: boolean | null;
}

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
  metrics: Record<string, MetricResult>;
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

/** Totals up to `time`. `lift` and `interval` are those of the deciding metric, as they stood then. */
export interface TimelinePoint {
  time: number;
  cohorts: ({ name: string; users: number; conversions: Record<string, number> } & Pick<
    MetricResult,
    "lift" | "interval"
  >)[];
}

export interface Verdict {
  kind: "no-data" | "no-comparison" | "mismatch" | "too-early" | "winner" | "control-wins";
  /** Why the control wins. */
  reason?: "harmful" | "worse" | "no-difference";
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
  /** Since when a pause made on the server has held it, in milliseconds since 1970. */
  pausedSince: number | null;
  /** `null` for a run that has never had one. */
  decideAt: DecisionDate | null;
  /** The moment as of which the run is read: its stop, or its `decideAt`. `null` while results go on changing with time. */
  asOf: number | null;
  /** In order. */
  stops: Stop[];
  /** The run is stopped, and the metrics or rules of its verdict have been changed since. */
  rulesChanged: boolean;
  /** The cohort that everybody got when the experiment was finished. */
  shipped: string | null;
  /** The attribute that stands in for the user id. */
  bucketBy: string | null;
  goalNotices: GoalNotice[];
  /** Those of the settings, and then any others that events brought. */
  goals: string[];
  metrics: Metric[];
  /** The metric that the verdict goes by. */
  decideBy: string | null;
  /** The smallest improvement worth having, in percent. */
  minimumLift: number | null;
  /** An estimate of the users still to come before `minimumLift`, else 5%, could be found and every guardrail passed. */
  needed: number | null;
  /** The days that those users, and their windows, would take at the pace so far. */
  daysLeft: number | null;
  /** The same two for a cohort that is better already, and waits only for its guardrails. */
  leader: Pick<Results, "needed" | "daysLeft"> | null;
  earlyGoals: EarlyGoals;
  signIns: SignIns;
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
