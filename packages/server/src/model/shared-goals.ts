import type { Timed } from "./events.js";
import { DAY, HOUR } from "./time.js";

// A shared goal belongs to a user or an account, and to no experiment. It is joined to exposures when a run is counted.

/** A shared goal as it arrives. It has a user, an account, or both. */
export interface SharedGoal extends Timed {
  goal: string;
  /** The sender's `eventId` where it gave one. */
  id: string;
  value: number;
  userId: string | null;
  /** By the attribute that experiments are bucketed by, the account's id. */
  accounts: Record<string, string>;
}

/** A shared goal as it is stored, once for each id that it counts for. */
export interface Credit extends Timed {
  /** The id of the user, of a visitor who is linked to the user, or of the account. */
  userId: string;
  /** The attribute whose value `userId` is. Empty for a user or a visitor. */
  bucketBy: string;
  goal: string;
  id: string;
  /** In a visitor's copy, the user whose goal it is. Otherwise empty. */
  via: string;
  /** In a visitor's copy, the time of the link. Otherwise 0. */
  linkedAt: number;
  value: number;
}

/**
 * When `--keep-days` deletes a user's goals, a credit with this name stays, with the time of one of them. It counts
 * nowhere, but the sign-in check still knows the user as an existing customer.
 */
export const DELETED_GOALS = "";

/** A visitor has signed in as a user. */
export interface Link {
  userId: string;
  previousId: string;
  time: number;
  /** In microseconds. It orders links that have the same time. */
  arrival: number;
}

/** What a count must know about a link. Most links need no note, so a count does not have to read them. */
export interface LinkNote extends Link {
  /**
   * The time of the user's first goal, if that was before the link. `null` in a note which says that the visitor has
   * several links, of which this is the first.
   */
  firstGoal: number | null;
}

/** Orders a visitor's links. The first one holds. */
export const byLinkTime = (a: Link, b: Link): number => a.time - b.time || a.arrival - b.arrival;

/** From when to when a shared goal has had events that name a certain set of ids. */
export interface GoalSpan {
  goal: string;
  /** As JSON, the sorted `bucketBy` of those events' credits. */
  accounts: string;
  first: number;
  newest: number;
}

/** A shared goal from so long before an exposure is an early goal. An older one has nothing to do with the experiment. */
export const EARLY_GOAL_TIME = HOUR;
/** Shared goals go on for ever, so only those from so long after a stop are reported as left out. */
export const AFTER_STOP_TIME = 30 * DAY;

/** The runtime gives a goal of one experiment the caller's `eventId` with this ending. */
export const EVENT_ID_ENDING = ":[0-9a-f]{16}$";
