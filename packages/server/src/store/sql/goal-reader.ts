import type { Credit, LinkNote } from "../../model/shared-goals.js";
import type { SharedPlan } from "../../model/tally.js";
import type { Driver } from "./driver.js";
import { creditsOfUsers, LINK_FIELDS, NO_GOAL, selectCredits, weekOf } from "./goal-rows.js";

/** Which credits a count wants. Times are by the server's clock. */
export interface CreditQuery extends SharedPlan {
  from: number;
  to: number;
}

/** Finds what is shared for the users of one count, a page of users at a time. Their ids are in the database's order. */
export interface GoalReader {
  /** All at once, or in pages where there are many. Each user's are sorted by goal, id and `via`. Those of other users may be among them. */
  creditsOf(userIds: readonly string[], query: CreditQuery): Promise<Credit[] | AsyncIterable<Credit[]>>;
  /** The notes on these visitors' links that were made since a time, and on the first of several links. Others may be among them. */
  notesOf(userIds: readonly string[], since: number): Promise<LinkNote[]>;
}

/**
 * Most users have no goal, so reading all rows from the first of their ids to the last is much faster than looking each
 * one up. That fails where few users span many rows, and from then on the count looks its users up.
 */
const MOST_IN_A_RANGE = 10_000;
const FEWEST_USERS_FOR_A_RANGE = 200;

const IN_RANGE = `
  SELECT * FROM (
    SELECT * FROM expt_goals
    WHERE goal = ANY($1) AND bucket_by = $2 AND time BETWEEN $3 AND $4 AND week = ANY($5) AND user_id BETWEEN $6 AND $7
    LIMIT ${MOST_IN_A_RANGE}
  ) AS found ORDER BY user_id, goal, id, via`;

const NOTES = `SELECT ${LINK_FIELDS}, nullif(first_goal, ${NO_GOAL}) AS "firstGoal" FROM expt_link_notes
               WHERE (time >= $1 OR first_goal = ${NO_GOAL})`;

export function goalReader(driver: Driver): GoalReader {
  const fitsRange = { credits: true, notes: true };
  const rangeOf = (userIds: readonly string[], kind: keyof typeof fitsRange): string[] | false =>
    fitsRange[kind] && userIds.length >= FEWEST_USERS_FOR_A_RANGE && [userIds[0]!, userIds.at(-1)!];

  return {
    async creditsOf(userIds, { goals, bucketBy, from, to }) {
      const values = [goals, bucketBy, from, to];
      const range = rangeOf(userIds, "credits");
      if (range) {
        const weeks = Array.from(
          { length: weekOf(to) - weekOf(from) + 1 },
          (_, index) => weekOf(from) + index,
        );
        const credits = await selectCredits(driver, IN_RANGE, ...values, weeks, ...range);
        fitsRange.credits = credits.length < MOST_IN_A_RANGE;
        if (fitsRange.credits) return credits;
      }
      return creditsOfUsers(driver, userIds, {
        sql: "goal = ANY($1) AND bucket_by = $2 AND time BETWEEN $3 AND $4",
        values,
      });
    },
    async notesOf(userIds, since) {
      const range = rangeOf(userIds, "notes");
      if (range) {
        const sql = `${NOTES} AND previous_id BETWEEN $2 AND $3 LIMIT ${MOST_IN_A_RANGE}`;
        const notes = await driver.query<LinkNote>(sql, since, ...range);
        fitsRange.notes = notes.length < MOST_IN_A_RANGE;
        if (fitsRange.notes) return notes;
      }
      return driver.query<LinkNote>(`${NOTES} AND previous_id = ANY($2)`, since, userIds);
    },
  };
}
