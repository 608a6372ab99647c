import { type CompiledSettings, countBuckets, own, saltOf } from "@expt/runtime/internal";
import { requiredBy } from "../settings/requirements.js";
import { quote } from "../support/words.js";
import { compareSettings } from "./compare.js";
import { audienceText } from "./conditions.js";
import { describeMovement, exactOverlap, type Movement, movementOf, percentOf } from "./movement.js";

/** The settings with only this experiment, its group and what it requires, as they would be if it ran. */
function running(settings: CompiledSettings, name: string): CompiledSettings {
  const { experiments, groups } = settings;
  const members = own(groups, experiments[name]!.group?.name ?? "") ?? [];
  const rivals = Object.fromEntries(members.map((member) => [member, experiments[member]!]));
  const resumed = [name, ...requiredBy(experiments, name)].map((one) => {
    const { status, ...experiment } = experiments[one]!;
    return [one, status === "paused" ? experiment : experiments[one]!] as const;
  });
  return { ...settings, experiments: { ...rivals, ...Object.fromEntries(resumed) } };
}

/** What admits users besides the traffic, and so may remove even those who have a record. */
const admissionText = ({ experiments }: CompiledSettings, name: string): string =>
  JSON.stringify([
    experiments[name]!.bucketBy,
    experiments[name]!.requires,
    requiredBy(experiments, name).map((required) => experiments[required]),
  ]);

/** A new experiment with the cohorts of a removed one is probably that one under a new name. */
function renameCautions(name: string, before: CompiledSettings, after: CompiledSettings): string[] {
  const cohortsOf = ({ experiments }: CompiledSettings, one: string): string =>
    String(experiments[one]!.cohorts.map((cohort) => cohort.name));
  const from = Object.keys(before.experiments).find(
    (one) => !own(after.experiments, one) && cohortsOf(before, one) === cohortsOf(after, name),
  );
  if (from === undefined) return [];
  const movement = describeMovement(movementOf(exactOverlap(before, from, after, name)));
  const salt = saltOf(from, before.experiments[from]!);
  const advice =
    saltOf(name, after.experiments[name]!) === salt ? "" : ` "salt": ${quote(salt)} would keep the buckets.`;
  return [`If this is ${quote(from)} renamed, ${movement}, and its records and results start anew.${advice}`];
}

/** What the shares alone would hide. */
export function cautions(
  name: string,
  { left }: Movement,
  before: CompiledSettings,
  after: CompiledSettings,
): string[] {
  const [old, now] = [own(before.experiments, name), own(after.experiments, name)];
  if (!old) return renameCautions(name, before, after);
  if (!now || [old, now].some(({ status }) => status && status !== "paused")) return [];
  if (old.status || now.status) {
    const { switched } = compareSettings(running(before, name), running(after, name)).experiments[name]!;
    return switched > 0 ? [`Across the pause, ${percentOf(switched)} of all users would switch cohort.`] : [];
  }
  const isRolledBack = now.type === "rollout" && !now.vwo && countBuckets(now.cohorts[0]!.buckets) === 0;
  const keptBuckets = ({ cohorts }: typeof old): number =>
    countBuckets(
      cohorts.flatMap(({ name, buckets }) => (now.cohorts.some((one) => one.name === name) ? buckets : [])),
    );
  // The users of a dropped cohort do leave, record or not.
  const isOnlyDropped = keptBuckets(old) <= keptBuckets(now) && old.cohorts.length > now.cohorts.length;
  return [
    left > 0 &&
      !isOnlyDropped &&
      old.salt === now.salt &&
      !isRolledBack &&
      admissionText(before, name) === admissionText(after, name) &&
      'Lowering traffic does not remove users who have a stored record. To stop it for all, set "status": "paused".',
    audienceText(before, name) !== audienceText(after, name) &&
      "Its audience changes, which these shares do not count.",
  ].filter((text) => text !== false);
}
