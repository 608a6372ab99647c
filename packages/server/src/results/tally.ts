import { comparableReader, entryOf, own } from "@expt/runtime/internal";
import type { StoredEvent, Traits } from "../database/driver.js";
import { addParticipant, type Strata } from "./counts.js";
import { type LeftOut, type Participant, readParticipants } from "./participants.js";
import { createTimeline, type Timeline } from "./timeline.js";

export const AGENT_TRAITS = ["browser", "system", "device"] as const;

export interface TallyPlan {
  cohorts: readonly string[];
  goals: readonly string[];
  /** Stands in where an exposure has no split. */
  split: string | null;
  by?: { name: string; isAttribute: boolean; ignoreCase: boolean | undefined } | undefined;
}

export interface Tally {
  /** The planned names, and then any others that events brought. */
  cohorts: string[];
  goals: string[];
  overall: Strata;
  segments: Map<string | null, Strata>;
  timeline: Timeline;
  leftOut: LeftOut;
}

// Anybody with the public key can invent names, so these limits keep the memory bounded.
const MAX_UNPLANNED_NAMES = 20;
const MAX_SPLITS = 500;
const MAX_SEGMENTS = 250;
const foldCase = comparableReader({ type: "string", ignoreCase: true });
const OTHER = "(other)";

function boundedNames(planned: readonly string[]): { admit(name: string): boolean; list(): string[] } {
  const names = new Set(planned);
  return {
    admit: (name) =>
      names.has(name) || (names.size < planned.length + MAX_UNPLANNED_NAMES && !!names.add(name)),
    list: () => [...planned, ...[...names].slice(planned.length).sort()],
  };
}

function segmentOf(
  { traits }: Participant,
  { name, isAttribute }: NonNullable<TallyPlan["by"]>,
): string | null {
  const { attributes, ...agent }: Traits = JSON.parse(traits ?? "{}");
  return own(isAttribute ? attributes : agent, name) ?? null;
}

/** Counts a run in one pass over its events. */
export async function tally(
  pages: AsyncIterable<StoredEvent[]> | Iterable<StoredEvent[]>,
  plan: TallyPlan,
): Promise<Tally> {
  const [cohorts, goals] = [boundedNames(plan.cohorts), boundedNames(plan.goals)];
  const overall: Strata = new Map();
  const segments: Tally["segments"] = new Map();
  const timeline = createTimeline();
  /** Where case is ignored, the first spelling stands for all. */
  const spellings = new Map<unknown, string>();

  const leftOut = await readParticipants(pages, (user) => {
    user.split ??= plan.split;
    if (!cohorts.admit(user.cohort) || (overall.size >= MAX_SPLITS && !overall.has(user.split))) return false;
    if (user.goals.length > 0) user.goals = user.goals.filter(({ name }) => goals.admit(name));
    addParticipant(overall, user);
    timeline.add(user);
    if (plan.by) {
      let value = segmentOf(user, plan.by);
      if (value !== null && plan.by.ignoreCase) {
        if (spellings.size < MAX_SEGMENTS) entryOf(spellings, foldCase(value), () => value);
        value = spellings.get(foldCase(value)) ?? value;
      }
      const hasRoom = value === null || segments.has(value) || segments.size < MAX_SEGMENTS;
      addParticipant(
        entryOf(segments, hasRoom ? value : OTHER, () => new Map()),
        user,
      );
    }
    return true;
  });
  return { cohorts: cohorts.list(), goals: goals.list(), overall, segments, timeline, leftOut };
}
