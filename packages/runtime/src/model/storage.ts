import type { CompiledSettings } from "./compiled.js";
import type { Split } from "./decision.js";

/** What a store remembers about one user in one experiment. */
export interface AssignmentRecord {
  userId: string;
  experiment: string;
  cohort: string;
  /** The run that the record belongs to. Without it, the record counts for every run. */
  salt?: string;
  /** The user has seen the experiment. */
  activated?: boolean;
  /** The exposure has been acknowledged. */
  delivered?: boolean;
  /** The call's `metaData`. Under its key `expt`, the runtime keeps notes of its own. */
  metaData?: object;
}

/** What the runtime keeps under `metaData.expt`, since stores drop fields that they do not know. */
export interface Notes {
  /** The split that placed the user, until the exposure, which needs it, is delivered. */
  split?: Split | undefined;
  /** The earlier id that the record came from, under which its events go on. */
  exposedAs?: string | undefined;
  /** The one user to whom the record has been carried over. */
  heir?: string | undefined;
  /** All the earlier ids that this experiment's records came from, in any run. */
  earlierIds?: string[] | undefined;
}

/** Fetched settings, kept for the next start. A store must hand back every field as it got it. */
export interface CachedSettings {
  sdkKey: string;
  settings: CompiledSettings;
  /** When the server last confirmed them, in milliseconds since 1970. */
  timestamp: number;
  /** A digest of the address and of the built-in settings that they were fetched beside. */
  source?: string;
  etag?: string;
}

export interface CacheOptions {
  /** How long cached settings stay good, in milliseconds. Default 7,200,000; at least 60,000. */
  ttl?: number | undefined;
  /** Use cached settings of any age, and never poll. */
  alwaysUseCachedSettings?: boolean | undefined;
}

type Found<T> = T | null | undefined;

/** Gives the record to write in place of the one that the store holds. It has no effects, and may be called again. */
export type MergeRecord = (held: AssignmentRecord) => AssignmentRecord;

interface StoreOptions extends CacheOptions {
  /**
   * Whether `set` takes `merge`. If it holds a record of that user and experiment, it then writes `merge(held)` in place
   * of `record`, with no other write in between. That keeps servers from undoing each other's writes. Default false.
   */
  canMerge?: boolean | undefined;
}

/** A store that answers at once. */
export interface SyncStore extends StoreOptions {
  get(userId: string, experiment: string): Found<AssignmentRecord>;
  set(record: AssignmentRecord, merge?: MergeRecord): void;
  getAll?(userId: string): AssignmentRecord[];
  getSettings?(sdkKey: string): Found<CachedSettings>;
  setSettings?(cached: CachedSettings): void;
}

/** A store that answers with promises. Read it through `loadUser` or `returnPromiseFor`. */
export interface AsyncStore extends StoreOptions {
  get(userId: string, experiment: string): Promise<Found<AssignmentRecord>>;
  set(record: AssignmentRecord, merge?: MergeRecord): Promise<unknown>;
  getAll?(userId: string): Promise<AssignmentRecord[]>;
  getSettings?(sdkKey: string): Promise<Found<CachedSettings>>;
  setSettings?(cached: CachedSettings): Promise<unknown>;
}

export type StoreAnswer = Found<AssignmentRecord> | PromiseLike<Found<AssignmentRecord>>;

/** A store of either kind. What `get` returns tells which. */
export interface Store<Answer extends StoreAnswer = StoreAnswer> extends StoreOptions {
  get(userId: string, experiment: string): Answer;
  set(record: AssignmentRecord, merge?: MergeRecord): unknown;
  getAll?(userId: string): AssignmentRecord[] | PromiseLike<AssignmentRecord[]>;
  getSettings?(sdkKey: string): Found<CachedSettings> | PromiseLike<Found<CachedSettings>>;
  setSettings?(cached: CachedSettings): unknown;
}

/** The part of the Web Storage interface that the runtime uses. */
export interface WebStorage {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
  /** For `setConsent(false)`. Without it the entry is emptied. */
  removeItem?(key: string): void;
}

export interface ClientStorageOptions extends CacheOptions {
  /** Default `"expt_data"`. */
  key?: string | undefined;
  /** Default `localStorage`, in browsers. */
  provider?: WebStorage | undefined;
  /** Never touch the browser's storage. */
  isDisabled?: boolean | undefined;
}
