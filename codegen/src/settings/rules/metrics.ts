import { metricsFor, NEWER_SERVER, own } from "@expt/runtime/internal";
import { quote, validNames } from "../../support/words.js";
import type { Path } from "../file/path.js";
import type { Reporter } from "../reporter.js";
import { type ExperimentSettings, type SettingsFile, sharedGoalsOf } from "../schema/schema.js";
import type { Draft } from "../structure.js";
import { checkMetric } from "./metric-fields.js";
import { checkKeys } from "./names.js";

type Metrics = NonNullable<SettingsFile["metrics"]>;

function checkRulesOf(
  name: string,
  experiment: Draft<ExperimentSettings>,
  declared: Metrics,
  report: Reporter,
): void {
  const { goals = [], decideBy, minimumLift, guardrails = {} } = experiment;
  const path = ["experiments", name];
  if (goals.includes(undefined)) return;
  const metrics = metricsFor(goals as string[], declared);

  function checkReference(metric: string, at: Path, complain: Reporter["error"], lead: string): void {
    if (metrics.has(metric)) return;
    const elsewhere = own(declared, metric);
    const missing =
      elsewhere && [elsewhere.goal ?? metric, elsewhere.per].find((goal) => !goals.includes(goal));
    if (missing) complain(at, `${lead} needs the goal ${quote(missing)} among this experiment's "goals".`);
    else
      complain(
        at,
        `${lead} is none of this experiment's metrics: ${validNames("metric", metric, [...metrics.keys()])}`,
      );
  }
  if (decideBy !== undefined)
    checkReference(decideBy, [...path, "decideBy"], report.error, `is ${quote(decideBy)}, which`);
  for (const [metric, margin] of Object.entries(guardrails)) {
    const at = [...path, "guardrails", metric];
    checkReference(metric, at, report.key, "is a name that");
    if (margin === 0)
      report.warning(at, "is 0, which only a cohort that is clearly better on it can pass. Allow a margin.");
    else if (margin! >= 100 && metrics.get(metric)?.better !== "lower")
      report.warning(
        at,
        `is ${margin}, but a metric cannot fall by more than 100%. If lower is better, say so under "metrics".`,
      );
  }

  if (experiment.decideAt !== undefined && metrics.size === 0)
    report.key([...path, "decideAt"], 'has no effect without "goals".');
  if (minimumLift === undefined) return;
  const at = [...path, "minimumLift"];
  if (metrics.size === 0) report.key(at, 'has no effect without "goals".');
  else if (minimumLift >= 100 && metrics.get(decideBy ?? goals[0]!)?.better === "lower")
    report.error(at, `is ${minimumLift}, but a metric cannot fall by 100% or more.`);
}

/** Checks the metrics, and each experiment's rules for its verdict. */
export function checkMetrics(settings: Draft<SettingsFile>, report: Reporter): void {
  const { metrics, environments, experiments = {} } = settings;
  const declared = Object.fromEntries(
    Object.entries(metrics ?? {}).map(([name, metric]) => [name, metric ?? {}]),
  ) as Metrics;
  const goals = {
    shared: sharedGoalsOf(settings).map((goal) => goal?.name),
    listed: Object.values(experiments).map((experiment) => experiment?.goals ?? []),
  };
  checkKeys(metrics, ["metrics"], report);
  for (const [name, metric] of Object.entries(declared)) checkMetric(name, metric, goals, report);

  let hasRules = !!metrics;
  for (const [name, experiment] of Object.entries(experiments)) {
    const { decideBy, decideAt, minimumLift, guardrails } = experiment ?? {};
    if (!experiment || (decideBy ?? decideAt ?? minimumLift ?? guardrails) === undefined) continue;
    hasRules = true;
    checkRulesOf(name, experiment, declared, report);
  }
  const isMarked =
    hasRules || !!environments || Object.values(experiments).some((one) => one?.bucketBy ?? one?.requires);
  if (isMarked && Object.hasOwn(experiments, NEWER_SERVER))
    report.key(["experiments", NEWER_SERVER], "is not allowed: expt reserves this name. Choose another.");
}
