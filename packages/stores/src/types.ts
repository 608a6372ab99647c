import type { AsyncStore, CacheOptions, SyncStore } from "@expt/runtime";

type Options = keyof CacheOptions | "canMerge";

type Complete<Store extends AsyncStore | SyncStore> = Pick<Store, Options> & Required<Omit<Store, Options>>;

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
