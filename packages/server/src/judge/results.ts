import {
  type CompiledAttribute,
  type CompiledExperiment,
  NEWER_SERVER,
  own,
  saltOf,
  splitOf,
  statusOf,
} from "@expt/runtime/internal";
import { Refusal } from "../model/errors.js";
import { isStorable, splitText } from "../model/events.js";
import { type Rules, rulesOf } from "../model/metrics.js";
import type { Results } from "../model/results.js";
import { AGENT_TRAITS, type Count, type Dimension, type Tally } from "../model/tally.js";
import { DAY } from "../model/time.js";
import type { EventLog } from "../store/event-log.js";
import type { Pauses } from "../store/pauses.js";
import type { Revisions } from "../store/revisions.js";
import type { Serving } from "../store/served.js";
import { compare, compareEarlyGoals, type Layout, timelineOf, usersIn } from "./statistics/compare.js";
import { mostUsers, type Target, targetsOf } from "./statistics/needed.js";
import { verdictOf } from "./statistics/verdict.js";

export interface Sources {
  events: EventLog;
  count: Count;
  revisions: Revisions;
  pauses: Pauses;
  serving: Serving;
  notice?: string | undefined;
}

export interface Question {
  experiment: string;
  /** Default: the current run's. */
  salt?: string | undefined;
  by?: string | undefined;
}

function dimensionOf(name: string, attribute: CompiledAttribute | undefined): Dimension {
  if (!attribute?.report) return { name, kind: "agent" };
  return {
    name,
    kind: attribute.type === "number" ? "number" : attribute.ignoreCase ? "text-of-any-case" : "text",
  };
}

function layoutOf(
  { cohorts, goals, overall }: Tally,
  experiment: CompiledExperiment | undefined,
  { metrics }: Rules,
): Layout {
  const [control, ...others] = experiment?.cohorts ?? [];
  const hasUsers = (cohort: string): boolean => [...overall.values()].some((counts) => counts.has(cohort));
  const challengers = others
    .filter(({ name, buckets }) => buckets.length > 0 || hasUsers(name))
    .map(({ name }) => name);
  return { cohorts, goals, metrics, control: control?.name, challengers };
}

/** What is left until the targets are met. The days go by the pace so far, which the first hour does not show. */
function outlookFor(
  targets: readonly Target[] | undefined,
  users: number,
  elapsed: number,
): Pick<Results, "needed" | "daysLeft"> {
  if (!targets || mostUsers(targets) === Infinity) return { needed: null, daysLeft: null };
  // The last of them must see their window out, even if they have come already.
  const days = targets.map((target) => (target.users / users - 1) * (elapsed / DAY) + target.windowDays);
  return {
    needed: Math.max(0, mostUsers(targets) - users),
    daysLeft: elapsed >= DAY / 24 ? Math.ceil(Math.max(0, ...days)) : null,
  };
}

export async function resultsFor(
  { events, count, revisions, serving, notice }: Sources,
  question: Question,
): Promise<Results> {
  const { experiment: name, by } = question;
  const runs = isStorable(name) && name !== NEWER_SERVER ? await events.saltsOf(name) : [];
  const { experiment, revision } = (await revisions.lastDefinition(name, question.salt)) ?? {};
  const salt = experiment
    ? saltOf(name, experiment)
    : runs.find((run) => question.salt === undefined || run === question.salt);
  if (salt === undefined) {
    const run = question.salt === undefined ? "" : ` with the salt ${JSON.stringify(question.salt)}`;
    throw new Refusal(404, `There is no experiment ${JSON.stringify(name)}${run}.`);
  }

  const current = await serving.fresh();
  const isCurrent = !!revision && revision.revision === current?.revision;
  const pausedSince = (isCurrent && current.pauses.get(name)) || null;
  const attributes = { ...revision?.settings.attributes, ...current?.settings.attributes };
  const reported = Object.keys(attributes).filter((attribute) => attributes[attribute]!.report);
  const dimensions = [...new Set([...reported, ...AGENT_TRAITS])];
  if (by !== undefined && !dimensions.includes(by)) {
    throw new Refusal(
      400,
      `"by" must be one of ${dimensions.join(", ")}. Mark an attribute "report": true to add it.`,
    );
  }

  const rules = rulesOf(name, revision?.settings);
  const { metrics, decideBy, minimumLift } = rules;
  const [split, now] = [experiment && splitOf(experiment), Date.now()];
  const counted = await count(
    { experiment: name, salt },
    {
      cohorts: experiment?.cohorts.map((cohort) => cohort.name) ?? [],
      goals: experiment?.goals ?? [],
      metrics,
      deciding: metrics.indexOf(decideBy!),
      split: split ? splitText(split) : null,
      by: by === undefined ? undefined : dimensionOf(by, own(attributes, by)),
      now,
    },
  );
  const layout = layoutOf(counted, experiment, rules);
  const overall = compare(counted.overall, layout);
  const { planned, leader } = targetsOf(counted.overall, overall, layout, rules, split);
  const elapsed = now - (counted.since ?? now);
  const segments = counted.segments
    .map(({ value, strata }) => ({ value, ...compare(strata, layout, counted.segments.length) }))
    .sort((a, b) => (counted.hasRanges ? 0 : usersIn(b) - usersIn(a)));

  return {
    experiment: name,
    salt,
    status: !experiment
      ? "unpublished"
      : !isCurrent
        ? "removed"
        : pausedSince
          ? "paused"
          : statusOf(experiment),
    pausedSince,
    notice,
    verdict: verdictOf(overall, layout, rules, counted.leftOut.multipleCohorts),
    goals: counted.goals,
    metrics,
    decideBy: decideBy?.name ?? null,
    minimumLift,
    ...overall,
    ...outlookFor(planned, usersIn(overall), elapsed),
    leader: leader ? outlookFor(leader, usersIn(overall), elapsed) : null,
    leftOut: counted.leftOut,
    earlyGoals: compareEarlyGoals(counted.overall, layout),
    splits: counted.overall.size,
    ...(by !== undefined && { by, segments }),
    timeline: timelineOf(counted.periods, layout, decideBy, now),
    dimensions,
    runs,
  };
}
