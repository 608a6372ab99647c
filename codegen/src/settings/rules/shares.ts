import { BUCKETS, countBuckets } from "@expt/runtime/internal";
import { quote } from "../../support/words.js";
import { compile } from "../compile/compile.js";
import { shareRanges, weightedRanges } from "../compile/ranges.js";
import type { Path } from "../file/path.js";
import type { Reporter } from "../reporter.js";
import { cohortsOf, type ExperimentSettings, type SettingsFile } from "../schema/schema.js";

const LONGEST_LIST = 16;
const STEP = "Users are divided in steps of 0.01%";

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);
const show = (percent: number): string => `${Number(percent.toPrecision(3))}%`;
const percentOf = (buckets: number): number => (100 * buckets) / BUCKETS;

/** Whether a percentage is off by more than a twentieth of itself, or by `points`. Thirds written as 33% are not. */
const isOff = (real: number, meant: number, points = 1): boolean =>
  Math.abs(real - meant) > Math.min(meant / 20, points) + 1e-9;

/** `"a" gets 1.96%, "b" gets 98%` */
function listShares(names: readonly string[], shares: readonly number[]): string {
  const parts = names
    .slice(0, LONGEST_LIST)
    .map((name, index) => `${quote(name)} gets ${show(shares[index]!)}`);
  return [...parts, ...(names.length > LONGEST_LIST ? ["and so on"] : [])].join(", ");
}

function checkNative(experiment: ExperimentSettings, path: Path, report: Reporter): void {
  const { traffic = 100 } = experiment;
  const cohorts = cohortsOf(experiment);
  if (traffic === 0 || cohorts.some((cohort) => cohort.buckets)) return;
  const weights = cohorts.map(({ weight = 1 }) => weight);
  const ofAll = weightedRanges(weights, traffic).map((ranges) => percentOf(countBuckets(ranges)));
  const [total, taking] = [sum(weights), sum(ofAll)];
  const meant = weights.map((weight) => (100 * weight) / total);
  const real = ofAll.map((share) => (100 * share) / taking);
  const outcome = (): string => {
    if (taking === 0) return "Nobody takes part.";
    const names = cohorts.map(({ name }) => name);
    return `Of the ${traffic === 100 ? "" : `${show(taking)} of `}users who take part, ${listShares(names, real)}.`;
  };

  if (experiment.type === "rollout") {
    if (isOff(taking, traffic))
      report.warning([...path, "traffic"], `is ${traffic}, but ${show(taking)} of users take part. ${STEP}.`);
    return;
  }

  // A percentage may be meant of those who take part or of all users. Either will do, if it holds for every cohort.
  const inPercent = [...weights.keys()].filter((index) => {
    const written = report.written([...path, "cohorts", index, "weight"]);
    return typeof written === "string" && written.includes("%");
  });
  const holds = (scale: number): boolean =>
    inPercent.every((index) => !isOff(meant[index]! * scale, weights[index]!, 0.5));
  if (!holds(1) && !holds(traffic / 100)) {
    report.warning(
      [...path, "cohorts"],
      `have weights in percent that add up to ${Number(total.toFixed(4))}, and weights are scaled to 100. ${outcome()} To leave users out, set "traffic".`,
    );
  }

  const starved = [...weights.keys()].filter((index) => weights[index]! > 0 && ofAll[index] === 0);
  for (const index of starved) {
    report.warning(
      [...path, "cohorts", index],
      `has a weight above 0 but gets no bucket, and so no users. ${outcome()} Raise its weight or the traffic.`,
    );
  }
  if (starved.length > 0) return;
  if (isOff(taking, traffic) || real.some((share, index) => isOff(share, meant[index]!))) {
    report.warning(
      [...path, "cohorts"],
      `do not get the shares that the weights and the traffic ask for. ${STEP}. ${outcome()}`,
    );
  }
}

/** `real` is each cohort's percentage of the users inside the traffic. */
function checkImported(experiment: ExperimentSettings, real: number[], path: Path, report: Reporter): void {
  const { traffic = 100 } = experiment;
  const cohorts = cohortsOf(experiment);
  const weights = cohorts.map(({ weight }) => weight!);
  if (!Number.isInteger(traffic)) {
    report.warning(
      [...path, "traffic"],
      `is ${traffic}, but VWO's bucketing counts whole percents, so ${Math.floor(traffic)}% of users take part.`,
    );
  }
  // Weights that miss 100 have a warning of their own.
  if (traffic < 1 || Math.abs(sum(weights) - 100) > 0.1) return;
  if (real.some((share, index) => isOff(share, weights[index]!))) {
    const names = cohorts.map(({ name }) => name);
    report.warning(
      [...path, "cohorts"],
      `do not get the shares that the weights ask for, as at VWO. Of the users inside the traffic, ${listShares(names, real)}.`,
    );
  }
}

/** Warns where rounding or spelling gives users other shares than the file suggests. */
export function checkShares(settings: SettingsFile, report: Reporter): void {
  const compiled = settings.vwo && compile(settings);
  for (const [name, experiment] of Object.entries(settings.experiments)) {
    const path = ["experiments", name];
    if (compiled && experiment.vwo) {
      const real = compiled.experiments[name]!.cohorts.map(({ buckets }) => percentOf(countBuckets(buckets)));
      checkImported(experiment, real, path, report);
    } else checkNative(experiment, path, report);
  }

  for (const [group, entries] of Object.entries(settings.groups ?? {})) {
    shareRanges(entries.map(({ share }) => share)).forEach((ranges, index) => {
      const [{ experiment, share }, real] = [entries[index]!, percentOf(countBuckets(ranges))];
      if (experiment === undefined || !isOff(real, share)) return;
      report.warning(
        ["groups", group, index, "share"],
        `is ${share}, but ${quote(experiment)} gets ${show(real)} of users. ${STEP}.`,
      );
    });
  }
}
