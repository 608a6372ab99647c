import type { Timed } from "../../model/events.js";
import { distinct, slicesOf } from "../../model/lists.js";
import { type Credit, DELETED_GOALS, type Link } from "../../model/shared-goals.js";
import { DAY } from "../../model/time.js";
import type { GoalTables } from "../goal-tables.js";
import { checkTable, remedyFor, tablesOn } from "./check-tables.js";
import { countWhere, type DeleteWhere } from "./deleting.js";
import { collect } from "./node.js";
import { checkReplicas } from "./replicas.js";
import { bitsOf, nextPrecedence, numberOfBits, PACE, TOP_PRECEDENCE } from "./rows.js";
import { CREDITS, GOAL_TABLES, GOAL_TIMES, LINK_KIND, LINKS, type RowOf, type Table } from "./schema.js";
import { isAmong, quoted } from "./sql.js";
import type { Store } from "./store.js";

/** Longer than the week of the other engines, since looking a user up costs a search in each period. */
export const creditPeriodOf = (time: number): number => Math.floor(time / (28 * DAY));

/** Ids in one query, which must stay within ClickHouse's limits on the size of a statement. */
const IDS_IN_A_QUERY = 2000;

type CreditRow = RowOf<typeof CREDITS>;
type CreditKey = Pick<CreditRow, "goal" | "bucket_by" | "user_id" | "id" | "via">;

const creditRow = ({
  goal,
  bucketBy,
  userId,
  id,
  via,
  linkedAt,
  time,
  value,
  clockGap,
  sender,
}: Credit): CreditRow => ({
  goal,
  bucket_by: bucketBy,
  period: creditPeriodOf(time),
  user_id: userId,
  id,
  via,
  linked_at: linkedAt,
  time,
  value_bits: value && bitsOf(value),
  clock_gap: clockGap ?? 0,
  sender: sender ?? -1,
  precedence: nextPrecedence(),
  erased: 0,
});

const keyOfCredit = (row: CreditKey): string =>
  [row.goal, row.bucket_by, row.user_id, row.id, row.via].join("\0");

function linkRow(kind: keyof typeof LINK_KIND, link: Link, firstGoal?: number): RowOf<typeof LINKS> {
  const [owner, other] = kind === "userId" ? [link.userId, link.previousId] : [link.previousId, link.userId];
  return {
    kind: LINK_KIND[kind],
    user_id: owner,
    other_id: other,
    time: link.time,
    arrival: link.arrival,
    first_goal: firstGoal ?? link.time,
    precedence: firstGoal === undefined ? nextPrecedence() : TOP_PRECEDENCE - firstGoal,
    erased: 0,
  };
}

