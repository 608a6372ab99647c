import { findBase } from "../change/base.js";
import { cautions } from "../change/cautions.js";
import { compareSettings } from "../change/compare.js";
import { describeMovement, percentOf } from "../change/movement.js";
import { ruleCautions } from "../change/rules.js";
import { SAMPLE_SIZE } from "../change/sample.js";
import { forServer } from "../settings/for-server.js";
import { DEFAULT_SETTINGS, loadModel, type Model } from "../settings/load.js";
import { errorIn, type Problem, type Report } from "../support/problems.js";
import { plural, quote } from "../support/words.js";

export interface DiffOptions {
  base?: string;
  failOnSwitch?: boolean;
}

interface Sides {
  before: Pick<Model, "settings" | "compiled">;
  after: Model;
  /** What the user should know about where `before` came from. */
  problems: Problem[];
  origin?: string;
}

function loadBoth(
  first: string | undefined,
  second: string | undefined,
  revision: string | undefined,
): Sides {
  if (revision === undefined && first && second)
    return { before: loadModel(first), after: loadModel(second), problems: [] };
  if (revision === undefined || second)
    throw new Error('Give two files, as in "diff old.json new.json", or --base <git ref> and at most one.');
  const file = first ?? DEFAULT_SETTINGS;
  const after = loadModel(file);
  const base = findBase(file, after, revision);
  if (base) {
    const origin = base.hasMoved ? `At ${quote(revision)} the settings were in ${base.path}.` : undefined;
    return { before: base.model, after, problems: [], origin };
  }
  const message = `There is no base: this file did not exist at ${quote(revision)}, here or under another name. Every experiment counts as new.`;
  return {
    before: { settings: { experiments: {} }, compiled: { format: 1, experiments: {} } },
    after,
    problems: [{ ...errorIn(file, message), severity: "warning" }],
  };
}

export function diff(
  first: string | undefined,
  second: string | undefined,
  { base, failOnSwitch }: DiffOptions,
): Report {
  const { problems, origin, ...sides } = loadBoth(first, second, base);
  const [{ compiled: before }, { compiled: after, document }] = [sides.before, sides.after];
  const comparison = compareSettings(before, after);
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
  const rules = [forServer(sides.before), forServer(sides.after)] as const;
  for (const name of Object.keys(after.experiments))
    for (const text of ruleCautions(name, ...rules)) report(name, "warning", text);
  for (const { from, to, share } of comparison.groupMoves) {
    report(
      to,
      onSwitch,
      `${percentOf(share)} of all users would come over from ${quote(from)}, which its group keeps apart from it.`,
    );
  }
  const summary = lines.length > 0 ? "Shares are of all users." : "Nobody moves.";
  return { problems, text: [...(origin ? [origin] : []), ...lines, summary].join("\n"), data: comparison };
}
