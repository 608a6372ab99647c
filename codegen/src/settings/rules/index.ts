import { hasErrors } from "../../support/problems.js";
import { quote } from "../../support/words.js";
import type { Reporter } from "../reporter.js";
import type { SettingsFile } from "../schema/schema.js";
import type { Draft } from "../structure.js";
import { checkAttribute } from "./attributes.js";
import { checkBucketBy } from "./bucket-by.js";
import { checkAudiences } from "./conditions.js";
import { checkEnvironments, warnEverywhere } from "./environments.js";
import { checkEvents } from "./events.js";
import { checkExperiment } from "./experiment.js";
import { checkSharedGoals } from "./goals.js";
import { checkMetrics } from "./metrics.js";
import { checkKeys } from "./names.js";
import { checkRequiredTraffic, checkRequires } from "./requires.js";
import { checkShares } from "./shares.js";
import { checkVwo } from "./vwo.js";

/** Shares such as 33.4 + 33.3 + 33.3 do not add up exactly in floating point. */
const ROUNDING = 1e-9;

/** The rules that a schema cannot state: those between one part of the file and another. */
export function checkRules(settings: Draft<SettingsFile>, report: Reporter): void {
  for (const table of ["attributes", "audiences", "experiments", "groups"] as const)
    checkKeys(settings[table], [table], report);
  for (const [name, attribute] of Object.entries(settings.attributes ?? {}))
    checkAttribute(name, attribute ?? {}, report);
  const checkCondition = checkAudiences(settings, report);
  for (const [name, experiment] of Object.entries(settings.experiments ?? {})) {
    if (experiment) checkExperiment(name, experiment, checkCondition, report);
  }
  checkGroups(settings, report);
  checkEnvironments(settings, report);
  checkBucketBy(settings, report);
  checkRequires(settings, report);
  checkSharedGoals(settings, report);
  checkMetrics(settings, report);
  checkVwo(settings, report);

  // What users will get, and what their events will hold, can be told only of valid settings.
  if (hasErrors(report.problems)) return;
  for (const check of [checkShares, checkEvents, checkRequiredTraffic])
    warnEverywhere(settings as SettingsFile, report, check);
}

function checkGroups({ groups = {}, experiments }: Draft<SettingsFile>, report: Reporter): void {
  const names = Object.keys(experiments ?? {});
  const groupOf = new Map<string, string>();
  for (const [group, entries = []] of Object.entries(groups)) {
    const total = entries.reduce((sum, entry) => sum + (entry?.share ?? 0), 0);
    if (total > 100 + ROUNDING) {
      report.key(
        ["groups", group],
        `has shares that add up to ${Number(total.toFixed(6))}, but at most 100 fit.`,
      );
    }
    entries.forEach((entry, index) => {
      const name = entry?.experiment;
      if (name === undefined || !experiments) return;
      const at = ["groups", group, index, "experiment"];
      if (!Object.hasOwn(experiments, name)) report.unknown(at, "experiment", name, names);
      else if (groupOf.has(name)) {
        report.error(
          at,
          `is ${quote(name)}, which is in the group ${quote(groupOf.get(name))} already. An experiment can be in only one.`,
        );
      } else groupOf.set(name, group);
    });
  }
}
