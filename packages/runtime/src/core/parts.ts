import type { Records, Visitor } from "../decide/types.js";
import type { Split } from "../model/decision.js";
import type { SentEvent } from "../model/events.js";
import type { AssignmentRecord, Notes, Store } from "../model/storage.js";
import type { CallOptions } from "./options.js";

// All that the core knows of its parts. Nothing in them throws or rejects.

/** What a record and an event have in common. */
export type Assignment = Required<Pick<AssignmentRecord, "userId" | "experiment" | "cohort" | "salt">>;

/** Hears whether an event was accepted or dropped. */
export type OnSettled = (isAccepted: boolean) => void;

/** Remembers users' cohorts. */
export interface Memory {
  readonly store: Store | undefined;
  /** Gives nothing where there is neither a store nor `userStorageData`. */
  open(visitor: Visitor & { options: CallOptions }, mode?: "kept" | "loaded"): UserMemory | undefined;
  /** Consent has been given or refused: writes what was held, or drops it and erases the browser's storage. */
  heedConsent(): void;
}

/** What is remembered of one user, for the length of one call or user object. */
export interface UserMemory extends Records {
  /** The user has been told their cohort, and is to keep it. */
  keep(assignment: Assignment, split: Split): void;
  /** The user has seen their cohort. Calls `expose` unless that exposure is delivered or on its way. */
  activate(assignment: Assignment, split: Split, expose: (onSettled: OnSettled) => void): void;
  notesOf(experiment: string): Notes;
  /** Reads ahead, so that an asynchronous store can be asked. */
  load(experiments: readonly string[]): Promise<void>;
  /** The writes so far that take time. */
  readonly writes: Promise<void>[];
}

/** Delivers events. */
export interface Sender {
  send(event: SentEvent, onSettled?: OnSettled): void;
  /** Waits for the events so far, but not past the deadline. */
  settle(deadline: number): Promise<void>;
  /** Drops the events that wait. */
  drop(cause: string): void;
}
