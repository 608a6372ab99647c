import { type BucketRange, BUCKETS, countBuckets } from "@expt/runtime/internal";

const FREE = -1;

/** Whole numbers of buckets in proportion to the weights. A spare bucket goes first to a cohort that holds it already. */
function targetsFor(weights: readonly number[], total: number, held: readonly number[]): number[] {
  const sum = weights.reduce((a, b) => a + b, 0);
  const exact = weights.map((weight) => (total * weight) / sum || 0);
  const targets = exact.map((count) => Math.floor(count + 1e-9));
  const claim = (cohort: number): number => {
    const remainder = exact[cohort]! - targets[cohort]!;
    return remainder < 1e-9 ? -1 : remainder + Number(held[cohort]! > targets[cohort]!);
  };
  const spare = total - targets.reduce((a, b) => a + b, 0);
  for (const cohort of [...weights.keys()].sort((a, b) => claim(b) - claim(a)).slice(0, spare))
    targets[cohort]!++;
  return targets;
}

function rangesOf(owners: readonly number[], cohorts: number): BucketRange[][] {
  const ranges = Array.from({ length: cohorts }, (): [number, number][] => []);
  owners.forEach((owner, bucket) => {
    if (owner === FREE) return;
    if (owners[bucket - 1] === owner) ranges[owner]!.at(-1)![1] = bucket;
    else ranges[owner]!.push([bucket, bucket]);
  });
  return ranges;
}

/** Gives the cohorts `total` buckets in proportion to `weights`, and changes the owner of as few as possible. */
export function reallocate(
  current: readonly (readonly BucketRange[])[],
  weights: readonly number[],
  total: number,
): BucketRange[][] {
  const owners = Array<number>(BUCKETS).fill(FREE);
  current.forEach((ranges, cohort) =>
    ranges.forEach(([first, last]) => owners.fill(cohort, first, last + 1)),
  );
  const held = current.map(countBuckets);
  const lacking = targetsFor(weights, total, held).map((target, cohort) => target - held[cohort]!);

  function give(bucket: number, cohort: number | undefined): void {
    if (owners[bucket] !== FREE || cohort === undefined || !(lacking[cohort]! > 0)) return;
    owners[bucket] = cohort;
    lacking[cohort]!--;
  }
  const firstLacking = (): number => lacking.findIndex((count) => count > 0);

  const released: number[] = [];
  for (let bucket = BUCKETS - 1; bucket >= 0; bucket--) {
    const owner = owners[bucket]!;
    if (!(lacking[owner]! < 0)) continue;
    lacking[owner]!++;
    owners[bucket] = FREE;
    released.unshift(bucket);
  }
  // A released bucket has changed already, so using it again moves nobody else.
  for (const bucket of released) give(bucket, firstLacking());
  // Ranges shrink from their ends and grow there again, so that a ramp down and up mostly brings back the same users.
  for (let bucket = 1; bucket < BUCKETS; bucket++) give(bucket, owners[bucket - 1]);
  for (let bucket = 0; bucket < BUCKETS; bucket++) give(bucket, firstLacking());
  return rangesOf(owners, current.length);
}
