import type { Sums } from "../../model/counts.js";
import type { Metric } from "../../model/results.js";
import type { TallyPlan } from "../../model/tally.js";
import { DAY } from "../../model/time.js";
import { closingTime, MAX_STOPPED_SHARE } from "../../model/windows.js";
import { type Columns, extend, float, listOf, quoted, type Rows } from "../../store/clickhouse/sql.js";
import { MAX_STEPS } from "../limits.js";
import { isAdmitted, isCounted, type Quotas, segmentIn } from "./quotas.js";
import { FATE } from "./users.js";

// The SQL for the sums of `../rows/tally.ts` and `../rows/timeline.ts`. No lambda may use an array from outside
// itself, which ClickHouse would copy for each element.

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
  /** Of a goal, `reached` is the conversions and `total` their value. */
  reached: number;
  non_zero: number;
  total: number;
  squares: number;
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

const endOf = ({ windowDays }: Metric): string => `(exposed + ${float((windowDays ?? 0) * DAY)})`;

export const sumName = (sum: keyof Sums, metric: number): `${keyof Sums}_${number}` => `${sum}_${metric}`;

/** The SQL for `windowRule`: whether a user's window is over, and whether stops took too much of it. */
function windowOf(metric: Metric, plan: TallyPlan): { isOver: string; isInterrupted: string } {
  if (!metric.windowDays) return { isOver: "1", isInterrupted: "0" };
  const hasEnded = `${endOf(metric)} <= ${float(closingTime(metric, plan))}`;
  if (plan.stops.length === 0) return { isOver: hasEnded, isInterrupted: "0" };
  const overlaps = plan.stops.map(({ from, to }) => {
    const end = to === null ? endOf(metric) : `least(${endOf(metric)}, ${float(to)})`;
    return `greatest(${end} - greatest(exposed, ${float(from)}), ${float(0)})`;
  });
  const isInterrupted = `arraySum([${overlaps.join(", ")}]) >= ${float(MAX_STOPPED_SHARE * (metric.windowDays * DAY))}`;
  return { isOver: `${hasEnded} AND NOT (${isInterrupted})`, isInterrupted };
}

function eventsOf({ goal, windowDays }: Metric, isDue: string): string {
  const inWindow = windowDays === null ? "" : `AND g.2 - exposed <= ${float(windowDays * DAY)}`;
  return `arrayFilter(g -> g.1 = ${quoted(goal)} AND ${isDue} ${inWindow}, goals)`;
}

function measured({ measure, cap }: Metric, count: string, total: string): string {
  if (measure === "conversion") return `least(toFloat64(${count}), ${float(1)})`;
  const amount = `toFloat64(${measure === "count" ? count : total})`;
  return cap === null ? amount : `least(${amount}, ${float(cap)})`;
}

const fact = (kind: number, name: string, time: string, ...sums: string[]): string =>
  `(toUInt8(${kind}), ${name}, ${time}, ${[0, 1, 2, 3].map((at) => `toFloat64(${sums[at] ?? 0})`).join(", ")})`;

