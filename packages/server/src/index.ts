export { createRelay } from "./relay.js";
export { startServer } from "./server.js";

export type { Keys } from "./store/keys.js";
export type { RelayOptions } from "./relay.js";
export type {
  CohortResult,
  DecisionDate,
  EarlyGoals,
  GoalNotice,
  GoalResult,
  LeftOut,
  Metric,
  MetricResult,
  Results,
  SampleRatio,
  Segment,
  SignIns,
  Stop,
  TimelinePoint,
  Verdict,
} from "./model/results.js";
export type { RunningServer, ServerOptions } from "./server.js";
