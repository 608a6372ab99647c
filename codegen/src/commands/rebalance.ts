import { type BucketRange, BUCKETS, countBuckets } from "@expt/runtime/internal";
import { checkDropped, withoutCohorts } from "../change/drop.js";
import { describeMovement, exactOverlap, movementOf, percentOf } from "../change/movement.js";
import { reallocate } from "../change/reallocate.js";
import { type Editor, editorFor } from "../settings/file/edit.js";
import { encodeSource } from "../settings/file/read.js";
import type { Model } from "../settings/model.js";
import { loadModel, modelOf, requireExperiment } from "../settings/load.js";
import { percent, weight } from "../settings/schema/fields.js";
import { cohortsOf } from "../settings/schema/schema.js";
import { replaceFiles } from "../support/files.js";
import type { Report } from "../support/problems.js";
import { listOf, quote, validNames } from "../support/words.js";

export interface RebalanceOptions {
  settings: string;
  traffic?: string;
  drop?: string[];
}

const shellWord = (text: string): string => (/^[\w.-]+$/.test(text) ? text : quote(text));

function parseWeights(pairs: readonly string[]): Map<string, number> {
  const weights = new Map<string, number>();
  for (const pair of pairs) {
    const at = pair.lastIndexOf("=");
    const [cohort, value] = [pair.slice(0, at), weight.safeParse(pair.slice(at + 1)).data];
    if (at < 1 || value === undefined)
      throw new Error(`Expected cohort=weight, with a number from 0, but got ${quote(pair)}.`);
    if (weights.has(cohort)) throw new Error(`${quote(cohort)} has two weights.`);
    weights.set(cohort, value);
  }
  return weights;
}

/** The buckets of the cohorts that there are, and then of the new ones. */
function allocate(
  { compiled }: Model,
  name: string,
  weights: Map<string, number>,
  traffic: number | undefined,
  dropped: ReadonlySet<string>,
): Map<string, readonly BucketRange[]> {
  const current = new Map(compiled.experiments[name]!.cohorts.map((cohort) => [cohort.name, cohort.buckets]));
  // Without new weights, the buckets of a dropped cohort go to nobody, so that no other cohort changes.
  if (weights.size === 0) for (const cohort of dropped) current.set(cohort, []);
  if (weights.size === 0 && traffic === undefined) return current;
  const held = (cohort: string): number => countBuckets(current.get(cohort) ?? []);
  const added = [...weights.keys()].filter((cohort) => !current.has(cohort));
  const omitted = [...current.keys()].filter(
    (cohort) => !weights.has(cohort) && !dropped.has(cohort) && held(cohort) > 0,
  );
  if (added[0] !== undefined && omitted.length > 0) {
    const known = validNames("cohort", added[0], [...current.keys()]);
    throw new Error(
      `This would add ${listOf(added)} and leave out ${listOf(omitted)}. Give each cohort a weight, which may be 0: ${known}`,
    );
  }

  const names = [...current.keys(), ...added];
  const shares = names.map((cohort) =>
    weights.size > 0 ? (weights.get(cohort) ?? 0) : names.length > 1 ? held(cohort) : 1,
  );
  const total =
    traffic === undefined
      ? countBuckets([...current.values()].flat())
      : Math.round((traffic * BUCKETS) / 100);
  if (!shares.some(Boolean)) throw new Error("Give at least one cohort a weight above 0, as cohort=weight.");
  if (total === 0 && weights.size > 0)
    throw new Error("At traffic 0 there are no buckets to share out. Add --traffic.");
  const ranges = reallocate(
    names.map((cohort) => current.get(cohort) ?? []),
    shares,
    total,
  );
  return new Map(names.map((cohort, index) => [cohort, ranges[index]!]));
}

function writeBuckets(
  editor: Editor,
  model: Model,
  name: string,
  buckets: Map<string, readonly BucketRange[]>,
): void {
  const path = ["experiments", name, "cohorts"];
  const { cohorts: written = [], environments = {} } = model.settings.experiments[name]!;
  const ramped = Object.keys(environments).filter((one) => environments[one]!.traffic !== undefined);
  if (ramped.length > 0) {
    throw new Error(
      `This would write buckets, beside which ${listOf(ramped)} cannot replace "traffic". Take that out first.`,
    );
  }
  const json = (cohort: string): string => JSON.stringify(buckets.get(cohort)).replaceAll(",", ", ");
  const longForm = (cohort: string): string =>
    `{ "name": ${JSON.stringify(cohort)}, "buckets": ${json(cohort)} }`;

  written.forEach((item, index) => {
    if (typeof item === "string") return editor.set([...path, index], longForm(item));
    const key = item.weight === undefined ? "buckets" : "weight";
    editor.set([...path, index, key], json(item.name));
    if (key === "weight") editor.rename([...path, index, key], "buckets");
  });
  editor.append(path, [...buckets.keys()].slice(written.length).map(longForm));
  editor.remove(["experiments", name, "traffic"]);
}

