// Each database makes its own events, from the numbers 0, 1, 2 and so on. All get the same ones.
import { creditPeriodOf } from "../../packages/server/dist/store/clickhouse/goal-tables.js";
import { weekOf } from "../../packages/server/dist/store/sql/goal-rows.js";
import { openDatabase } from "../../packages/server/dist/store/sql/open.js";
import { runSql } from "../../testing/helpers/clickhouse.js";
import { runOutsideTransaction } from "../../testing/helpers/programs.js";

const DAY = 86_400_000;
const [MONTH, START] = [28 * DAY, Date.now() - 29 * DAY];
const SPLIT = '{"a":5000,"b":5000}';
const TAIL = "-0000-4000-8000-00000000000";

/** The rows for each kind of content, as the columns' expressions in `n` and a condition on it. */
function recipes({ hex, join, divide, choose, digits }, users, others) {
  const idOf = (number, kind) => join(hex(number), `'${TAIL}${kind}'`);
  const scattered = "n * 2654435761 % 4294967296";
  const [user, member, event] = [0, 1, 2].map((kind) => idOf(scattered, kind));
  const exposed = `${START} + n * 7919 * 7907 % ${MONTH}`;
  const cohort = choose(`${divide("n", 100)} % 2 = 0`, "'a'", "'b'");
  const goals = [
    ["'buy'", "n % 10 = 0"],
    ["'refund'", "n % 100 = 1"],
  ].map(([goal, where]) => ({ goal, where, count: users, id: event, time: `${exposed} + 60000` }));
  // One buyer in five has signed in first, so the goal is stored for the user and copied to the visitor.
  const signsIn = `${divide("n", 1000)} % 5 = 0`;
  // The ids of these rise with n, which fills an index quickly, and lie among the users' ids.
  const other = {
    count: others / 2,
    user: idOf(`n * ${Math.floor(2 ** 33 / others)}`, 3),
    id: event,
    via: "''",
  };
  return {
    exposures: { count: users, user, id: event, goal: "''", cohort, time: exposed },
    own: goals.map((goal) => ({ ...goal, user, cohort })),
    shared: goals.flatMap((goal) => [
      { ...goal, user, via: choose(signsIn, member, "''") },
      { ...goal, user: member, via: "''", where: `${goal.where} AND ${signsIn}` },
    ]),
    links: { count: users, where: signsIn, user: member, visitor: user, time: `${exposed} + 30000` },
    others: [
      { ...other, goal: join("'other '", digits("n % 5")), time: exposed },
      { ...other, goal: "'buy'", time: `${START - DAY} - n * 7919 * 7907 % ${12 * MONTH}` },
    ],
  };
}

/** The expressions for `weekOf` and `creditPeriodOf`, whose lengths are those of the server. */
const periodIn = (periodOf, divide, time) =>
  divide(`(${time})`, Math.round((2800 * DAY) / periodOf(2800 * DAY)));

const inSql = {
  join: (a, b) => `(${a} || ${b})`,
  divide: (a, b) => `(${a} / ${b})`,
  choose: (test, yes, no) => `CASE WHEN ${test} THEN ${yes} ELSE ${no} END`,
  digits: (number) => `CAST(${number} AS text)`,
};
const SQLITE = {
  ...inSql,
  hex: (number) => `printf('%08x', ${number})`,
  numbers: (from, to) =>
    `(WITH RECURSIVE s (n) AS (SELECT ${from} UNION ALL SELECT n + 1 FROM s WHERE n < ${to - 1}) SELECT n FROM s)`,
  step: 1_000_000,
};
const POSTGRES = {
  ...inSql,
  hex: (number) => `lpad(to_hex(${number}), 8, '0')`,
  numbers: (from, to) => `generate_series(${from}::int8, ${to - 1}) AS n`,
  step: 25_000,
};
const CLICKHOUSE = {
  hex: (number) => `lower(substring(hex(toUInt64(4294967296 + ${number})), 3))`,
  join: (a, b) => `concat(${a}, ${b})`,
  divide: (a, b) => `intDiv(${a}, ${b})`,
  choose: (test, yes, no) => `if(${test}, ${yes}, ${no})`,
  digits: (number) => `toString(${number})`,
  numbers: (from, to) => `(SELECT toInt64(number) AS n FROM numbers(${from}, ${to - from}))`,
  step: 1_000_000,
};

