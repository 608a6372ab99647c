import { type CompiledSettings, own } from "@expt/runtime/internal";
import { requiredBy } from "../settings/requirements.js";
import { byCodePoint } from "../support/order.js";
import { exactOverlap, type Movement, movementOf, type Overlap, tidy } from "./movement.js";
import { overlapSampler } from "./sample.js";

/** Users who were in one member of a group and would be in another. */
export interface GroupMove {
  from: string;
  to: string;
  share: number;
}

export interface Comparison {
  experiments: Record<string, Movement>;
  groupMoves: GroupMove[];
  /** The experiments whose figures come from a sample. */
  estimated: string[];
}

/** Stands for any overlap in which nobody moves. */
const NOBODY: Overlap = { before: 0, after: 0, both: 0, same: 0 };

/** The group of a running experiment. */
function groupOf({ experiments }: CompiledSettings, name: string): string | undefined {
  const experiment = own(experiments, name);
  return experiment?.status ? undefined : experiment?.group?.name;
}

/** Everything that an experiment's bucketing can depend on, as text. */
function bucketingInputs({ experiments, groups, vwo }: CompiledSettings, name: string): string {
  const inputs = [name, ...requiredBy(experiments, name)].map((one) => {
    const group = own(experiments, one)?.group?.name ?? "";
    const members = [one, ...(own(groups, group) ?? [])].map((member) => own(experiments, member));
    return [own(vwo?.groups, group), members];
  });
  return JSON.stringify([vwo?.accountId, inputs]);
}

/** Who would move if the settings went from `before` to `after`. */
export function compareSettings(before: CompiledSettings, after: CompiledSettings): Comparison {
  const names = [...new Set([before, after].flatMap(({ experiments }) => Object.keys(experiments)))].sort(
    byCodePoint,
  );
  const isImported = (name: string): boolean =>
    [before, after].some(({ experiments }) =>
      [name, ...requiredBy(experiments, name)].some((one) => own(experiments, one)?.vwo),
    );
  const changed = new Set(
    names.filter((name) => bucketingInputs(before, name) !== bucketingInputs(after, name)),
  );
  const estimated = [...changed].filter(isImported);
  let sampled: ReturnType<typeof overlapSampler> | undefined;

  function overlap(from: string, to: string): Overlap {
    if (!changed.has(from) && !changed.has(to)) return NOBODY;
    if (!isImported(from) && !isImported(to)) return exactOverlap(before, from, after, to);
    return (sampled ??= overlapSampler(before, after))(from, to);
  }

  function movesFrom(from: string): GroupMove[] {
    const [old, now] = [groupOf(before, from), groupOf(after, from)];
    if (old === undefined) return [];
    // Under a new name a group deals its users afresh, so its members are followed there too.
    const rivals = new Set([old, now ?? old].flatMap((group) => own(after.groups, group) ?? []));
    return [...rivals]
      .filter((to) => to !== from && groupOf(after, to) !== undefined)
      .map((to) => ({ from, to, share: tidy(overlap(from, to).both) }))
      .filter(({ share }) => share > 0);
  }

  return {
    experiments: Object.fromEntries(names.map((name) => [name, movementOf(overlap(name, name))])),
    groupMoves: names.flatMap(movesFrom),
    estimated,
  };
}
