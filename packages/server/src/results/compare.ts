import type { Split } from "@expt/runtime";
import { own } from "@expt/runtime/internal";
import { addCounts, type CohortCount, type Counts, type Strata } from "./counts.js";
import { type Arm, estimateLift, type Pair } from "./lift.js";
import { testSampleRatio } from "./sample-ratio.js";
import type { Comparison, GoalResult } from "./types.js";

export interface Layout {
  cohorts: readonly string[];
  goals: readonly string[];
  /** Missing if the experiment was never published. */
  control: string | undefined;
  /** The cohorts that can win: published, and with buckets or users. */
  challengers: readonly string[];
}

const ALPHA = 0.05;

export const usersIn = ({ cohorts }: Pick<Comparison, "cohorts">): number =>
  cohorts.reduce((sum, { users }) => sum + users, 0);

const armOf = ({ users, goals }: CohortCount, goal: string): Arm => ({
  users,
  conversions: goals.get(goal)?.conversions ?? 0,
});

/** `siblings` is the number of such comparisons shown together, which share the 5% risk. */
export function compare(
  strata: Strata,
  { cohorts, goals, control, challengers }: Layout,
  siblings = 1,
): Comparison {
  const alpha = ALPHA / siblings / Math.max(1, challengers.length);
  const splits = [...strata].map(([text, counts]) => ({
    split: JSON.parse(text ?? "null") as Split | null,
    counts,
  }));
  const total = splits.reduce<Counts>((sum, { counts }) => addCounts(sum, counts), new Map());

  function pairsOf(cohort: string, goal: string): Pair[] {
    if (control === undefined || cohort === control) return [];
    return splits.flatMap(({ split, counts }) => {
      // Users in a cohort without buckets came from older records, not from this split's draw.
      const [ours, theirs] = [cohort, control].map((name) =>
        !split || own(split, name) ? counts.get(name) : undefined,
      );
      return ours && theirs ? { cohort: armOf(ours, goal), control: armOf(theirs, goal) } : [];
    });
  }

  function goalResult(cohort: string, goal: string): GoalResult {
    const count = total.get(cohort);
    const { conversions = 0, value = 0 } = count?.goals.get(goal) ?? {};
    const perUser = (amount: number): number | null => (count ? amount / count.users : null);
    return {
      conversions,
      rate: perUser(conversions),
      value,
      valuePerUser: perUser(value),
      ...estimateLift(pairsOf(cohort, goal), alpha),
    };
  }

  return {
    cohorts: cohorts.map((name) => ({
      name,
      users: total.get(name)?.users ?? 0,
      goals: Object.fromEntries(goals.map((goal) => [goal, goalResult(name, goal)])),
    })),
    srm: testSampleRatio(
      splits.map(({ split, counts }) =>
        Object.entries(split ?? {})
          .filter(([, buckets]) => buckets > 0)
          .map(([name, buckets]) => ({ buckets, users: counts.get(name)?.users ?? 0 })),
      ),
    ),
  };
}
