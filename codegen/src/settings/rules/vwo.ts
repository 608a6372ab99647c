import { own, readOperand } from "@expt/runtime/internal";
import { quote, validNames } from "../../support/words.js";
import type { Path } from "../file/path.js";
import type { Reporter } from "../reporter.js";
import {
  type CohortSettings,
  cohortsOf,
  type ExperimentSettings,
  type SettingsFile,
} from "../schema/schema.js";
import { nodesOf, type Segment, vwoGroupName } from "../schema/vwo-schema.js";
import type { Draft } from "../structure.js";
import { checkNames } from "./names.js";
import { isPattern, patternFault } from "./patterns.js";

type Settings = Draft<SettingsFile>;

function checkSegment(
  segment: Draft<Segment> | undefined,
  base: Path,
  settings: Settings,
  report: Reporter,
): void {
  for (const [node, path] of nodesOf(segment as Segment | undefined, [...base])) {
    if (Object.keys(node).length !== 1)
      report.error(path, 'should have exactly one of "and", "or", "not", "user" and "custom_variable".');
    if (!node.custom_variable) continue;
    const tests = Object.entries(node.custom_variable);
    if (tests.length !== 1) report.error([...path, "custom_variable"], "should test exactly one attribute.");
    for (const [attribute, operand] of tests) {
      const at = [...path, "custom_variable", attribute];
      if (!Object.hasOwn(settings.attributes ?? {}, attribute)) {
        report.key(
          at,
          `is not a declared attribute: ${validNames("attribute", attribute, Object.keys(settings.attributes ?? {}))}`,
        );
      }
      const { test, expected } = readOperand(operand);
      const fault = test === "regex" && patternFault(String(expected), "");
      // VWO takes a pattern that is not valid as a test that fails.
      if (fault)
        report[isPattern(String(expected)) ? "error" : "warning"](at, `is ${quote(operand)}, but ${fault}`);
    }
  }
}

function checkWeights(cohorts: Draft<CohortSettings>[], path: Path, report: Reporter): void {
  cohorts.forEach((cohort, index) => {
    if (!("weight" in cohort) || "buckets" in cohort) {
      report.error(
        [...path, index],
        'should have a "weight" in percent and no "buckets", as the experiment is bucketed VWO\'s way.',
      );
    }
  });
  const total = cohorts.reduce((sum, { weight = 0 }) => sum + weight, 0);
  if (Math.abs(total - 100) > 0.1) {
    report.warning(
      path,
      `have weights that add up to ${Number(total.toFixed(4))}. VWO's weights are percents, and are not scaled to 100.`,
    );
  }
}

function checkCampaign(
  name: string,
  experiment: Draft<ExperimentSettings>,
  settings: Settings,
  report: Reporter,
): void {
  const path = ["experiments", name];
  const { audience, whitelist = {}, group } = experiment.vwo!;
  const cohorts: Draft<CohortSettings>[] = cohortsOf(experiment).map((cohort) => cohort ?? {});
  const names = cohorts.map((cohort) => cohort.name);
  if (!("vwo" in settings))
    report.key([...path, "vwo"], 'needs "vwo": { "accountId": … } at the top of the file.');
  if ("salt" in experiment)
    report.key([...path, "salt"], 'cannot stand beside "vwo". To start a new run, remove "vwo" too.');
  checkWeights(cohorts, [...path, "cohorts"], report);
  checkSegment(audience, [...path, "vwo", "audience"], settings, report);
  for (const [cohort, segment] of Object.entries(whitelist)) {
    const at = [...path, "vwo", "whitelist", cohort];
    if (!names.includes(cohort)) report.key(at, `is unknown: ${validNames("cohort", cohort, names)}`);
    checkSegment(segment, at, settings, report);
  }

  if (group === undefined) return;
  const [at, groups] = [[...path, "vwo", "group"], settings.vwo?.groups ?? {}];
  if (!Object.hasOwn(groups, group)) report.unknown(at, "VWO group", group, Object.keys(groups));
  else if (groups[group]?.experiments?.includes(name) === false)
    report.error(at, `is ${quote(group)}, which does not list this experiment.`);
  else if (
    Object.values(settings.groups ?? {}).some((entries) =>
      entries?.some((entry) => entry?.experiment === name),
    )
  ) {
    report.error(at, 'cannot be, since the experiment is in one of "groups" already.');
  }
}

/** The rules for experiments that were imported from VWO. */
export function checkVwo(settings: Settings, report: Reporter): void {
  const imported = Object.entries(settings.experiments ?? {}).filter(
    ([, experiment]) => experiment && "vwo" in experiment,
  );
  for (const [name, experiment] of imported)
    if (experiment!.vwo) checkCampaign(name, experiment!, settings, report);

  const importedNames = imported.map(([name]) => name);
  for (const [id, { experiments = [], priority = [], weights = {} } = {}] of Object.entries(
    settings.vwo?.groups ?? {},
  )) {
    const path = ["vwo", "groups", id];
    if (own(settings.groups, vwoGroupName(id)))
      report.key(["groups", vwoGroupName(id)], "is the name of a VWO group. Choose another.");
    checkNames(experiments, (index) => [...path, "experiments", index], report);
    const refer = (name: string | undefined, at: Path, noun: string, valid: readonly unknown[]): void => {
      if (name !== undefined && !valid.includes(name)) report.unknown([...path, ...at], noun, name, valid);
    };
    experiments.forEach((name, index) =>
      refer(name, ["experiments", index], "imported experiment", importedNames),
    );
    priority.forEach((name, index) => refer(name, ["priority", index], "member", experiments));
    for (const name of Object.keys(weights)) refer(name, ["weights", name], "member", experiments);
  }
}