export function rebalance(name: string, pairs: string[], options: RebalanceOptions): Report {
  const model = loadModel(options.settings);
  const experiment = requireExperiment(model, name);
  const weights = parseWeights(pairs);
  const traffic = percent.safeParse(options.traffic).data;
  if (options.traffic !== undefined && traffic === undefined)
    throw new Error("--traffic must be a percentage from 0 to 100.");
  const dropped = new Set(options.drop);
  if (weights.size === 0 && traffic === undefined && dropped.size === 0)
    throw new Error("Give weights, as cohort=weight, or --traffic, or --drop.");
  if (experiment.vwo)
    throw new Error(
      `${quote(name)} is bucketed VWO's way, which has no ranges to move. Edit its weights, and run "diff".`,
    );
  if (experiment.type === "rollout" && weights.size > 0)
    throw new Error("A rollout has one cohort and no weights. Use --traffic.");
  checkDropped(model, name, dropped, weights);

  const editor = editorFor(model.document);
  const old = model.compiled.experiments[name]!.cohorts;
  // Beside weights, `traffic` can change without moving anybody between cohorts.
  const hasWeights = !cohortsOf(experiment)[0]!.buckets;
  // Leaving out a weight of 0 moves no boundary either.
  const keepsSplit = cohortsOf(experiment).every(
    (cohort) => !dropped.has(cohort.name) || cohort.weight === 0,
  );
  if (weights.size > 0 || !hasWeights || !keepsSplit)
    writeBuckets(editor, model, name, allocate(model, name, weights, traffic, dropped));
  else if (traffic !== undefined) editor.set(["experiments", name, "traffic"], String(traffic));
  const indexes = old.flatMap((cohort, index) => (dropped.has(cohort.name) ? index : []));
  const source = withoutCohorts(editor.result(), name, indexes);
  const { compiled, warnings, document } = modelOf(source);

  replaceFiles([{ path: source.file, content: encodeSource(source) }]);

  const movement = movementOf(exactOverlap(model.compiled, name, compiled, name));
  const { cohorts } = compiled.experiments[name]!;
  const shareOf = (buckets: readonly BucketRange[]): string =>
    buckets.length > 0 ? percentOf(countBuckets(buckets) / BUCKETS) : "no buckets";
  const warn = (message: string): void =>
    void warnings.push({ ...document.placeOf(["experiments", name], "key"), severity: "warning", message });
  const emptied = cohorts.filter(({ buckets }) => buckets.length === 0 && weights.size > 0);
  for (const { name: cohort } of emptied.filter((one) => old.some(({ name }) => name === one.name))) {
    warn(
      `Stored users keep ${quote(cohort)}, although it has no buckets. To take them out of it, run this again with --drop ${shellWord(cohort)}.`,
    );
  }
  if (dropped.has(old[0]!.name))
    warn(`${quote(old[0]!.name)} was the control. Results now compare with ${quote(cohorts[0]!.name)}.`);
  if (traffic === 0 && cohorts.length > 1 && !hasWeights)
    warn(
      'At traffic 0 the split is forgotten, and users are dealt afresh later. "status": "paused" would keep it.',
    );
  const hasMoved = movement.switched + movement.left > 0 && experiment.type !== "rollout";
  return {
    problems: warnings,
    text: [
      `${name}: ${describeMovement(movement)}.`,
      ...cohorts.map((cohort) => `  ${cohort.name}: ${shareOf(cohort.buckets)}`),
      ...Array.from(dropped, (cohort) => `  ${cohort}: dropped. Its stored users now go by their buckets`),
      ...(hasMoved ? ["Users with a stored record keep their cohort while it is listed."] : []),
      dropped.size > 0
        ? `Next: run "expt-codegen generate", and remove the code for ${listOf([...dropped])}, which "expt-codegen check" finds.`
        : 'Next: run "expt-codegen generate".',
    ].join("\n"),
    data: {
      experiment: name,
      ...movement,
      dropped: [...dropped],
      buckets: Object.fromEntries(cohorts.map((cohort) => [cohort.name, cohort.buckets])),
    },
  };
}
