import type { Path } from "../file/path.js";
import type { Reporter } from "../reporter.js";
import type { CohortSettings } from "../schema/schema.js";
import type { Draft } from "../structure.js";

type Cohorts = Draft<CohortSettings>[];

export const BESIDE_BUCKETS =
  'cannot stand beside "buckets", which decide alone who takes part. "expt-codegen rebalance" changes them.';

/** Checks how an experiment's users are divided: by weights and traffic, or by explicit buckets. */
export function checkAllocation(
  cohorts: Cohorts,
  traffic: number | undefined,
  path: Path,
  report: Reporter,
): void {
  if (cohorts.some((cohort) => "buckets" in cohort)) checkBuckets(cohorts, traffic, path, report);
  else if (cohorts.length > 0 && cohorts.every(({ weight }) => weight === 0))
    report.error([...path, "cohorts"], 'all have the weight 0. To let nobody take part, set "traffic" to 0.');
}

function checkBuckets(cohorts: Cohorts, traffic: number | undefined, path: Path, report: Reporter): void {
  if (traffic !== undefined) report.key([...path, "traffic"], BESIDE_BUCKETS);

  const ranges: { first: number; last: number; owner: string | undefined; at: Path }[] = [];
  cohorts.forEach((cohort, index) => {
    const at = [...path, "cohorts", index];
    if (cohort.weight !== undefined) report.key([...at, "weight"], BESIDE_BUCKETS);
    if (!("buckets" in cohort))
      report.error(at, 'has no "buckets", but other cohorts do. Give them to all or to none.');
    cohort.buckets?.forEach(([first, last] = [], position) => {
      if (first === undefined || last === undefined) return;
      if (first > last)
        report.error([...at, "buckets", position], `runs backwards, from ${first} to ${last}.`);
      else ranges.push({ first, last, owner: cohort.name, at: [...at, "buckets", position] });
    });
  });

  let furthest: (typeof ranges)[number] | undefined;
  for (const range of ranges.sort((a, b) => a.first - b.first)) {
    if (furthest && range.first <= furthest.last) {
      report.error(
        range.at,
        `overlaps the buckets [${furthest.first}, ${furthest.last}] of ${JSON.stringify(furthest.owner)}.`,
      );
    }
    if (!furthest || range.last > furthest.last) furthest = range;
  }
}
