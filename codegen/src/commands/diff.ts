import { type CompiledSettings, countBuckets, own } from "@expt/runtime/internal";
import { compareSettings } from "../change/compare.js";
import { describeMovement, exactOverlap, type Movement, movementOf, percentOf } from "../change/movement.js";
import { SAMPLE_SIZE } from "../change/sample.js";
import { DEFAULT_SETTINGS, loadModel, type Model, modelOf } from "../settings/load.js";
import { decodeSource, MAX_BYTES } from "../settings/read.js";
import { fileAtRevision } from "../support/git.js";
import type { Problem, Report } from "../support/problems.js";
import { plural, quote } from "../support/words.js";

export interface DiffOptions {
  base?: string;
  failOnSwitch?: boolean;
}

function loadBoth(
  first: string | undefined,
  second: string | undefined,
  base: string | undefined,
): [CompiledSettings, Model] {
  if (base === undefined && first && second) return [loadModel(first).compiled, loadModel(second)];
  if (base === undefined || second)
    throw new Error('Give two files, as in "diff old.json new.json", or --base <git ref> and at most one.');
  const file = first ?? DEFAULT_SETTINGS;
  const model = loadModel(file);
  const bytes = fileAtRevision(file, base, MAX_BYTES);
  return [
    bytes ? modelOf(decodeSource(`${file}@${base}`, bytes)).compiled : { format: 1, experiments: {} },
    model,
  ];
}

/** The audience with named ones written out, so that a change to one of those shows too. */
function audienceText({ experiments, audiences }: CompiledSettings, name: string): string {
  const { audience, vwo } = experiments[name]!;
  const expand = (part: unknown): unknown => (typeof part === "string" ? expand(own(audiences, part)) : part);
  const expanded = JSON.stringify(expand(audience), (key, value) =>
    key === "not" ? expand(value) : key === "all" || key === "any" ? value.map(expand) : value,
  );
  return `${expanded} ${JSON.stringify(vwo?.audience)}`;
}

/** The settings with only this experiment and its group, as they would be if it ran. */
function running(settings: CompiledSettings, name: string): CompiledSettings {
  const { experiments, groups } = settings;
  const members = own(groups, experiments[name]!.group?.name ?? "") ?? [];
  const rivals = Object.fromEntries(members.map((member) => [member, experiments[member]!]));
  return { ...settings, experiments: { ...rivals, [name]: { ...experiments[name]!, status: undefined } } };
}

/** A new experiment with the cohorts of a removed one is probably that one under a new name. */
function renameCautions(
  name: string,
  before: CompiledSettings,
  after: CompiledSettings,
  removed: readonly string[],
): string[] {
  const cohortsOf = ({ experiments }: CompiledSettings, one: string): string =>
    String(experiments[one]!.cohorts.map((cohort) => cohort.name));
  const from = removed.find((one) => cohortsOf(before, one) === cohortsOf(after, name));
  if (from === undefined) return [];
  const movement = describeMovement(movementOf(exactOverlap(before, from, after, name)));
  const salt = before.experiments[from]!.salt ?? from;
  const advice =
    (after.experiments[name]!.salt ?? name) === salt ? "" : ` "salt": ${quote(salt)} would keep the buckets.`;
  return [`If this is ${quote(from)} renamed, ${movement}, and its records and results start anew.${advice}`];
}

/** What the shares alone would hide. */
function cautions(
  name: string,
  { left }: Movement,
  before: CompiledSettings,
  after: CompiledSettings,
): string[] {
  const [old, now] = [own(before.experiments, name), own(after.experiments, name)];
  if (!old || !now || [old, now].some(({ status }) => status && status !== "paused")) return [];
  if (old.status || now.status) {
    const { switched } = compareSettings(running(before, name), running(after, name)).experiments[name]!;
    return switched > 0 ? [`Across the pause, ${percentOf(switched)} of all users would switch cohort.`] : [];
  }
  const isRolledBack = now.type === "rollout" && !now.vwo && countBuckets(now.cohorts[0]!.buckets) === 0;
  return [
    left > 0 &&
      old.salt === now.salt &&
      !isRolledBack &&
      'Lowering traffic does not remove users who have a stored record. To stop it for all, set "status": "paused".',
    audienceText(before, name) !== audienceText(after, name) &&
      "Its audience changes, which these shares do not count.",
  ].filter((text) => text !== false);
}

export function diff(
  first: string | undefined,
  second: string | undefined,
  { base, failOnSwitch }: DiffOptions,
): Report {
  const [before, { compiled: after, document }] = loadBoth(first, second, base);
  const comparison = compareSettings(before, after);
  const problems: Problem[] = [];
  const lines: string[] = [];
  const report = (name: string, severity: Problem["severity"], text: string): void =>
    void problems.push({
      ...document.placeOf(["experiments", name], "key"),
      severity,
      message: `${quote(name)}: ${text}`,
    });
  const onSwitch = failOnSwitch ? "error" : "warning";

  const removed = Object.keys(before.experiments).filter((name) => !own(after.experiments, name));
  const all = Object.entries(comparison.experiments);
  for (const [name, movement] of all) {
    const source = comparison.estimated.includes(name)
      ? ` (from a sample of ${plural(SAMPLE_SIZE, "id")})`
      : "";
    if (Object.values(movement).some(Boolean)) lines.push(`${name}: ${describeMovement(movement)}${source}`);
    if (movement.switched > 0)
      report(name, onSwitch, `${percentOf(movement.switched)} of all users would switch cohort.`);
    const texts = own(before.experiments, name)
      ? cautions(name, movement, before, after)
      : renameCautions(name, before, after, removed);
    for (const text of texts) report(name, "warning", text);
  }
  for (const { from, to, share } of comparison.groupMoves) {
    report(
      to,
      onSwitch,
      `${percentOf(share)} of all users would come over from ${quote(from)}, which its group keeps apart from it.`,
    );
  }
  const summary = lines.length > 0 ? "Shares are of all users." : "Nobody moves.";
  return { problems, text: [...lines, summary].join("\n"), data: comparison };
}
