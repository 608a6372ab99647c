import { type CompiledSettings, dependantFinder, own, saltOf } from "@expt/runtime/internal";
import { forServer } from "../settings/compile/for-server.js";
import type { Variant } from "../settings/model.js";
import { unitOf } from "../settings/rules/bucket-by.js";
import { listOf, plural, quote } from "../support/words.js";
import { cautions } from "./cautions.js";
import { compareSettings, type Comparison } from "./compare.js";
import { describeMovement, percentOf } from "./movement.js";
import { ruleCautions } from "./rules.js";
import { SAMPLE_SIZE } from "./sample.js";
import { sharingCautions } from "./shared-goals.js";
import { visibleChanges } from "./visible.js";

/** One thing to say about an experiment. A `change` is one that users would see, but that no share shows. A `switch` is what `--fail-on-switch` fails on. */
export interface Finding {
  experiment: string;
  kind: "movement" | "change" | "caution" | "switch";
  text: string;
}

type Sides = readonly [before: CompiledSettings, after: CompiledSettings];

/** A change of `bucketBy` in an experiment that has begun. Within one run it would mix users and accounts. */
function changeOfUnit(name: string, sides: Sides): { isNewRun: boolean; finding: Finding } | undefined {
  const [old, now] = sides.map(({ experiments }) => own(experiments, name));
  if (!old || !now || old.bucketBy === now.bucketBy) return undefined;
  if ([old, now].some(({ status }) => status && status !== "paused")) return undefined;
  const isNewRun = saltOf(name, old) !== saltOf(name, now);
  const outcome = isNewRun
    ? "in a new run, which deals everybody afresh."
    : 'within one run, whose results would mix the two. Give it a new "salt".';
  const text = `Its "bucketBy" changes from ${unitOf(old)} to ${unitOf(now)} ${outcome}`;
  const kind = isNewRun || old.status || now.status ? "caution" : "switch";
  return { isNewRun, finding: { experiment: name, kind, text } };
}

/** Names what stops with an experiment that is paused, made a draft, or finished with a winner that they do not admit. */
function stoppedDependants([before, after]: Sides): Finding[] {
  const dependantsOf = dependantFinder(after.experiments);
  return Object.entries(after.experiments).flatMap(([name, { status, winner }]): Finding[] => {
    const old = own(before.experiments, name);
    if (!status || (old && old.status === status && old.winner === winner)) return [];
    const direct = dependantsOf(name).filter(
      (one) => own(after.experiments[one]!.requires, name)?.every((cohort) => cohort !== winner) ?? false,
    );
    const stopped = [...new Set([...direct, ...direct.flatMap(dependantsOf)])].filter(
      (one) => (after.experiments[one]!.status ?? "finished") === "finished",
    );
    const cause = status === "finished" ? `Finishing it with ${quote(winner)}` : `As ${quote(status)}, it`;
    const text = `${cause} stops what requires it: ${listOf(stopped)}.`;
    return stopped.length > 0 ? [{ experiment: name, kind: "caution", text }] : [];
  });
}

/** Everything that there is to say about a change in one environment. */
export function findingsOf(old: Variant, now: Variant): { comparison: Comparison; findings: Finding[] } {
  const sides: Sides = [old.compiled, now.compiled];
  const comparison = compareSettings(...sides);
  const findings: Finding[] = [];
  const add = (experiment: string, kind: Finding["kind"], text: string): void =>
    void findings.push({ experiment, kind, text });
  // A new salt is the way to change `bucketBy`, so the switch that it brings is meant.
  const switchIn = (name: string): Finding["kind"] =>
    changeOfUnit(name, sides)?.isNewRun ? "caution" : "switch";

  for (const [name, movement] of Object.entries(comparison.experiments)) {
    const source = comparison.estimated.includes(name)
      ? ` (from a sample of ${plural(SAMPLE_SIZE, "id")})`
      : "";
    if (Object.values(movement).some(Boolean)) add(name, "movement", describeMovement(movement) + source);
    if (movement.switched > 0)
      add(name, switchIn(name), `${percentOf(movement.switched)} of all users would switch cohort.`);
    for (const { text, isSwitch } of visibleChanges(name, ...sides)) {
      add(name, "change", text);
      if (isSwitch) add(name, "switch", `Users may switch cohort, since ${text}.`);
    }
    const unit = changeOfUnit(name, sides);
    if (unit) findings.push(unit.finding);
    for (const text of cautions(name, movement, ...sides)) add(name, "caution", text);
  }
  findings.push(...stoppedDependants(sides));
  const rules = [forServer(old), forServer(now)] as const;
  for (const name of Object.keys(now.compiled.experiments)) {
    for (const text of [...ruleCautions(name, ...rules), ...sharingCautions(name, ...sides)])
      add(name, "caution", text);
  }
  for (const { from, to, share } of comparison.groupMoves) {
    add(
      to,
      switchIn(to),
      `${percentOf(share)} of all users would come over from ${quote(from)}, which its group keeps apart from it.`,
    );
  }
  return { comparison, findings };
}
