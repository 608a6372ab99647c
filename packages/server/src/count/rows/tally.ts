import { entryOf } from "@expt/runtime/internal";
import { addGoal, addValue, addX, cohortIn, type Strata, sumsIn } from "../../model/counts.js";
import type { Tally, TallyPlan } from "../../model/tally.js";
import { windowRule, type WindowState } from "../../model/windows.js";
import { MAX_SPLITS, MAX_UNPLANNED_NAMES } from "../limits.js";
import { type Participant, type Slots, slotsOf, termOf } from "./participant.js";
import { createQuota, type Quota } from "./quota.js";
import { readParticipants, type RunSource } from "./read.js";
import { type Segmenter, segmenterFor } from "./segments.js";
import { createTimeline } from "./timeline.js";

interface Quotas {
  cohorts: Quota<string>;
  goals: Quota<string>;
  splits: Quota<string | null>;
  segmenter: Segmenter | undefined;
}

/** `windows` has the state of each metric's window for this user. */
function addParticipant(
  strata: Strata,
  user: Participant,
  slots: Slots,
  windows: readonly WindowState[],
): void {
  const count = cohortIn(strata, user.split, user.cohort);
  count.users++;
  if (user.earlyGoals > 0) count.early++;
  if (user.isReturning) count.returning++;
  for (const { name, value } of user.goals) addGoal(count, name, 1, value);
  for (let index = 0; index < windows.length; index++) {
    if (windows[index] === "interrupted") sumsIn(count, index).interrupted++;
    if (windows[index] !== "over") continue;
    const sums = sumsIn(count, index);
    const slot = 2 * index;
    sums.users++;
    const y = user.steps[slot] ? termOf(user, slots, slot) : undefined;
    if (y !== undefined) addValue(sums, y);
    if (user.steps[slot + 1]) addX(sums, termOf(user, slots, slot + 1), y ?? 0);
  }
}

async function countOnce(
  source: RunSource,
  plan: TallyPlan,
  { cohorts, goals, splits, segmenter }: Quotas,
): Promise<Tally> {
  const overall: Strata = new Map();
  const segments = new Map<string | null, Strata>();
  const timeline = createTimeline(plan);
  const slots = slotsOf(plan.metrics);
  const windowRules = plan.metrics.map((metric) => windowRule(metric, plan));
  const windows: WindowState[] = [];
  let since: number | undefined;

  const leftOut = await readParticipants(source, plan, (user) => {
    user.split ??= plan.split;
    const hasCohort = cohorts.admit(user.cohort);
    const hasSplit = splits.admit(user.split);
    if (user.goals.length > 0) user.goals = user.goals.filter(({ name }) => goals.admit(name));
    if (!hasCohort || !hasSplit) return false;
    since = Math.min(since ?? Infinity, user.time);
    for (let index = 0; index < windowRules.length; index++) windows[index] = windowRules[index]!(user.time);
    addParticipant(overall, user, slots, windows);
    timeline.add(user, windows[plan.deciding]);
    if (segmenter)
      addParticipant(
        entryOf(segments, segmenter.keyOf(user.traits), () => new Map()),
        user,
        slots,
        windows,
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
export async function tally(scan: () => RunSource, plan: TallyPlan): Promise<Tally> {
  const newSegmenter = (): Segmenter | undefined => plan.by && segmenterFor(plan.by);
  let quotas: Quotas = {
    cohorts: createQuota(plan.cohorts, MAX_UNPLANNED_NAMES),
    goals: createQuota(plan.goals, MAX_UNPLANNED_NAMES),
    splits: createQuota([plan.split], MAX_SPLITS - 1),
    segmenter: newSegmenter(),
  };
  let counted = await countOnce(scan(), plan, quotas);
  const { cohorts, goals, splits } = quotas;
  if ([cohorts, goals, splits].some((quota) => quota.isContested())) {
    quotas = {
      cohorts: cohorts.ofLargest(),
      goals: goals.ofLargest(),
      splits: splits.ofLargest(),
      segmenter: newSegmenter(),
    };
    counted = await countOnce(scan(), plan, quotas);
  }
  const segmenter = quotas.segmenter?.improved();
  return segmenter ? countOnce(scan(), plan, { ...quotas, segmenter }) : counted;
}
