import { entryOf } from "@expt/runtime/internal";
import type { LeftOut } from "./results.js";

// The facts that results are worked out from. They only ever add up, so a database can count them as well as we.

export interface GoalCount {
  conversions: number;
  value: number;
}

/** Of one metric. `y` is what a user counts for, after the window and the cap. A ratio or a baseline gives each user an `x` too. */
export interface Sums {
  /** Those whose window is over. */
  users: number;
  /** Those who are left out because stops took too much of their window. */
  interrupted: number;
  /** Those with an event in their window. */
  reached: number;
  /** Those whose `y` is not 0. */
  nonZero: number;
  /** Of `y`, and of its square. */
  sum: number;
  squares: number;
  /** Of `x`, of its square, and of `x` times `y`. */
  sumX: number;
  squaresX: number;
  products: number;
}

export interface CohortCount {
  users: number;
  /** Users with a goal from before their exposure. */
  early: number;
  /** Users who were linked, after their exposure, to an id with goals from before it. */
  returning: number;
  goals: Map<string, GoalCount>;
  /** In the order of the plan's metrics. */
  metrics: Sums[];
}

/** By cohort. */
export type Counts = Map<string, CohortCount>;

/** By split, as JSON. The key is `null` where the split is not known. */
export type Strata = Map<string | null, Counts>;

export const noSums = (): Sums => ({
  users: 0,
  interrupted: 0,
  reached: 0,
  nonZero: 0,
  sum: 0,
  squares: 0,
  sumX: 0,
  squaresX: 0,
  products: 0,
});

export const nobodyLeftOut = (): LeftOut => ({
  forced: 0,
  crawlers: 0,
  multipleCohorts: 0,
  goalsBeforeExposure: 0,
  goalsWithoutExposure: 0,
  overLimit: 0,
  afterStop: 0,
});

const noCounts = (): Counts => new Map();
const noCount = (): CohortCount => ({ users: 0, early: 0, returning: 0, goals: new Map(), metrics: [] });

export const cohortIn = (strata: Strata, split: string | null, cohort: string): CohortCount =>
  entryOf(entryOf(strata, split, noCounts), cohort, noCount);

export const sumsIn = ({ metrics }: CohortCount, index: number): Sums => (metrics[index] ??= noSums());

export function addGoal({ goals }: CohortCount, goal: string, conversions: number, value: number): void {
  const count = entryOf(goals, goal, () => ({ conversions: 0, value: 0 }));
  count.conversions += conversions;
  count.value += value;
}

/** Adds a user's `y`, or with a sign of -1 takes it back. */
export function addValue(sums: Sums, y: number, sign = 1): void {
  sums.reached += sign;
  if (y !== 0) sums.nonZero += sign;
  sums.sum += sign * y;
  sums.squares += sign * y * y;
}

/** Adds a user's `x`, or with a sign of -1 takes it back. */
export function addX(sums: Sums, x: number, y: number, sign = 1): void {
  sums.sumX += sign * x;
  sums.squaresX += sign * x * x;
  sums.products += sign * x * y;
}

export function addSums(total: Sums, more: Partial<Sums>): Sums {
  for (const key of Object.keys(more) as (keyof Sums)[]) total[key] += more[key]!;
  return total;
}

/** With `into`, all splits are added to that one. */
export function addStrata(total: Strata, more: Strata, into?: null): Strata {
  for (const [split, counts] of more) {
    for (const [cohort, { users, early, returning, goals, metrics }] of counts) {
      const count = cohortIn(total, into === undefined ? split : into, cohort);
      count.users += users;
      count.early += early;
      count.returning += returning;
      for (const [goal, { conversions, value }] of goals) addGoal(count, goal, conversions, value);
      metrics.forEach((sums, index) => addSums(sumsIn(count, index), sums));
    }
  }
  return total;
}

/** Each cohort's counts over all splits. */
export const totalsOf = (strata: Strata): Counts =>
  addStrata(new Map(), strata, null).get(null) ?? noCounts();
