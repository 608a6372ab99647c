import { type CompiledSettings, own } from "@expt/runtime/internal";
import { listOf } from "../support/words.js";

/** What it means for an experiment under way that one of its goals becomes shared, or stops being so. */
export function sharingCautions(name: string, before: CompiledSettings, after: CompiledSettings): string[] {
  const [old, now] = [own(before.experiments, name), own(after.experiments, name)];
  if (!old || !now || [old, now].some(({ status }) => status && status !== "paused")) return [];
  const kept = (now.goals ?? []).filter((goal) => old.goals?.includes(goal));
  const sharedOnlyIn = (one: CompiledSettings, other: CompiledSettings): string[] =>
    kept.filter((goal) => one.goals?.includes(goal) && !other.goals?.includes(goal));
  const [gained, lost] = [sharedOnlyIn(after, before), sharedOnlyIn(before, after)];
  return [
    gained.length > 0 &&
      `It starts to take ${listOf(gained)} as shared. Upgrade every server to 0.2 or later, then publish, then deploy. Give each call an "eventId" if old and new code may both send it.`,
    lost.length > 0 &&
      `It no longer takes ${listOf(lost)} as shared, so goals that are sent without a cohort, as by a webhook or an import, will not count.`,
  ].filter((text) => text !== false);
}
