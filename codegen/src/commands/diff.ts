import type { CompiledSettings } from "@expt/runtime";
import { cautions } from "../change/cautions.js";
import { compareSettings } from "../change/compare.js";
import { describeMovement, percentOf } from "../change/movement.js";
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

  for (const [name, movement] of Object.entries(comparison.experiments)) {
    const source = comparison.estimated.includes(name)
      ? ` (from a sample of ${plural(SAMPLE_SIZE, "id")})`
      : "";
    if (Object.values(movement).some(Boolean)) lines.push(`${name}: ${describeMovement(movement)}${source}`);
    if (movement.switched > 0)
      report(name, onSwitch, `${percentOf(movement.switched)} of all users would switch cohort.`);
    for (const text of cautions(name, movement, before, after)) report(name, "warning", text);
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
