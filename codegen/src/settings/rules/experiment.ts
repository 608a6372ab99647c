import { validNames } from "../../support/words.js";
import { findMismatch, shapeOf } from "../compile/shapes.js";
import type { Path } from "../file/path.js";
import type { Reporter } from "../reporter.js";
import {
  type CohortSettings,
  cohortsOf,
  type ExperimentSettings,
  type Replacements,
} from "../schema/schema.js";
import type { Draft } from "../structure.js";
import { BESIDE_BUCKETS, checkAllocation } from "./allocation.js";
import type { CheckCondition } from "./conditions.js";
import { checkKeys, checkNames } from "./names.js";

export function checkExperiment(
  name: string,
  experiment: Draft<ExperimentSettings>,
  checkCondition: CheckCondition,
  report: Reporter,
): void {
  const path = ["experiments", name];
  const { type } = experiment;
  const cohorts: Draft<CohortSettings>[] = cohortsOf(experiment).map((cohort) => cohort ?? {});
  const isImported = "vwo" in experiment;
  const names = cohorts.map((cohort) => cohort.name);
  // A field that is there but invalid has been reported, and what depends on it cannot be judged.
  const isBroken = (field: keyof ExperimentSettings, holder = experiment): boolean =>
    field in holder && holder[field] === undefined;

  function checkReference(cohort: string | undefined, at: Path): void {
    if (cohort === undefined || names.length === 0 || names.includes(undefined) || names.includes(cohort))
      return;
    report.unknown(at, "cohort", cohort, names);
  }

  if (cohorts.length === 0 && !isBroken("type"))
    report.error([...path, "cohorts"], 'is missing. It should be a list such as ["control", "new"].');
  if (type === "rollout" && cohorts.length > 1 && !isImported) {
    report.error(
      [...path, "cohorts"],
      `has ${cohorts.length} cohorts, but a rollout has exactly one. Did you mean the type "feature-test"?`,
    );
  }
  checkNames(names, (index) => [...path, "cohorts", index], report);
  checkNames(experiment.goals ?? [], (index) => [...path, "goals", index], report);
  if (!isImported) checkAllocation(cohorts, experiment.traffic, path, report);

  /** Checks the fields that an environment may replace. `base` has those that it leaves. */
  function checkReplaceable(part: Draft<Replacements>, base: Draft<Replacements>, at: Path): void {
    const whole = { ...base, ...part };
    checkReference(part.winner, [...at, "winner"]);
    if (part.status === "finished" && whole.winner === undefined) {
      report.error(
        [...at, "winner"],
        "is missing. A finished experiment needs one of its cohorts as the winner.",
      );
    } else if (whole.status !== "finished" && part.winner !== undefined && !isBroken("status", whole)) {
      report.key(
        [...at, "winner"],
        'has no effect until "status" is "finished". Set that, or remove the winner.',
      );
    }

    checkCondition(part.audience, [...at, "audience"]);
    part.whitelist?.forEach((entry, index) => {
      const place = [...at, "whitelist", index];
      if (!entry) return;
      if (["users", "when"].filter((key) => key in entry).length !== 1)
        report.error(place, 'should have either "users" or "when".');
      checkReference(entry.cohort, [...place, "cohort"]);
      checkCondition(entry.when, [...place, "when"]);
    });
  }

  checkReplaceable(experiment, {}, path);
  for (const [environment, replacements = {}] of Object.entries(experiment.environments ?? {})) {
    const at = [...path, "environments", environment];
    checkReplaceable(replacements, experiment, at);
    if (replacements.traffic !== undefined && cohorts.some((cohort) => "buckets" in cohort))
      report.key([...at, "traffic"], BESIDE_BUCKETS);
  }

  if (!isBroken("variables")) checkVariables(experiment.variables ?? {}, cohorts, isImported, path, report);
}

function checkVariables(
  defaults: Record<string, unknown>,
  cohorts: Draft<CohortSettings>[],
  mayMixTypes: boolean,
  path: Path,
  report: Reporter,
): void {
  checkKeys(defaults, [...path, "variables"], report);
  const valuesSoFar = new Map(Object.entries(defaults).map(([name, value]) => [name, [value]]));
  cohorts.forEach((cohort, index) => {
    for (const [name, value] of Object.entries(cohort.variables ?? {})) {
      const at = [...path, "cohorts", index, "variables", name];
      const values = valuesSoFar.get(name);
      if (!values) {
        report.key(
          at,
          `has no default under the experiment's "variables": ${validNames("variable", name, Object.keys(defaults))}`,
        );
        continue;
      }
      const mismatch = !mayMixTypes && findMismatch(value, shapeOf(values), at);
      if (mismatch) report.error(mismatch.path, mismatch.text);
      else values.push(value);
    }
  });
}
