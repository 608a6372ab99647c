import type { Sums } from "../../model/counts.js";
import type { Metric } from "../../model/results.js";
import type { TallyPlan } from "../../model/tally.js";
import { type Columns, extend, listOf, type Rows } from "../../store/clickhouse/sql.js";
import { endOf, sumsOfUser, withMetrics, withSteps } from "./metrics.js";
import { isAdmitted, isCounted, type Quotas, segmentIn } from "./quotas.js";
import { FATE } from "./users.js";

// The SQL for the sums of `../rows/tally.ts` and `../rows/timeline.ts`.

/** What a row sums: users, their events of one goal, or changes in the deciding metric. */
export const KIND = { user: 0, goal: 1, change: 2 } as const;

export interface Facts {
  fate: number;
  kind: number;
  /** The cohort. */
  arm: string;
  split: string;
  segment: string;
  /** The goal. */
  name: string;
  /** The start of the period. */
  period: number;
  /** The period in which these users joined the deciding metric, if they have. */
  joined: number;
  /** The latest moment at which any of this happened. */
  until: number;
  /** How the deciding metric's sums changed. In the row of a goal, `added_reached` is its conversions and `added_sum` their value. */
  [sum: `added_${string}`]: number;
  /** The rest hold only in rows of users. */
  users: number;
  early_users: number;
  early_goals: number;
  switchers: number;
  returning?: number;
  after_stop?: number;
  since: number;
  /** Each metric's `Sums`, under the names that `sumName` gives. */
  [sum: `${keyof Sums}_${number}`]: number | undefined;
  /** With a break-down: the lowest id, and that user's spelling or the span of the numbers. */
  first_user?: string;
  label?: string;
  low?: number;
  high?: number;
}

export const sumName = (sum: keyof Sums, metric: number): `${keyof Sums}_${number}` => `${sum}_${metric}`;

/** A fact is a tuple of its kind, a goal's name, a time, and what it adds to each of these sums. */
const factOf = (
  sums: readonly string[],
  kind: number,
  name: string,
  time: string,
  added: Columns = {},
): string =>
  `(toUInt8(${kind}), ${name}, ${time}, ${sums.map((sum) => `toFloat64(${added[sum] ?? 0})`).join(", ")})`;

/** The facts of what each step did to the deciding metric's sums, from the columns that `withSteps` adds. */
function changesOf(metric: Metric, hasX: boolean, sums: readonly string[]): string {
  const [after, before] = ["", "_before"].map((when): Columns =>
    sumsOfUser(`n${when} > 0`, `y${when}`, hasX ? `x${when}` : undefined),
  );
  const added = Object.fromEntries(sums.map((sum) => [sum, `(${after![sum]}) - (${before![sum]})`]));
  const arrays = Object.entries({ n: "counts_0", y: "levels_0", ...(hasX && { x: "levels_1" }) }).flatMap(
    ([name, array]) => [
      [name, array],
      [`${name}_before`, `arrayPopBack(arrayPushFront(${array}, 0))`],
    ],
  );
  const fact = factOf(sums, KIND.change, "''", `greatest(s.1, ${endOf(metric)})`, added);
  return `arrayMap((s, ${arrays.map(([name]) => name).join(", ")}) -> ${fact}, steps, ${arrays.map(([, array]) => array).join(", ")})`;
}

function segmentColumns({ by }: TallyPlan): Columns {
  if (!by) return {};
  const label: Columns =
    by.kind === "number"
      ? { low: "min(if(isFinite(trait), trait, 0))", high: "max(if(isFinite(trait), trait, 0))" }
      : { label: "argMin(spelling, user_id)" };
  return { first_user: "min(user_id)", ...label };
}

/** Reduces users to `Facts`, in periods of the length `step`. */
export function factsOf(users: Rows, plan: TallyPlan, quotas: Quotas, step: number): Rows {
  const { metrics } = plan;
  const periodOf = (time: string): string => `toInt64(floor(${time} / ${step})) * ${step}`;
  const deciding = metrics[plan.deciding];

  const [withColumns, columns] = withMetrics(users, plan);
  const hasX = columns[plan.deciding]?.events.length === 2;
  const addedSums = Object.keys(sumsOfUser("", "y", hasX ? "x" : undefined));
  const addedTo = (sum: keyof Sums): string => `f.${4 + addedSums.indexOf(sum)}`;

  const goal = factOf(addedSums, KIND.goal, "g.1", "g.2", { reached: "nth = 1", sum: "g.3" });
  const lists = [
    `[${factOf(addedSums, KIND.user, "''", "exposed")}]`,
    `arrayMap((g, nth) -> ${goal}, by_time, arrayEnumerateUniq(arrayMap(g -> g.1, by_time)))`,
    ...(deciding ? [changesOf(deciding, hasX, addedSums)] : []),
  ];
  const rows = extend(
    deciding ? withSteps(withColumns, deciding, columns[plan.deciding]!) : withColumns,
    {
      by_time: `arraySort(g -> g.2, arrayFilter(g -> ${isAdmitted("g.1", quotas.goals)}, goals))`,
      fate: `if(takes_part AND NOT (${isCounted(quotas)}), ${FATE.overLimit}, own_fate)`,
      facts: `arrayConcat(${lists.join(", ")})`,
      user_segment: segmentIn(quotas, plan.by),
    },
    "exposed",
  );

  const keys = {
    fate: "fate",
    // Those who do not count may have invented any number of names.
    arm: `if(fate = ${FATE.counted}, first_cohort, '')`,
    split: `if(fate = ${FATE.counted}, stratum, '')`,
    segment: `if(fate = ${FATE.counted}, user_segment, '')`,
    kind: "f.1",
    name: "f.2",
    period: periodOf("f.3"),
    joined: deciding?.windowDays
      ? `if(f.1 = ${KIND.user}, ${periodOf(endOf(deciding))}, 0)`
      : `${periodOf("f.3")} + 0`,
  };
  const metricSums = columns.flatMap(({ sums }, at) =>
    Object.entries(sums).map(([sum, term]) => [sumName(sum as keyof Sums, at), `sum(toFloat64(${term}))`]),
  );
  // A user joins a metric with a window only at its end, and a goal counts only the first time.
  const joins = deciding?.windowDays
    ? `if(${columns[plan.deciding]!.isOver}, ${endOf(deciding)}, f.3)`
    : "f.3";
  const sums = {
    until: `maxIf(if(f.1 = ${KIND.user}, ${joins}, f.3), f.1 != ${KIND.goal} OR ${addedTo("reached")} > 0)`,
    ...Object.fromEntries(addedSums.map((sum) => [`added_${sum}`, `sum(${addedTo(sum as keyof Sums)})`])),
    users: "count()",
    early_users: "countIf(early > 0)",
    early_goals: "sum(early)",
    switchers: "sum(has_switched)",
    ...(plan.shared && { returning: "sum(is_returning)" }),
    ...(plan.asOf !== null && {
      after_stop: `sum(own_after_stop${plan.shared ? " + shared_after_stop" : ""})`,
    }),
    since: "min(exposed)",
    ...Object.fromEntries(metricSums),
    ...segmentColumns(plan),
  };
  return {
    sql: `SELECT ${listOf({ ...keys, ...sums })} FROM (${rows.sql}) ARRAY JOIN facts AS f GROUP BY ${Object.keys(keys).join(", ")}`,
    names: Object.keys({ ...keys, ...sums }),
  };
}
