import type { AsyncStore, CacheOptions, SyncStore } from "@expt/runtime";

type Complete<Store extends AsyncStore | SyncStore> = CacheOptions &
  Required<Omit<Store, keyof CacheOptions>>;

/** An asynchronous store with every optional method. */
export type FullAsyncStore = Complete<AsyncStore> & {
  /** Erases a user's records. */
  deleteUser(userId: string): Promise<void>;
};

/** A synchronous store with every optional method. */
export type FullSyncStore = Complete<SyncStore> & {
  /** Erases a user's records. */
  deleteUser(userId: string): void;
};