const inserter =
  ({ numbers, step }, run) =>
  async (table, { count, where = "n >= 0" }, columns) => {
    for (let from = 0; from < count; from += step)
      await run(`INSERT INTO ${table} (${Object.keys(columns)}) SELECT ${Object.values(columns)}
               FROM ${numbers(from, Math.min(count, from + step))} WHERE ${where}`);
  };

const SPANS = ["buy", "refund"].flatMap((goal) =>
  [START, START + MONTH].map((time, isNewest) => ({ goal, time, isNewest })),
);

/** `goals` is `own` for goals of the experiment, or `shared`. `others` is a number of shared goals that do not concern it. */
export async function fillSql(db, { users, goals, others = 0 }) {
  const dialect = db.includes("://") ? POSTGRES : SQLITE;
  const [driver, made] = [await openDatabase(db), recipes(dialect, users, others)];
  const insert = inserter(dialect, driver.query);
  await driver.query("INSERT INTO expt_runs (experiment, salt) VALUES ('e', 'e')");
  for (const rows of [made.exposures, ...(goals === "own" ? made.own : [])]) {
    const { user, goal, id, cohort, time } = rows;
    const details =
      rows === made.exposures
        ? { value: 0, split: `'${SPLIT}'`, traits: `'{"attributes":{"country":"US"}}'` }
        : { value: 9.5 };
    await insert("expt_events", rows, {
      run: 1,
      user_id: user,
      goal,
      id,
      cohort,
      time,
      forced: 0,
      clock_gap: 37,
      sender: 1,
      ...details,
    });
  }
  if (goals === "shared") {
    for (const rows of [...made.shared, ...made.others]) {
      const { user, goal, id, via, time } = rows;
      const week = periodIn(weekOf, dialect.divide, time);
      await insert("expt_goals", rows, {
        goal,
        week,
        bucket_by: "''",
        user_id: user,
        id,
        via,
        linked_at: 0,
        time,
        value: 9.5,
        clock_gap: 37,
        sender: 1,
      });
    }
    const { user, visitor, time } = made.links;
    await insert("expt_links", made.links, { user_id: user, previous_id: visitor, time, arrival: 0 });
    for (const { goal, time } of SPANS)
      await driver.query(`INSERT INTO expt_goal_times VALUES ($1, '[""]', $2)`, goal, time);
  }
  await driver.close();
  if (dialect !== POSTGRES) return;
  // Autovacuum would otherwise do this in the middle of a measurement.
  await runOutsideTransaction(db, "VACUUM ANALYZE");
}

/** `urls` has one for each shard. */
export async function fillClickHouse(urls, { users, goals, others = 0 }) {
  const made = recipes(CLICKHOUSE, users, others);
  const named = (table) => `${table}_v1${urls.length > 1 ? "_all" : ""}`;
  const run = (sql) => runSql(urls[0], `${sql} SETTINGS insert_distributed_sync = 1`);
  const insert = inserter(CLICKHOUSE, run);
  const [valueBits, clock] = ["4621537642612260864", { clock_gap: 37, sender: 1 }];
  for (const rows of [made.exposures, ...(goals === "own" ? made.own : [])]) {
    const { user, goal, id, cohort, time } = rows;
    const details = rows === made.exposures ? { split: `'${SPLIT}'` } : { value_bits: valueBits };
    await insert(named("expt_events"), rows, {
      experiment: "'e'",
      salt: "'e'",
      user_id: user,
      goal,
      id,
      cohort,
      time,
      ...clock,
      ...details,
    });
  }
  if (goals === "shared") {
    for (const rows of [...made.shared, ...made.others]) {
      const { user, goal, id, via, time } = rows;
      const period = periodIn(creditPeriodOf, CLICKHOUSE.divide, time);
      await insert(named("expt_goals"), rows, {
        goal,
        period,
        user_id: user,
        id,
        via,
        time,
        value_bits: valueBits,
        ...clock,
      });
    }
    const { user, visitor, time } = made.links;
    await insert(named("expt_links"), made.links, { kind: 1, user_id: user, other_id: visitor, time });
    await insert(named("expt_links"), made.links, { kind: 2, user_id: visitor, other_id: user, time });
    for (const { goal, time, isNewest } of SPANS)
      await run(`INSERT INTO ${named("expt_goal_times")} SELECT '${goal}', '[""]', ${isNewest}, ${time}, 0`);
  }
  // Merges would otherwise go on in the middle of a measurement.
  for (const url of urls)
    for (const table of ["events", "goals", "links"])
      await runSql(url, `OPTIMIZE TABLE expt_${table}_v1 FINAL`);
}
