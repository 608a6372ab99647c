import type { Credit, GoalSpan, Link, LinkNote } from "../model/shared-goals.js";
import type { WritePace } from "./gathering.js";

/** The tables of shared goals and links in one engine. What one call has written, every later call on any server sees. */
export interface GoalTables {
  readonly pace: WritePace;
  /** Why the tables cannot be used, if they have not been made. They are then taken to be empty. */
  absence(): Promise<string | undefined>;
  /** Of credits that differ only in their time and value, the first to arrive stays. */
  insertCredits(credits: readonly Credit[]): Promise<void>;
  /** Of links between the same two ids, the first to arrive stays. */
  insertLinks(links: readonly Link[]): Promise<void>;
  /** Of notes on one link that have a `firstGoal`, the one with the earliest stays. */
  insertNotes(notes: readonly LinkNote[]): Promise<void>;
  widenSpans(spans: readonly GoalSpan[]): Promise<void>;
  /** The links that have one of these ids at this end. */
  linksOf(end: "userId" | "previousId", ids: readonly string[]): Promise<Link[]>;
  /** These users' own goals in pages, without copies and without the goals of accounts. */
  goalsOf(userIds: readonly string[]): AsyncIterable<Credit[]>;
  /** The spans of these goals, or of all. */
  spansOf(goals?: readonly string[]): Promise<GoalSpan[]>;
  /** Deletes an id's credits, their copies, and the links that it has at either end. Gives the number of its own credits. */
  erase(id: string, links: readonly Link[]): Promise<number>;
  /** Deletes these goals' credits from before a time, leaves `DELETED_GOALS` for their users, and gives their number. It may stop early once `signal` is aborted. */
  drop(goals: readonly string[], before: number, signal: AbortSignal): Promise<number>;
}
