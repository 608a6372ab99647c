import { termsOf } from "../../metrics/kinds.js";
import { boundedSql, float, type Selection } from "../../metrics/terms.js";
import type { Sums } from "../../model/counts.js";
import type { Metric } from "../../model/results.js";
import type { TallyPlan } from "../../model/tally.js";
import { DAY } from "../../model/time.js";
import { closingTime, MAX_STOPPED_SHARE } from "../../model/windows.js";
import { type Columns, extend, quoted, type Rows } from "../../store/clickhouse/sql.js";
import { MAX_STEPS } from "../limits.js";

// The SQL for what each user counts for in each metric. No lambda may use an array from outside itself, which
// ClickHouse would copy for each element.

export const endOf = ({ windowDays }: Metric): string => `(exposed + ${float((windowDays ?? 0) * DAY)})`;

/** The SQL for `windowRule`: whether a user's window is over, and whether stops took too much of it. */
function windowOf(metric: Metric, plan: TallyPlan): { isOver: string; isInterrupted?: string } {
  if (!metric.windowDays) return { isOver: "1" };
  const hasEnded = `${endOf(metric)} <= ${float(closingTime(metric, plan))}`;
  if (plan.stops.length === 0) return { isOver: hasEnded };
  const overlaps = plan.stops.map(({ from, to }) => {
    const end = to === null ? endOf(metric) : `least(${endOf(metric)}, ${float(to)})`;
    return `greatest(${end} - greatest(exposed, ${float(from)}), ${float(0)})`;
  });
  const isInterrupted = `arraySum([${overlaps.join(", ")}]) >= ${float(MAX_STOPPED_SHARE * (metric.windowDays * DAY))}`;
  return { isOver: `${hasEnded} AND NOT (${isInterrupted})`, isInterrupted };
}

/** A user's events for a term, as (name, time, value). */
function eventsOf({ goal, isBaseline, from, to, minValue, cap }: Selection, isOver: string): string {
  const conditions = [
    `g.1 = ${quoted(goal)}`,
    isOver,
    from !== 0 && `g.2 - exposed >= ${float(from)}`,
    to < Infinity && `g.2 - exposed <= ${float(to)}`,
    minValue > -Infinity && `g.3 >= ${float(minValue)}`,
  ];
  const events = `arrayFilter(g -> ${conditions.filter(Boolean).join(" AND ")}, ${isBaseline ? "earlier_goals" : "goals"})`;
  return cap === Infinity ? events : `arrayMap(g -> (g.1, g.2, ${boundedSql("g.3", cap)}), ${events})`;
}

/** What a user with these terms adds to a metric's sums, as `addValue` and `addX` do. */
export const sumsOfUser = (
  reached: string,
  y: string,
  x: string | undefined,
): Partial<Record<keyof Sums, string>> => ({
  reached,
  nonZero: `${y} != 0`,
  sum: y,
  squares: `${y} * ${y}`,
  ...(x && { sumX: x, squaresX: `${x} * ${x}`, products: `${x} * ${y}` }),
});

/** The columns in which users have a metric. */
export interface MetricColumns {
  isOver: string;
  /** For each term, the user's events. */
  events: string[];
  /** What the user adds to each of the sums. Those that are always 0 are left out. */
  sums: Partial<Record<keyof Sums, string>>;
}

/** Adds the columns of each metric to users. */
export function withMetrics(users: Rows, plan: TallyPlan): [Rows, MetricColumns[]] {
  const [windows, selections, values]: [Columns, Columns, Columns] = [{}, {}, {}];
  const columns = plan.metrics.map((metric, at): MetricColumns => {
    const window = windowOf(metric, plan);
    const isOver = metric.windowDays ? `over_${at}` : "1";
    if (metric.windowDays) windows[isOver] = window.isOver;
    const terms = termsOf(metric).map((term, nth) => {
      const [events, value] = [`events_${at}_${nth}`, `term_${at}_${nth}`];
      selections[events] = eventsOf(term.events, isOver);
      values[value] = term.sql(`length(${events})`, `arraySum(g -> g.3, ${events})`);
      return { events, value };
    });
    values[`reached_${at}_any`] = `notEmpty(${terms[0]!.events})`;
    return {
      isOver,
      events: terms.map(({ events }) => events),
      sums: {
        users: isOver,
        ...(window.isInterrupted && { interrupted: window.isInterrupted }),
        ...sumsOfUser(`reached_${at}_any`, terms[0]!.value, terms[1]?.value),
      },
    };
  });
  return [
    extend(extend(extend(users, windows), selections, "exposed", ...Object.keys(windows)), values),
    columns,
  ];
}

/**
 * Adds `steps`, the times at which a user's terms changed, in order. For each term, `levels_<n>` has its value after each
 * step, and `counts_0` has the number of events of the first. Past `MAX_STEPS`, the rest of a term's events count at the time of their last.
 */
export function withSteps(users: Rows, metric: Metric, { events }: MetricColumns): Rows {
  const each = (make: (ofTerm: string, nth: number) => Columns): Columns =>
    Object.assign({}, ...events.map(make));
  const latest = each((ofTerm, nth) => ({
    [`latest_${nth}`]: `arrayReduce('max', arraySlice(arrayMap(g -> g.2, ${ofTerm}), ${MAX_STEPS}))`,
  }));
  const timed = events.map(
    (ofTerm, nth) =>
      `arrayMap((g, place) -> (if(place < ${MAX_STEPS}, g.2, latest_${nth}), place, ${nth}, g.3), ${ofTerm}, arrayEnumerate(${ofTerm}))`,
  );
  const isAlone = events.length === 1;
  const steps = { steps: `arraySort(${isAlone ? timed[0] : `arrayConcat(${timed.join(", ")})`})` };
  const terms = termsOf(metric);
  const levels = each((_, nth) => {
    const counts = isAlone
      ? "arrayEnumerate(steps)"
      : `arrayCumSum(arrayMap(s -> toUInt64(s.3 = ${nth}), steps))`;
    const totals = `arrayCumSum(arrayMap(s -> ${isAlone ? "s.4" : `s.4 * (s.3 = ${nth})`}, steps))`;
    return {
      ...(nth === 0 && { counts_0: counts }),
      [`levels_${nth}`]: `arrayMap((n, so_far) -> ${terms[nth]!.sql("n", "so_far")}, ${counts}, ${totals})`,
    };
  });
  return extend(extend(extend(users, latest), steps, ...Object.keys(latest)), levels);
}