/** Adds `changes`: what each event did to the user's value. Past `MAX_STEPS`, the rest count at the time of their last. */
function withChanges(rows: Rows, metric: Metric, events: string): Rows {
  const latest = extend(rows, {
    latest: `arrayReduce('max', arraySlice(arrayMap(g -> g.2, ${events}), ${MAX_STEPS}))`,
  });
  const timed = `arrayMap((g, place) -> (if(place < ${MAX_STEPS}, g.2, latest), place, g.3), ${events}, arrayEnumerate(${events}))`;
  const steps = extend(latest, { steps: `arraySort(${timed})` }, "latest");
  const totals = "arrayCumSum(arrayMap(s -> s.3, steps))";
  const levels = extend(steps, {
    levels: `arrayMap((n, so_far) -> ${measured(metric, "n", "so_far")}, arrayEnumerate(steps), ${totals})`,
  });
  const time = `greatest(s.1, ${endOf(metric)})`;
  const change = fact(KIND.change, "''", time, "n = 1", "(y != 0) - (x != 0)", "y - x", "y * y - x * x");
  const before = "arrayPopBack(arrayPushFront(levels, toFloat64(0)))";
  return extend(
    levels,
    { changes: `arrayMap((s, n, x, y) -> ${change}, steps, arrayEnumerate(steps), ${before}, levels)` },
    "exposed",
  );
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

  const windows = metrics.map((metric) => windowOf(metric, plan));
  const isOver = (at: number): string => (metrics[at]!.windowDays ? `over_${at}` : "1");
  const windowColumns = metrics.flatMap(({ windowDays }, at) =>
    windowDays ? [[isOver(at), windows[at]!.isOver]] : [],
  );

  let rows = extend(
    extend(users, {
      after_stop_events: "own_after_stop + shared_after_stop",
      ...Object.fromEntries(windowColumns),
    }),
    {
      fate: `if(takes_part AND NOT (${isCounted(quotas)}), ${FATE.overLimit}, own_fate)`,
      early: "toInt64(length(sent)) - toInt64(length(goals))",
      by_time: `arraySort(g -> g.2, arrayFilter(g -> ${isAdmitted("g.1", quotas.goals)}, goals))`,
      ...Object.fromEntries(metrics.map((metric, at) => [`events_${at}`, eventsOf(metric, isOver(at))])),
    },
    "exposed",
    ...windowColumns.map(([name]) => name!),
  );
  if (deciding) rows = withChanges(rows, deciding, `events_${plan.deciding}`);

  const goal = fact(KIND.goal, "g.1", "g.2", "nth = 1", "0", "g.3");
  const lists = [
    `[${fact(KIND.user, "''", "exposed")}]`,
    `arrayMap((g, nth) -> ${goal}, by_time, arrayEnumerateUniq(arrayMap(g -> g.1, by_time)))`,
    ...(deciding ? ["changes"] : []),
  ];
  const valueOf = (metric: Metric, events: string): string =>
    `if(empty(${events}), 0, ${measured(metric, `length(${events})`, `arraySum(g -> g.3, ${events})`)})`;
  rows = extend(rows, {
    facts: `arrayConcat(${lists.join(", ")})`,
    user_segment: segmentIn(quotas, plan.by),
    ...Object.fromEntries(metrics.map((metric, at) => [`y_${at}`, valueOf(metric, `events_${at}`)])),
    ...Object.fromEntries(metrics.map((_, at) => [`has_${at}`, `notEmpty(events_${at})`])),
  });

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
  const metricSums = metrics.flatMap((_, at) => {
    const terms: Record<keyof Sums, string> = {
      users: isOver(at),
      interrupted: windows[at]!.isInterrupted,
      reached: `has_${at}`,
      nonZero: `y_${at} != 0`,
      sum: `y_${at}`,
      squares: `y_${at} * y_${at}`,
    };
    return Object.entries(terms)
      .filter(([, term]) => term !== "0")
      .map(([sum, term]) => [sumName(sum as keyof Sums, at), `sum(toFloat64(${term}))`]);
  });
  // A user joins a metric with a window only at its end, and a goal counts only the first time.
  const joins = deciding?.windowDays ? `if(${isOver(plan.deciding)}, ${endOf(deciding)}, f.3)` : "f.3";
  const sums = {
    until: `maxIf(if(f.1 = ${KIND.user}, ${joins}, f.3), f.1 != ${KIND.goal} OR f.4 > 0)`,
    reached: "sum(f.4)",
    non_zero: "sum(f.5)",
    total: "sum(f.6)",
    squares: "sum(f.7)",
    users: "count()",
    early_users: "countIf(early > 0)",
    early_goals: "sum(early)",
    switchers: "sum(has_switched)",
    ...(plan.shared && { returning: "sum(is_returning)" }),
    ...(plan.asOf !== null && { after_stop: "sum(after_stop_events)" }),
    since: "min(exposed)",
    ...Object.fromEntries(metricSums),
    ...segmentColumns(plan),
  };
  return {
    sql: `SELECT ${listOf({ ...keys, ...sums })} FROM (${rows.sql}) ARRAY JOIN facts AS f GROUP BY ${Object.keys(keys).join(", ")}`,
    names: Object.keys({ ...keys, ...sums }),
  };
}
