import { entryOf } from "@expt/runtime/internal";
import type { Participant } from "./participants.js";

export interface GoalCount {
  conversions: number;
  value: number;
}

export interface CohortCount {
  users: number;
  goals: Map<string, GoalCount>;
}

/** By cohort. */
export type Counts = Map<string, CohortCount>;

/** By split, as JSON. The key is `null` where the split is not known. */
export type Strata = Map<string | null, Counts>;

export const cohortIn = (counts: Counts, cohort: string): CohortCount =>
  entryOf(counts, cohort, () => ({ users: 0, goals: new Map() }));

export function addGoal({ goals }: CohortCount, goal: string, conversions: number, value: number): void {
  const count = entryOf(goals, goal, () => ({ conversions: 0, value: 0 }));
  count.conversions += conversions;
  count.value += value;
}

export function addParticipant(strata: Strata, { split, cohort, goals }: Participant): void {
  const count = cohortIn(
    entryOf(strata, split, () => new Map()),
    cohort,
  );
  count.users++;
  for (const { name, value } of goals) addGoal(count, name, 1, value);
}

export function addCounts(total: Counts, more: Counts): Counts {
  for (const [cohort, { users, goals }] of more) {
    const count = cohortIn(total, cohort);
    count.users += users;
    for (const [goal, { conversions, value }] of goals) addGoal(count, goal, conversions, value);
  }
  return total;
}
