import { isDeepStrictEqual } from "node:util";
import { stringify } from "csv-stringify/sync";
import { own } from "@expt/runtime/internal";
import { plainMetric } from "../model/metrics.js";
import type { CohortResult, Results } from "../model/results.js";

const COLUMNS = "cohort,goal,users,conversions,rate,value,value_per_user,lift,interval_low,interval_high";
const METRIC_COLUMNS =
  "metric,metric_users,mean,metric_lift,metric_interval_low,metric_interval_high,outcome,guardrail";

type Cell = string | number | null | undefined;

function goalCells({ users, goals }: CohortResult, name: string): Cell[] {
  const goal = own(goals, name);
  const { conversions, rate, value, valuePerUser, lift, interval } = goal ?? {};
  return [goal && name, users, conversions, rate, value, valuePerUser, lift, interval?.[0], interval?.[1]];
}

function metricCells({ metrics }: CohortResult, name: string): Cell[] {
  const metric = own(metrics, name);
  const { users, mean, lift, interval, outcome, guardrail } = metric ?? {};
  return [metric && name, users, mean, lift, interval?.[0], interval?.[1], outcome, guardrail];
}

/**
 * A row for each cohort and each name of a goal or metric, and for each segment if there are any. Metrics have
 * columns where they say more than the goals do. Text that a spreadsheet would run gets a leading `'`.
 */
export function toCsv({ by, segments, cohorts, goals, metrics }: Results): string {
  const hasMetrics = metrics.some((metric) => !isDeepStrictEqual(metric, plainMetric(metric.name)));
  const hasBaseline = metrics.some(({ baselineDays }) => baselineDays);
  const names = [...new Set([...goals, ...metrics.map(({ name }) => name)])];
  const rows = (segments ?? [{ value: null, cohorts }]).flatMap((segment) =>
    segment.cohorts.flatMap((cohort) =>
      (names.length > 0 ? names : [""]).map((name) => [
        ...(segments ? [segment.value] : []),
        cohort.name,
        ...goalCells(cohort, name),
        ...(hasMetrics ? metricCells(cohort, name) : []),
        ...(hasBaseline ? [own(cohort.metrics, name)?.varianceRemoved] : []),
      ]),
    ),
  );
  const header = [
    ...(segments ? [by] : []),
    ...COLUMNS.split(","),
    ...(hasMetrics ? METRIC_COLUMNS.split(",") : []),
    ...(hasBaseline ? ["variance_removed"] : []),
  ];
  return stringify([header, ...rows], {
    escape_formulas: true,
    record_delimiter: "windows",
    quoted_match: /[\r\n;\t]/,
  });
}
