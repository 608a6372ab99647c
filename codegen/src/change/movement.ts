import {
  type BucketRange,
  BUCKETS,
  type CompiledSettings,
  countBuckets,
  groupSalt,
  own,
  saltOf,
} from "@expt/runtime/internal";
import { requiredBy } from "../settings/requirements.js";

/** Shares of all users, from 0 to 1. */
export interface Movement {
  switched: number;
  joined: number;
  left: number;
}

/** Shares of all users who have a cohort in one experiment before, in one after, in both, and the same one in both. */
export interface Overlap {
  before: number;
  after: number;
  both: number;
  same: number;
}

/** Some of the buckets of one hash, which is a salt with what is bucketed. Different hashes are independent. */
interface Area {
  hash: string;
  ranges: readonly BucketRange[];
}

/** Who takes part: those in every gate, which are the group's share and the requirements, and among them each cohort's buckets. */
interface Layout {
  gates: Area[];
  cohorts: Map<string, Area>;
}

const EVERYBODY: Area = { hash: "", ranges: [[0, BUCKETS - 1]] };

/** Joins cohorts of one experiment. */
const anyOf = (areas: Area[]): Area => ({
  hash: areas[0]?.hash ?? "",
  ranges: areas.flatMap(({ ranges }) => ranges),
});

/** The layout without the requirements. */
function ownLayout({ experiments }: CompiledSettings, name: string): Layout {
  const experiment = own(experiments, name);
  if (experiment?.status === "finished")
    return { gates: [], cohorts: new Map([[experiment.winner!, EVERYBODY]]) };
  if (!experiment || experiment.status) return { gates: [], cohorts: new Map() };
  const { group, cohorts, bucketBy } = experiment;
  const hashOf = (salt: string): string => JSON.stringify([salt, bucketBy]);
  const hash = hashOf(saltOf(name, experiment));
  return {
    gates: group ? [{ hash: hashOf(groupSalt(group.name)), ranges: group.buckets }] : [],
    cohorts: new Map(cohorts.map((cohort) => [cohort.name, { hash, ranges: cohort.buckets }])),
  };
}

function layoutOf(settings: CompiledSettings, name: string): Layout {
  const { experiments } = settings;
  const layout = ownLayout(settings, name);
  for (const one of [name, ...requiredBy(experiments, name)]) {
    for (const [required, wanted] of Object.entries(own(experiments, one)?.requires ?? {})) {
      const { gates, cohorts } = ownLayout(settings, required);
      layout.gates.push(...gates, anyOf(wanted.flatMap((cohort) => cohorts.get(cohort) ?? [])));
    }
  }
  return layout;
}

const sum = <T>(items: Iterable<T>, term: (item: T) => number): number =>
  [...items].reduce((total, item) => total + term(item), 0);

const intersect = (a: readonly BucketRange[], b: readonly BucketRange[]): BucketRange[] =>
  a.flatMap((x) =>
    b
      .filter((y) => x[0] <= y[1] && y[0] <= x[1])
      .map((y): BucketRange => [Math.max(x[0], y[0]), Math.min(x[1], y[1])]),
  );

/** The share of users who are in all of these areas. */
function inAll(...areas: Area[]): number {
  const byHash = new Map<string, Area["ranges"]>();
  for (const { hash, ranges } of areas)
    byHash.set(hash, intersect(byHash.get(hash) ?? EVERYBODY.ranges, ranges));
  return [...byHash.values()].reduce((share, ranges) => (share * countBuckets(ranges)) / BUCKETS, 1);
}

/** Works the overlap out from the ranges. It counts groups, requirements and status, but not audiences or records. */
export function exactOverlap(
  before: CompiledSettings,
  from: string,
  after: CompiledSettings,
  to: string,
): Overlap {
  const [old, now] = [layoutOf(before, from), layoutOf(after, to)];
  const sizeOf = ({ gates, cohorts }: Layout): number => inAll(...gates) * sum(cohorts.values(), inAll);
  const inGates = inAll(...old.gates, ...now.gates);
  return {
    before: sizeOf(old),
    after: sizeOf(now),
    both: inGates && inGates * inAll(anyOf([...old.cohorts.values()]), anyOf([...now.cohorts.values()])),
    same:
      inGates *
      sum(old.cohorts, ([name, area]) => (now.cohorts.has(name) ? inAll(area, now.cohorts.get(name)!) : 0)),
  };
}

/** Rounds away what floating point leaves of an exact zero. */
export const tidy = (share: number): number => Math.max(0, Math.round(share * 1e12) / 1e12);

export const movementOf = ({ before, after, both, same }: Overlap): Movement => ({
  switched: tidy(both - same),
  joined: tidy(after - both),
  left: tidy(before - both),
});

export const percentOf = (share: number): string => `${Number((100 * share).toPrecision(4))}%`;

export function describeMovement({ switched, joined, left }: Movement): string {
  const parts = [
    switched && `${percentOf(switched)} switch cohort`,
    joined && `${percentOf(joined)} join`,
    left && `${percentOf(left)} leave`,
  ];
  return parts.filter(Boolean).join(", ") || "nobody moves";
}
