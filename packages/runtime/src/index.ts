export { createClient } from "./client/create-client.js";
export { fromAssignments } from "./client/from-assignments.js";
export { memoryStorage } from "./storage/memory-storage.js";

export type { Client, ClientMode } from "./client/client-types.js";
export type { Exposure, FromAssignmentsOptions } from "./client/from-assignments.js";
export type { CallOptions, ClientOptions, GoalOptions, ReturnPromiseFor } from "./client/options.js";
export type { CohortReader, User } from "./client/user-types.js";
export type { BatchOptions } from "./events/queue.js";
export type { CompiledSettings, Json } from "./model/compiled.js";
export type { Explanation, Reason, Snapshot, Split } from "./model/decision.js";
export type { ExposureEvent, ExptEvent, GoalEvent } from "./model/events.js";
export type { LogCode, LogEntry, Logger, LogLevel } from "./model/log.js";
export type {
  Assignments,
  CohortArg,
  FeatureArg,
  GoalArg,
  Schema,
  Settings,
  UserId,
  VariableName,
  VariableValue,
} from "./model/schema.js";
export type {
  AssignmentRecord,
  AsyncStore,
  CachedSettings,
  CacheOptions,
  ClientStorageOptions,
  Store,
  SyncStore,
  WebStorage,
} from "./model/storage.js";
export type { MemoryStorage, MemoryStorageOptions } from "./storage/memory-storage.js";

// The parts that the types above are made of. With `declaration`, the compiler must be able to name them
// in an app that exports something like `client.forUser`.
export type {
  CohortCall,
  FeatureCall,
  GoalCall,
  SyncMode,
  UserCall,
  VariableCall,
} from "./client/client-types.js";
export type { OneCallMethod } from "./client/options.js";
export type { Preview } from "./client/user-types.js";
export type {
  AttributeTest,
  AttributeType,
  BucketRange,
  ByName,
  CompiledAttribute,
  CompiledCohort,
  CompiledExperiment,
  CompiledVariable,
  CompiledWhitelistEntry,
  Condition,
  Operator,
  Scalar,
  Shape,
} from "./model/compiled.js";
export type { CohortReason, NoCohortReason, Outcome } from "./model/decision.js";
export type { AllNeeds, AttributesArg, GoalOf, Needs, SomeAttributes } from "./model/schema.js";
export type { StoreAnswer } from "./model/storage.js";
export type { VwoAccount, VwoBucketing, VwoCampaign, VwoGroup, VwoSegment } from "./model/vwo.js";
