import { BUCKETS, countBuckets, isList, own } from "@expt/runtime/internal";
import { quote, validNames } from "../../support/words.js";
import { cohortRanges } from "../compile/ranges.js";
import type { Path } from "../file/path.js";
import { MAX_DEPTH } from "../file/document.js";
import type { Reporter } from "../reporter.js";
import { requiredBy } from "../requirements.js";
import { cohortsOf, type ExperimentSettings, type SettingsFile } from "../schema/schema.js";
import type { Draft } from "../structure.js";
import { differInUnit, NOT_IMPORTED, unitOf } from "./bucket-by.js";
import { checkNames } from "./names.js";

type Experiments = NonNullable<Draft<SettingsFile>["experiments"]>;

const pathOf = (name: string, required: string): Path => ["experiments", name, "requires", required];

/** Reports cycles and chains that are too long, and says whether there are none. */
function checkChains(experiments: Experiments, report: Reporter): boolean {
  const lengths = new Map<string, number>();
  const open: string[] = [];
  const before = report.problems.length;

  function lengthOf(name: string): number {
    if (lengths.has(name)) return lengths.get(name)!;
    open.push(name);
    let longest = 0;
    for (const required of Object.keys(own(experiments, name)?.requires ?? {})) {
      const path = pathOf(name, required);
      if (open.includes(required)) {
        const cycle = [...open.slice(open.indexOf(required)), required];
        report.key(path, `makes a cycle of requirements: ${cycle.map(quote).join(" → ")}.`);
      } else if (open.length > MAX_DEPTH || lengthOf(required) >= MAX_DEPTH)
        report.key(path, `makes a chain of more than the limit of ${MAX_DEPTH} requirements.`);
      else longest = Math.max(longest, lengthOf(required) + 1);
    }
    open.pop();
    lengths.set(name, longest);
    return longest;
  }

  Object.keys(experiments).forEach(lengthOf);
  return report.problems.length === before;
}

function checkCohorts(
  wanted: unknown,
  required: Draft<ExperimentSettings>,
  path: Path,
  report: Reporter,
): void {
  const cohorts = cohortsOf(required).map((cohort) => cohort?.name);
  const names = [wanted].flat() as (string | undefined)[];
  const at = (index: number): Path => (isList(wanted) ? [...path, index] : path);
  checkNames(names, at, report);
  if (cohorts.length === 0 || cohorts.includes(undefined)) return;
  names.forEach((name, index) => {
    if (name !== undefined && !cohorts.includes(name)) report.unknown(at(index), "cohort", name, cohorts);
  });
}

export function checkRequires(
  { experiments = {}, groups = {} }: Draft<SettingsFile>,
  report: Reporter,
): void {
  const isFinite = checkChains(experiments, report);
  const groupOf = new Map(
    Object.entries(groups).flatMap(([group, entries = []]) => entries.map((one) => [one?.experiment, group])),
  );
  const saltOf = (name: string): string => own(experiments, name)?.salt ?? name;

  /** Why `name` cannot require `other`, however far away that is. */
  function conflict(name: string, other: string): string | undefined {
    if (groupOf.has(name) && groupOf.get(name) === groupOf.get(other))
      return `${quote(other)} is its rival in the group ${quote(groupOf.get(name))}, so nobody could be in both.`;
    return saltOf(name) === saltOf(other)
      ? `${quote(other)} has the same salt, so a user's cohort there would decide the one here. Give one another "salt".`
      : undefined;
  }

  for (const [name, experiment = {}] of Object.entries(experiments)) {
    for (const [other, wanted] of Object.entries(experiment.requires ?? {})) {
      const [path, required] = [pathOf(name, other), own(experiments, other)];
      if (experiment.vwo) report.key(path.slice(0, -1), NOT_IMPORTED);
      if (!Object.hasOwn(experiments, other))
        report.key(path, `is unknown: ${validNames("experiment", other, Object.keys(experiments))}`);
      if (!required) continue;
      checkCohorts(wanted, required, path, report);
      if (differInUnit(experiment, required)) {
        report.key(
          path,
          `is bucketed by ${unitOf(required)}, but ${quote(name)} is by ${unitOf(experiment)}. Give both the same "bucketBy".`,
        );
      }
      const reached = isFinite ? [other, ...requiredBy(experiments, other)] : [];
      const reason = reached.map((one) => conflict(name, one)).find(Boolean);
      if (reason) report.key(path, `cannot be required: ${reason}`);
    }
  }
}

/** Users outside a required experiment's traffic have no cohort there, which is easy to take for "not held out". */
export function checkRequiredTraffic({ experiments }: SettingsFile, report: Reporter): void {
  for (const [name, { requires = {} }] of Object.entries(experiments)) {
    for (const other of Object.keys(requires)) {
      const required = experiments[other]!;
      const taking = countBuckets(cohortRanges(cohortsOf(required), required.traffic).flat());
      if (taking === BUCKETS || required.status === "finished") continue;
      report.warning(
        pathOf(name, other),
        `has ${(100 * taking) / BUCKETS}% traffic. The other users have no cohort there, and so get none in ${quote(name)}.`,
        "key",
      );
    }
  }
}