export function goalTablesOn(
  store: Store,
  deleteWhere: DeleteWhere,
  log: (message: string) => void,
): GoalTables {
  const { node, all } = store;
  let arePresent = false;

  async function insert(table: Table, rows: readonly object[]): Promise<void> {
    if (rows.length > 0) await node.insert(all(table), rows);
  }

  /** The table replaces a repeat only within its period, and a retry may have another time. So repeats are dropped here. */
  async function withoutRepeats(rows: readonly CreditRow[]): Promise<CreditRow[]> {
    const among = (column: keyof CreditKey): string =>
      isAmong(column, distinct(rows.map((row) => row[column] as string)));
    const stored = await node.ask<CreditKey>(
      `SELECT goal, bucket_by, user_id, id, via FROM ${all(CREDITS)}
       WHERE ${(["goal", "bucket_by", "user_id", "id"] as const).map(among).join(" AND ")}`,
    );
    const seen = new Set(stored.map(keyOfCredit));
    return rows.filter((row) => !seen.has(keyOfCredit(row)) && seen.add(keyOfCredit(row)));
  }

  return {
    pace: PACE,
    async absence() {
      if (arePresent) return undefined;
      const tables = await tablesOn(store);
      if (!GOAL_TABLES.some(({ name }) => tables.has(name)))
        return `ClickHouse lacks the tables for shared goals. ${remedyFor(store)}`;
      for (const table of GOAL_TABLES) await checkTable(store, table, log);
      await checkReplicas(store);
      arePresent = true;
      return undefined;
    },
    async insertCredits(credits) {
      for (const slice of slicesOf(credits, IDS_IN_A_QUERY))
        await insert(CREDITS, await withoutRepeats(slice.map(creditRow)));
    },
    insertLinks: (links) =>
      insert(
        LINKS,
        links.flatMap((link) => [linkRow("userId", link), linkRow("previousId", link)]),
      ),
    insertNotes: (notes) =>
      insert(
        LINKS,
        notes.map((note) =>
          note.firstGoal === null
            ? linkRow("firstOfSeveral", note)
            : linkRow("firstGoal", note, note.firstGoal),
        ),
      ),
    widenSpans: (spans) =>
      insert(
        GOAL_TIMES,
        spans.flatMap(({ goal, accounts, first, newest }): RowOf<typeof GOAL_TIMES>[] => [
          { goal, accounts, is_newest: 0, time: first, precedence: TOP_PRECEDENCE - first },
          { goal, accounts, is_newest: 1, time: newest, precedence: newest },
        ]),
      ),
    async linksOf(end, ids) {
      const pages: Link[][] = [];
      for (const slice of slicesOf(ids, IDS_IN_A_QUERY)) {
        const sql = `SELECT user_id AS ${end}, other_id AS ${end === "userId" ? "previousId" : "userId"}, time, arrival
          FROM ${all(LINKS)} FINAL WHERE kind = ${LINK_KIND[end]} AND ${isAmong("user_id", slice)} AND NOT erased`;
        pages.push(await node.ask<Link>(sql));
      }
      return pages.flat();
    },
    async *goalsOf(userIds) {
      for (const slice of slicesOf(userIds, IDS_IN_A_QUERY)) {
        const sql = `SELECT user_id AS userId, goal, id, time, toString(value_bits) AS bits, clock_gap AS clockGap, sender
          FROM ${all(CREDITS)} FINAL WHERE bucket_by = '' AND ${isAmong("user_id", slice)} AND via = '' AND NOT erased`;
        // Read whole, so that the connection does not idle while the copies are written.
        const rows = await collect(
          node.scan<Pick<Credit, "userId" | "goal" | "id" | keyof Timed> & { bits: string }>(sql),
        );
        for (const page of slicesOf(rows, IDS_IN_A_QUERY))
          yield page.map(({ bits, ...row }) => ({
            ...row,
            value: numberOfBits(bits),
            bucketBy: "",
            via: "",
            linkedAt: 0,
          }));
      }
    },
    spansOf: (goals) =>
      node.ask(
        `SELECT goal, accounts, min(time) AS first, max(time) AS newest FROM ${all(GOAL_TIMES)}
         WHERE ${goals ? isAmong("goal", goals) : "1"} GROUP BY goal, accounts`,
      ),
    async erase(id, links) {
      const isUser = `user_id = ${quoted(id)}`;
      const others = isAmong(
        "user_id",
        distinct([id, ...links.flatMap(({ userId, previousId }) => [userId, previousId])]),
      );
      const count = await countWhere(
        store,
        CREDITS,
        `${isUser} AND via = '' AND goal != ${quoted(DELETED_GOALS)}`,
      );
      await deleteWhere(CREDITS, `${others} AND (${isUser} OR via = ${quoted(id)})`);
      // The links under this id go last, so that an erasure which failed half way finds the rest again.
      await deleteWhere(LINKS, `${others} AND other_id = ${quoted(id)}`);
      await deleteWhere(LINKS, isUser);
      return count;
    },
    async drop(goals, before, signal) {
      let dropped = 0;
      for (const slice of slicesOf(goals, IDS_IN_A_QUERY)) {
        const isOld = `${isAmong("goal", slice)} AND period <= ${creditPeriodOf(before)} AND time < ${Math.ceil(before)}`;
        const old = await countWhere(store, CREDITS, isOld);
        if (old === 0) continue;
        dropped += old;
        await node.run(
          `INSERT INTO ${all(CREDITS)} (goal, user_id, time, precedence)
           SELECT ${quoted(DELETED_GOALS)} AS deleted, user_id, min(time) AS earliest, toUInt64(${nextPrecedence()}) AS place
           FROM ${all(CREDITS)} FINAL WHERE ${isOld} AND bucket_by = '' AND via = '' AND NOT erased GROUP BY user_id`,
        );
        await deleteWhere(CREDITS, isOld, signal);
      }
      return dropped;
    },
  };
}
