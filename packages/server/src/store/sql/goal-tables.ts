import { setImmediate as nextTurn } from "node:timers/promises";
import { distinct, slicesOf } from "../../model/lists.js";
import { DELETED_GOALS, type Link } from "../../model/shared-goals.js";
import type { GoalTables } from "../goal-tables.js";
import { type Driver, PAGE_SIZE, type SqlValue, type Table } from "./driver.js";
import { CREDITS, creditsOfUsers, LINK_FIELDS, NO_GOAL, toCreditRow, weekOf } from "./goal-rows.js";

// No statement here is an UPDATE, since the server's role in PostgreSQL need not have that right.

const LINK_COLUMNS = { user_id: "text", previous_id: "text", time: "float8", arrival: "float8" } as const;
const LINKS: Table = { name: "expt_links", columns: LINK_COLUMNS, key: ["user_id", "previous_id"] };
const NOTES: Table = {
  name: "expt_link_notes",
  columns: { ...LINK_COLUMNS, first_goal: "float8" },
  key: ["previous_id", "user_id", "first_goal"],
};
const TIMES: Table = {
  name: "expt_goal_times",
  columns: { goal: "text", accounts: "text", time: "float8" },
  key: ["goal", "accounts", "time"],
};

const toLinkRow = ({ userId, previousId, time, arrival }: Link): SqlValue[] => [
  userId,
  previousId,
  time,
  arrival,
];

const DELETE_LATER_NOTES = `
  DELETE FROM expt_link_notes WHERE previous_id = ANY($1) AND first_goal > (
    SELECT min(first_goal) FROM expt_link_notes AS other
    WHERE other.previous_id = expt_link_notes.previous_id AND other.user_id = expt_link_notes.user_id AND first_goal <> ${NO_GOAL})`;

const SAME_SPAN =
  "FROM expt_goal_times AS other WHERE other.goal = expt_goal_times.goal AND other.accounts = expt_goal_times.accounts";
const DELETE_INNER_TIMES = `
  DELETE FROM expt_goal_times
  WHERE goal = ANY($1) AND time > (SELECT min(time) ${SAME_SPAN}) AND time < (SELECT max(time) ${SAME_SPAN})`;

const CREDIT_KEY = "goal, week, bucket_by, user_id, id, via";
const OLD_CREDITS = `FROM expt_goals WHERE goal = $1 AND week <= $2 AND time < $3 ORDER BY ${CREDIT_KEY} LIMIT ${PAGE_SIZE}`;
const REMEMBER_CUSTOMERS = `
  INSERT INTO expt_goals (${CREDIT_KEY}, linked_at, time, value, clock_gap, sender)
  SELECT '${DELETED_GOALS}', 0, '', user_id, '', '', 0, min(time), 0, 0, 0 FROM (SELECT * ${OLD_CREDITS}) AS old_credits
  WHERE bucket_by = '' AND via = '' GROUP BY user_id ORDER BY user_id ON CONFLICT DO NOTHING`;
const DELETE_OLD_CREDITS = `DELETE FROM expt_goals WHERE (${CREDIT_KEY}) IN (SELECT ${CREDIT_KEY} ${OLD_CREDITS}) RETURNING week`;

export function goalTablesIn(driver: Driver): GoalTables {
  const { query, insert } = driver;
  return {
    pace: { writers: driver.writers },
    absence: async () => undefined,
    insertCredits: (credits) => insert(CREDITS, credits.map(toCreditRow)),
    insertLinks: (links) => insert(LINKS, links.map(toLinkRow)),
    async insertNotes(notes) {
      if (notes.length === 0) return;
      await insert(
        NOTES,
        notes.map((note) => [...toLinkRow(note), note.firstGoal ?? NO_GOAL]),
      );
      await query(
        DELETE_LATER_NOTES,
        notes.map(({ previousId }) => previousId),
      );
    },
    async widenSpans(spans) {
      if (spans.length === 0) return;
      await insert(
        TIMES,
        spans.flatMap(({ goal, accounts, first, newest }) => [
          [goal, accounts, first],
          [goal, accounts, newest],
        ]),
      );
      await query(
        DELETE_INNER_TIMES,
        spans.map(({ goal }) => goal),
      );
    },
    async linksOf(end, ids) {
      const sql = `SELECT ${LINK_FIELDS} FROM expt_links WHERE ${end === "userId" ? "user_id" : "previous_id"} = ANY($1)`;
      const pages: Link[][] = [];
      for (const slice of slicesOf(ids, PAGE_SIZE))
        pages.push(await query<Link>(sql, slice), await nextTurn([]));
      return pages.flat();
    },
    goalsOf: (userIds) => creditsOfUsers(driver, userIds, { sql: "bucket_by = '' AND via = ''", values: [] }),
    spansOf: (goals) =>
      query(
        `SELECT goal, accounts, min(time) AS first, max(time) AS newest FROM expt_goal_times
         ${goals ? "WHERE goal = ANY($1)" : ""} GROUP BY goal, accounts`,
        ...(goals ? [goals] : []),
      ),
    async erase(id, links) {
      const ids = distinct([id, ...links.map(({ previousId }) => previousId)]);
      await query("DELETE FROM expt_goals WHERE user_id = ANY($1) AND via = $2", ids, id);
      await query(
        "DELETE FROM expt_link_notes WHERE previous_id = ANY($1) AND (user_id = $2 OR previous_id = $3)",
        ids,
        id,
        id,
      );
      const erased = await query<{ goal: string; via: string }>(
        "DELETE FROM expt_goals WHERE user_id = $1 RETURNING goal, via",
        id,
      );
      // The links go last, so that an erasure which failed half way finds the copies again.
      await query("DELETE FROM expt_links WHERE user_id = $1 OR previous_id = $2", id, id);
      driver.scrub?.();
      return erased.filter(({ goal, via }) => via === "" && goal !== DELETED_GOALS).length;
    },
    async drop(goals, before, signal) {
      let dropped = 0;
      for (const goal of goals) {
        for (let step = PAGE_SIZE; step === PAGE_SIZE && !signal.aborted; await nextTurn()) {
          await query(REMEMBER_CUSTOMERS, goal, weekOf(before), before);
          step = (await query(DELETE_OLD_CREDITS, goal, weekOf(before), before)).length;
          dropped += step;
        }
      }
      if (dropped > 0) driver.scrub?.();
      return dropped;
    },
  };
}
