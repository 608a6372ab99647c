import { countBuckets } from "@expt/runtime/internal";
import { plural } from "../../support/words.js";
import { cohortRanges } from "../compile/ranges.js";
import type { Path } from "../file/path.js";
import type { Reporter } from "../reporter.js";
import {
  type AttributeSettings,
  cohortsOf,
  type ExperimentSettings,
  type SettingsFile,
  sharedGoalsOf,
} from "../schema/schema.js";

// The limits of expt-server, which this package does not depend on. A test holds the two together.
const LONGEST_NAME = 256;
const LONGEST_VALUE = 200;
const LONGEST_DETAILS = 16_000;
/** What the server notes beside the attributes: the browser, the system and the device. */
const ROOM_FOR_TRAITS = 120;

function faultOf(name: string): string | undefined {
  if (name.length > LONGEST_NAME)
    return `is ${name.length} UTF-16 units long, and the limit is ${LONGEST_NAME}`;
  return /[\0\p{Surrogate}]/u.test(name) ? "holds a NUL or half a surrogate pair" : undefined;
}

function checkExperiment(name: string, experiment: ExperimentSettings, report: Reporter): void {
  const path = ["experiments", name];
  function checkName(text: string | undefined, ...at: Path): void {
    const fault = text && faultOf(text);
    if (!fault) return;
    const part = at.length === 0 ? "key" : "value";
    report.warning([...path, ...at], `${fault}, so the server will reject events that carry it.`, part);
  }

  const cohorts = cohortsOf(experiment);
  checkName(name);
  checkName(experiment.salt, "salt");
  cohorts.forEach((cohort, index) => checkName(cohort.name, "cohorts", index));
  experiment.goals?.forEach((goal, index) => checkName(goal, "goals", index));
  experiment.whitelist?.forEach(({ users }, entry) =>
    users?.forEach((id, index) => checkName(String(id), "whitelist", entry, "users", index)),
  );

  const split = cohortRanges(cohorts, experiment.traffic).map((ranges, index) => [
    cohorts[index]!.name,
    countBuckets(ranges),
  ]);
  const { length } = JSON.stringify(Object.fromEntries(split));
  if (length > LONGEST_DETAILS) {
    report.warning(
      [...path, "cohorts"],
      `take ${plural(length, "character")} to list in an exposure, and the limit is 16,000, so the server will reject every exposure. Use fewer or shorter names.`,
    );
  }
}

/** A value that takes as much room in an event as the attribute can. */
function longestValue({ type, values }: AttributeSettings): string {
  const usual = { string: LONGEST_VALUE, version: 24, number: 24, boolean: 5 }[type];
  const texts = values?.map((value) => String(value).slice(0, LONGEST_VALUE)) ?? ["x".repeat(usual)];
  return texts.reduce((a, b) => (JSON.stringify(b).length > JSON.stringify(a).length ? b : a));
}

function checkReported(attributes: SettingsFile["attributes"] = {}, report: Reporter): void {
  const reported = Object.entries(attributes).filter(([, attribute]) => attribute.report);
  for (const [name, { values }] of reported) {
    values?.forEach((value, index) => {
      if (String(value).length <= LONGEST_VALUE) return;
      report.warning(
        ["attributes", name, "values", index],
        `is reported, but the server keeps only its first ${LONGEST_VALUE} UTF-16 units.`,
      );
    });
  }
  const fullest = Object.fromEntries(reported.map(([name, attribute]) => [name, longestValue(attribute)]));
  const length = JSON.stringify(fullest).length + ROOM_FOR_TRAITS;
  if (length > LONGEST_DETAILS) {
    report.warning(
      ["attributes"],
      `that are reported can take ${plural(length, "character")} in an exposure, and the server will reject one with over 16,000. Report fewer, or shorten their names.`,
      "key",
    );
  }
}

/** Warns of names and values that would make the server reject events. */
export function checkEvents(settings: SettingsFile, report: Reporter): void {
  for (const [name, experiment] of Object.entries(settings.experiments))
    checkExperiment(name, experiment, report);
  sharedGoalsOf(settings).forEach(({ name }, index) => {
    const fault = faultOf(name);
    if (fault) report.warning(["goals", index], `${fault}, so the server will reject events that carry it.`);
  });
  checkReported(settings.attributes, report);
}
