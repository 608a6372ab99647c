export { createRelay } from "./relay.js";
export { startServer } from "./server.js";

export type { Keys } from "./store/keys.js";
export type { RelayOptions } from "./relay.js";
export type {
  CohortResult,
  EarlyGoals,
  GoalResult,
  LeftOut,
  Metric,
  MetricResult,
  Results,
  SampleRatio,
  Segment,
  TimelinePoint,
  Verdict,
} from "./model/results.js";
export type { RunningServer, ServerOptions } from "./server.js";
