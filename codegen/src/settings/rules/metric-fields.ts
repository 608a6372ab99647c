import { slipFinder } from "../../support/slips.js";
import { quote, validNames } from "../../support/words.js";
import type { Path } from "../file/path.js";
import type { Reporter } from "../reporter.js";
import type { SettingsFile } from "../schema/schema.js";

type Metric = NonNullable<SettingsFile["metrics"]>[string];

/** The goals of the settings. A name that is not valid is `undefined`, and has been reported. */
export interface KnownGoals {
  shared: readonly (string | undefined)[];
  /** For each experiment, the goals that it lists. */
  listed: readonly (readonly (string | undefined)[])[];
}

/** A metric may outlive the last experiment with its goal, but a slip would silently leave its rules unused. */
function checkGoal(goal: string, path: Path, lead: string, goals: KnownGoals, report: Reporter): boolean {
  const known = [...new Set([goals.shared, ...goals.listed].flat())].filter((one) => one !== undefined);
  if (known.includes(goal)) return true;
  const text = `${lead} the goal ${quote(goal)}, which no experiment has: ${validNames("goal", goal, known)} If its experiments are over, remove the metric.`;
  (slipFinder(known)(goal) === undefined ? report.warning : report.error)(path, text);
  return false;
}

/** Checks that a metric's goals exist, and that its fields go together. */
export function checkMetric(name: string, metric: Metric, goals: KnownGoals, report: Reporter): void {
  const path = ["metrics", name];
  const { goal = name, measure = "conversion", cap, per, afterDays, windowDays, baselineDays } = metric;
  // A field that is there without a value was not valid, and has been reported.
  const isInvalid = (field: keyof Metric): boolean => field in metric && metric[field] === undefined;
  const isConversion = measure === "conversion" && !isInvalid("measure");
  const reject = (field: keyof Metric, text: string): void => report.key([...path, field], text);

  if (cap !== undefined && isConversion)
    reject("cap", 'has no effect on a conversion. Set "measure" to "sum" or "count".');
  if (afterDays !== undefined && !isInvalid("windowDays") && afterDays >= (windowDays ?? 0))
    reject(
      "afterDays",
      'needs a larger "windowDays", which also runs from the first exposure. For the eighth day alone, give 7 and 8.',
    );

  const hasGoal = checkGoal(goal, metric.goal ? [...path, "goal"] : path, "measures", goals, report);
  if (baselineDays !== undefined && per !== undefined)
    reject("baselineDays", 'does not go with "per". Remove one of them.');
  else if (
    baselineDays !== undefined &&
    hasGoal &&
    !goals.shared.includes(goal) &&
    !goals.shared.includes(undefined)
  )
    reject(
      "baselineDays",
      `needs events from before the experiment. Add ${quote(goal)} to the shared "goals" at the top of the file.`,
    );

  if (per === undefined) return;
  if (isConversion) reject("per", 'needs "measure" to be "sum" or "count".');
  else if (measure === "count" && cap !== undefined)
    reject(
      "cap",
      'has no effect here: with "per" it bounds the value of each event, which a count does not use.',
    );
  else if (measure === "count" && per === goal && metric.minValue === undefined && !isInvalid("minValue"))
    reject("per", 'makes a metric that is always 1. Add "minValue", or name another goal.');
  if (per === goal || !checkGoal(per, [...path, "per"], "names", goals, report)) return;
  const withGoal = goals.listed.filter((listed) => listed.includes(goal));
  const withoutPer = withGoal.filter((listed) => !listed.includes(per));
  // A metric with the name of its goal replaces that goal's conversion rate, which would come back unnoticed.
  if (name === goal && withoutPer.length > 0)
    report.error(
      [...path, "per"],
      `is ${quote(per)}, so each experiment that lists ${quote(goal)} must list it too. Or give the metric a name of its own.`,
    );
  else if (withGoal.length > 0 && withoutPer.length === withGoal.length)
    report.warning(
      [...path, "per"],
      `is ${quote(per)}, but no experiment lists both it and ${quote(goal)} under "goals", so none reports this metric.`,
    );
}
