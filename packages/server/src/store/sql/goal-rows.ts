import { setImmediate as nextTurn } from "node:timers/promises";
import type { Credit } from "../../model/shared-goals.js";
import { DAY } from "../../model/time.js";
import { type Driver, PAGE_SIZE, type Parameter, type SqlValue, type Table } from "./driver.js";

/** Credits are kept by goal and week, so that a count reads only those of its own goals and its own time. */
export const weekOf = (time: number): number => Math.floor(time / (7 * DAY));

export const CREDITS: Table = {
  name: "expt_goals",
  columns: {
    week: "int4",
    user_id: "text",
    bucket_by: "text",
    goal: "text",
    id: "text",
    via: "text",
    linked_at: "float8",
    time: "float8",
    value: "float8",
    clock_gap: "float8",
    sender: "int4",
  },
  key: ["user_id", "bucket_by", "goal", "id", "via"],
};

/** All but the week. */
const CREDIT_COLUMNS = Object.keys(CREDITS.columns).slice(1).join(", ");
type CreditValues = [string, string, string, string, string, number, number, number, number, number];

export function toCreditRow(credit: Credit): SqlValue[] {
  const { userId, bucketBy, goal, id, via, linkedAt, time, value, clockGap, sender } = credit;
  return [weekOf(time), userId, bucketBy, goal, id, via, linkedAt, time, value, clockGap, sender];
}

function toCredit(values: CreditValues): Credit {
  const [userId, bucketBy, goal, id, via, linkedAt, time, value, clockGap, sender] = values;
  return { userId, bucketBy, goal, id, via, linkedAt, time, value, clockGap, sender };
}

export const selectCredits = async (driver: Driver, sql: string, ...values: Parameter[]): Promise<Credit[]> =>
  (await driver.select<CreditValues>(CREDIT_COLUMNS, sql, ...values)).map(toCredit);

/** A condition on credits, with the values of its parameters. They are numbered from `$1`. */
export interface Filter {
  sql: string;
  values: Parameter[];
}

const comesAfter = (text: string, other: string): boolean =>
  Buffer.compare(Buffer.from(text), Buffer.from(other)) > 0;

/** These users' credits in pages, sorted by user, goal, id and `via`. The filter must name one `bucket_by`. */
export async function* creditsOfUsers(
  driver: Driver,
  userIds: readonly string[],
  filter: Filter,
): AsyncIterable<Credit[]> {
  const next = (offset: number): string => `$${filter.values.length + offset}`;
  async function page(condition: string, ...values: Parameter[]): Promise<Credit[]> {
    await nextTurn();
    const sql = `SELECT * FROM expt_goals WHERE ${filter.sql} AND ${condition}
                 ORDER BY user_id, bucket_by, goal, id, via LIMIT ${PAGE_SIZE}`;
    return selectCredits(driver, sql, ...filter.values, ...values);
  }

  for (let rest = userIds; rest.length > 0;) {
    let credits = await page(`user_id = ANY(${next(1)})`, rest);
    yield credits;
    const cutShort = credits[PAGE_SIZE - 1]?.userId;
    if (cutShort === undefined) return;
    // One user may have many pages of credits, and the index finds the next one only if it is given that user alone.
    while (credits.length === PAGE_SIZE) {
      const { goal, id, via } = credits.at(-1)!;
      credits = await page(
        `user_id = ${next(1)} AND (goal, id, via) > (${next(2)}, ${next(3)}, ${next(4)})`,
        cutShort,
        goal,
        id,
        via,
      );
      yield credits;
    }
    rest = rest.filter((userId) => comesAfter(userId, cutShort));
  }
}

/** Stands for a `firstGoal` of `null`, which a key cannot hold. */
export const NO_GOAL = -1;
export const LINK_FIELDS = 'user_id AS "userId", previous_id AS "previousId", time, arrival';
