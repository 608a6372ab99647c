/** The waiting events, as a host sees them. The host decides when they are sent. */
export interface Delivery {
  hasEvents(): boolean;
  /** When the oldest batch should go. It is `Infinity` while there is none, or while that batch is under way. */
  dueAt(): number;
  sendOldest(): void;
  /** Sends until all events so far are settled, or the deadline has come. */
  drain(deadline: number): Promise<void>;
  /** Sees to it that the waiting events are sent before the page closes or the script ends. */
  sendBeforeExit(hasNewEvent?: boolean): void;
}

/** Hears of all that can make a delivery due. */
export interface Scheduler {
  onEvent(): void;
  /** A request has ended, or the client has closed. */
  onProgress(): void;
  /** The app has called the client. */
  onUse?: (() => void) | undefined;
}

type Wait = () => Promise<void>;

/**
 * All that depends on whether timers and requests outlive the app's request that began them.
 * `long-lived.ts` implements it for pages and processes, and `per-request.ts` for Workers and serverless functions.
 */
export interface Lifetime {
  /** How many batches of events may be under way at once. */
  readonly parallelBatches: number;
  /** For how many milliseconds from its start a caller relies on a request that another caller began. */
  readonly sharedRequestWait: number;
  /** Starts work while the client is being made, where that is allowed. The first use must start it otherwise. */
  atCreation(start: () => void): void;
  /** Runs a function later, where timers run in the background. Returns the way to cancel that. */
  later(delay: number, run: () => void): () => void;
  /** Asks the platform to let background work finish. */
  keepAlive(work: Promise<unknown>): void;
  /** Begins to watch work, which must not reject, for `isAlive` and `waitWhileAlive`. */
  watch(work: Promise<unknown>, timeout: number): void;
  /** Waits for background work only where it would die unless the caller waited. */
  waitUnlessKeptAlive(wait: Wait): Promise<void> | void;
  /** Waits for another caller's request before this caller makes its own, where callers take turns. */
  waitForTurn(wait: Wait): Promise<void> | void;
  /** Rejects if the reply to a request takes too long. */
  limitRequest<T>(reply: Promise<T>, hasEvents: boolean): Promise<T>;
  /** Adds a request to those that `close` aborts, where one caller is allowed to abort another's. */
  abortOnClose(controller: AbortController, underWay: Set<AbortController>): void;
  schedule(delivery: Delivery): Scheduler;
}
