import {
  type BucketRange,
  BUCKETS,
  type CompiledSettings,
  countBuckets,
  groupSalt,
  own,
  saltOf,
} from "@expt/runtime/internal";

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

/** Some of the buckets under one salt. */
interface Area {
  salt: string;
  ranges: readonly BucketRange[];
}

/** Who takes part: those in the group's share, and among them each cohort's buckets. */
interface Layout {
  share: Area;
  cohorts: Map<string, Area>;
}

const EVERYBODY: Area = { salt: "", ranges: [[0, BUCKETS - 1]] };

function layoutOf({ experiments }: CompiledSettings, name: string): Layout {
  const experiment = own(experiments, name);
  if (experiment?.status === "finished")
    return { share: EVERYBODY, cohorts: new Map([[experiment.winner!, EVERYBODY]]) };
  if (!experiment || experiment.status) return { share: EVERYBODY, cohorts: new Map() };
  const { group, cohorts } = experiment;
  const salt = saltOf(name, experiment);
  return {
    share: group ? { salt: groupSalt(group.name), ranges: group.buckets } : EVERYBODY,
    cohorts: new Map(cohorts.map((cohort) => [cohort.name, { salt, ranges: cohort.buckets }])),
  };
}

const sum = <T>(items: Iterable<T>, term: (item: T) => number): number =>
  [...items].reduce((total, item) => total + term(item), 0);
const sizeOf = ({ ranges }: Area): number => countBuckets(ranges) / BUCKETS;

/** The share of users in both areas. Different salts are independent. */
function inBoth(a: Area, b: Area | undefined): number {
  if (!b) return 0;
  if (a.salt !== b.salt) return sizeOf(a) * sizeOf(b);
  const shared = (x: BucketRange, y: BucketRange): number =>
    Math.max(0, Math.min(x[1], y[1]) - Math.max(x[0], y[0]) + 1);
  return sum(a.ranges, (x) => sum(b.ranges, (y) => shared(x, y))) / BUCKETS;
}

/** Works the overlap out from the ranges. It counts groups and status, but not audiences or records. */
export function exactOverlap(
  before: CompiledSettings,
  from: string,
  after: CompiledSettings,
  to: string,
): Overlap {
  const [old, now] = [layoutOf(before, from), layoutOf(after, to)];
  const inShares = inBoth(old.share, now.share);
  return {
    before: sizeOf(old.share) * sum(old.cohorts.values(), sizeOf),
    after: sizeOf(now.share) * sum(now.cohorts.values(), sizeOf),
    both:
      inShares && inShares * sum(old.cohorts.values(), (a) => sum(now.cohorts.values(), (b) => inBoth(a, b))),
    same: inShares * sum(old.cohorts, ([name, area]) => inBoth(area, now.cohorts.get(name))),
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
