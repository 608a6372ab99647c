import { entryOf } from "@expt/runtime/internal";
import { DAY, measured } from "../results/metrics.js";
import type { LeftOut, Metric } from "../results/types.js";
import { addGoal, addValue, cohortIn, type Strata, sumsIn } from "./counts.js";
import { type Pages, type Participant, readParticipants } from "./participants.js";
import { createQuota, type Quota } from "./quota.js";
import { type Dimension, type Segmenter, segmenterFor } from "./segments.js";
import { createTimeline, type Period } from "./timeline.js";

/** What to count. */
export interface TallyPlan {
  cohorts: readonly string[];
  goals: readonly string[];
  metrics: readonly Metric[];
  /** The place of the metric that is also counted over time, or -1. */
  deciding: number;
  /** Stands in where an exposure has no split. */
  split: string | null;
  by: Dimension | undefined;
  /** Tells whose window is over. */
  now: number;
}

/** The facts of a run. Nothing here is judged. */
export interface Tally {
  /** The planned names, and then any others that events brought. */
  cohorts: string[];
  goals: string[];
  overall: Strata;
  /** Ranges come in ascending order, and other segments in none. */
  segments: { value: string | null; strata: Strata }[];
  hasRanges: boolean;
  periods: Period[];
  leftOut: LeftOut;
  /** The time of the first exposure. */
  since: number | undefined;
}

interface Room {
  cohorts: Quota<string>;
  goals: Quota<string>;
  splits: Quota<string | null>;
  segmenter: Segmenter | undefined;
}

export const MAX_UNPLANNED_NAMES = 20;
export const MAX_SPLITS = 500;

function addParticipant(strata: Strata, user: Participant, { metrics, now }: TallyPlan): void {
  const count = cohortIn(strata, user.split, user.cohort);
  count.users++;
  if (user.earlyGoals > 0) count.early++;
  for (const { name, value } of user.goals) addGoal(count, name, 1, value);
  for (let index = 0; index < metrics.length; index++) {
    const metric = metrics[index]!;
    // Counting users whose window is still open would favour a cohort that only makes them quicker.
    if (metric.windowDays && user.time + metric.windowDays * DAY > now) continue;
    const [sums, steps] = [sumsIn(count, index), user.steps[index]];
    sums.users++;
    if (!steps) continue;
    const sumOf = (field: "count" | "total"): number => steps.reduce((sum, step) => sum + step[field], 0);
    addValue(sums, measured(metric, sumOf("count"), sumOf("total")));
  }
}

async function countOnce(
  pages: Pages,
  plan: TallyPlan,
  { cohorts, goals, splits, segmenter }: Room,
): Promise<Tally> {
  const overall: Strata = new Map();
  const segments = new Map<string | null, Strata>();
  const timeline = createTimeline(plan.metrics, plan.deciding, plan.now);
  let since: number | undefined;

  const leftOut = await readParticipants(pages, plan.metrics, (user) => {
    user.split ??= plan.split;
    const [hasCohort, hasSplit] = [cohorts.admit(user.cohort), splits.admit(user.split)];
    if (user.goals.length > 0) user.goals = user.goals.filter(({ name }) => goals.admit(name));
    if (!hasCohort || !hasSplit) return false;
    since = Math.min(since ?? Infinity, user.time);
    addParticipant(overall, user, plan);
    timeline.add(user);
    if (segmenter)
      addParticipant(
        entryOf(segments, segmenter.keyOf(user.traits), () => new Map()),
        user,
        plan,
      );
    return true;
  });

  return {
    cohorts: cohorts.names(),
    goals: goals.names(),
    overall,
    segments: [...segments]
      .sort(([a], [b]) => (segmenter?.hasRanges ? Number(a ?? Infinity) - Number(b ?? Infinity) : 0))
      .map(([key, strata]) => ({ value: key && segmenter!.labelOf(key), strata })),
    hasRanges: segmenter?.hasRanges?.() ?? false,
    periods: timeline.periods(),
    leftOut,
    since,
  };
}

/**
 * Counts a run in one pass over its events. It takes another where that had to learn which names are the
 * largest, and another to learn the segments among the users who then count.
 */
export async function tally(scan: () => Pages, plan: TallyPlan): Promise<Tally> {
  const newSegmenter = (): Segmenter | undefined => plan.by && segmenterFor(plan.by);
  let room: Room = {
    cohorts: createQuota(plan.cohorts, MAX_UNPLANNED_NAMES),
    goals: createQuota(plan.goals, MAX_UNPLANNED_NAMES),
    splits: createQuota([plan.split], MAX_SPLITS - 1),
    segmenter: newSegmenter(),
  };
  let counted = await countOnce(scan(), plan, room);
  const { cohorts, goals, splits } = room;
  if ([cohorts, goals, splits].some((quota) => quota.isContested())) {
    room = {
      cohorts: cohorts.ofLargest(),
      goals: goals.ofLargest(),
      splits: splits.ofLargest(),
      segmenter: newSegmenter(),
    };
    counted = await countOnce(scan(), plan, room);
  }
  const segmenter = room.segmenter?.improved();
  return segmenter ? countOnce(scan(), plan, { ...room, segmenter }) : counted;
}
