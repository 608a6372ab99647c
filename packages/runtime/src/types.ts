// The public types, which both entry points export.
export type { Client, ClientMode } from "./core/client-types.js";
export type { Exposure, FromAssignmentsOptions } from "./core/from-assignments.js";
export type { ClientOptions } from "./client/options.js";
export type { AwaitConsentOptions } from "./consent/consent.js";
export type { CoreOptions, CorePart } from "./core/create-core.js";
export type {
  CallOptions,
  CommonOptions,
  GoalOptions,
  ReturnPromiseFor,
  SnapshotOptions,
  TrackOptions,
} from "./core/options.js";
export type { CohortReader, User } from "./core/user-types.js";
export type { BatchOptions, SendEventsOptions } from "./events/send-events.js";
export type { CompiledSettings, Json } from "./model/compiled.js";
export type { Explanation, Reason, Snapshot, Split } from "./model/decision.js";
export type { ExposureEvent, ExptEvent, GoalEvent, SharedGoalEvent } from "./model/events.js";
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
  MergeRecord,
  Store,
  SyncStore,
  WebStorage,
} from "./model/storage.js";
export type { FollowSettingsOptions } from "./remote/follow-settings.js";
export type { MemoryStorage, MemoryStorageOptions } from "./storage/memory-storage.js";
export type { RememberOptions } from "./storage/remember.js";

// The parts that the types above are made of. With `declaration`, the compiler must be able to name them
// in an app that exports something like `client.forUser`.
export type {
  CohortCall,
  FeatureCall,
  GoalCall,
  IsAsync,
  SharedGoalCall,
  SharedGoalTracker,
  SyncMode,
  UserCall,
  VariableCall,
} from "./core/client-types.js";
export type { OneCallMethod } from "./core/options.js";
export type { Preview } from "./core/user-types.js";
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
  Needed,
  Operator,
  Scalar,
  Shape,
} from "./model/compiled.js";
export type { CohortReason, NoCohortReason, Outcome } from "./model/decision.js";
export type {
  AccountIds,
  AllNeeds,
  AttributesArg,
  GoalOf,
  Needs,
  RequiredWithSharedGoals,
  SharedGoalOf,
  SomeAttributes,
} from "./model/schema.js";
export type { StoreAnswer } from "./model/storage.js";
export type { VwoAccount, VwoBucketing, VwoCampaign, VwoGroup, VwoSegment } from "./model/vwo.js";
