import { setImmediate as nextTurn } from "node:timers/promises";
import {
  type CompiledAttribute,
  type CompiledExperiment,
  own,
  splitOf,
  statusOf,
} from "@expt/runtime/internal";
import { Refusal } from "../model/errors.js";
import { isStorable, splitText } from "../model/events.js";
import { distinct } from "../model/lists.js";
import { type Rules, rulesOf } from "../model/metrics.js";
import type { Results, Segment } from "../model/results.js";
import type { GoalSpan } from "../model/shared-goals.js";
import { AGENT_TRAITS, type Dimension, type Tally, type TallyPlan } from "../model/tally.js";
import { DAY } from "../model/time.js";
import { stoppedBetween } from "../model/windows.js";
import { findRun, type FoundRun } from "./find-run.js";
import { goalNoticesOf } from "./goal-notices.js";
import type { Sources } from "./sources.js";
import { compareEarlyGoals, compareSignIns } from "./statistics/balance.js";
import { compare, type Layout, timelineOf, usersIn } from "./statistics/compare.js";
import { mostUsers, type Target, targetsOf } from "./statistics/needed.js";
import { verdictOf } from "./statistics/verdict.js";
import { shippedIn, stopsOf } from "./stops.js";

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

/** How a run's shared goals are joined to it, and up to when the external ones have arrived. */
function sharedPartOf(
  { experiment, revision }: FoundRun,
  spans: readonly GoalSpan[],
): Pick<TallyPlan, "shared" | "completeUntil"> {
  const goals = distinct(spans.map(({ goal }) => goal)).sort();
  const newestOf = (goal: string): number =>
    Math.max(0, ...spans.map((span) => (span.goal === goal ? span.newest : 0)));
  const external =
    revision?.serverOnly.externalGoals?.filter((goal) => experiment?.goals?.includes(goal)) ?? [];
  return {
    shared: goals.length > 0 ? { goals, bucketBy: experiment?.bucketBy ?? "" } : undefined,
    completeUntil: Object.fromEntries(external.map((goal) => [goal, newestOf(goal)])),
  };
}

/** Takes the items one turn of the event loop at a time, so that other requests are served while large results are judged. */
async function inTurns<Item>(items: Iterable<Item>): Promise<Item[]> {
  const taken: Item[] = [];
  for (const item of items) taken.push(await nextTurn(item));
  return taken;
}

function* segmentsOf({ segments }: Tally, layout: Layout): Generator<Segment> {
  for (const { value, strata } of segments) yield { value, ...compare(strata, layout, segments.length) };
}

export async function resultsFor(sources: Sources, question: Question): Promise<Results> {
  const { goals, count, history, pauses, serving, notice } = sources;
  const { experiment: name, by } = question;
  const found = await findRun(sources, name, question.salt);
  const { run, experiment, revision } = found;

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
  const stops = await stopsOf(run, history, pauses);
  const spans = experiment?.goals ? await goals.spansOf(experiment.goals.filter(isStorable)) : [];
  const plan: TallyPlan = {
    cohorts: experiment?.cohorts.map((cohort) => cohort.name) ?? [],
    goals: experiment?.goals ?? [],
    metrics,
    deciding: metrics.indexOf(decideBy!),
    split: split ? splitText(split) : null,
    by: by === undefined ? undefined : dimensionOf(by, own(attributes, by)),
    now,
    asOf: stops.find(({ to }) => to === null)?.from ?? null,
    stops,
    ...sharedPartOf(found, spans),
  };
  const counted = await count(run, plan);
  const layout = layoutOf(counted, experiment, rules);
  const overall = compare(counted.overall, layout);
  const { planned, leader } = targetsOf(counted.overall, overall, layout, rules, split);
  const { since = now } = counted;
  const elapsed = now - since - stoppedBetween(since, now, stops);
  const segments = (await inTurns(segmentsOf(counted, layout))).sort((a, b) =>
    counted.hasRanges ? 0 : usersIn(b) - usersIn(a),
  );
  const sharedMetrics = metrics.filter(
    (metric) =>
      (metric === decideBy || metric.guardrail !== null) && plan.shared?.goals.includes(metric.goal),
  );
  const signIns = compareSignIns(counted.overall, layout, overall, sharedMetrics);
  const doubts = {
    switchers: counted.leftOut.multipleCohorts,
    signInsDiffer: signIns.alarm && sharedMetrics.length > 0,
  };

  return {
    experiment: name,
    salt: run.salt,
    status: !experiment
      ? "unpublished"
      : !isCurrent
        ? "removed"
        : pausedSince
          ? "paused"
          : statusOf(experiment),
    pausedSince,
    asOf: plan.asOf,
    stops,
    shipped: shippedIn(run, history),
    bucketBy: experiment?.bucketBy ?? null,
    notice,
    verdict: verdictOf(overall, layout, rules, doubts),
    goals: counted.goals,
    metrics,
    decideBy: decideBy?.name ?? null,
    minimumLift,
    ...overall,
    ...outlookFor(planned, usersIn(overall), elapsed),
    leader: leader ? outlookFor(leader, usersIn(overall), elapsed) : null,
    leftOut: counted.leftOut,
    earlyGoals: compareEarlyGoals(counted.overall, layout),
    signIns,
    goalNotices: goalNoticesOf(counted, plan, spans),
    splits: counted.overall.size,
    ...(by !== undefined && { by, segments }),
    timeline: await inTurns(timelineOf(counted.periods, layout, decideBy, now)),
    dimensions,
    runs: found.salts,
  };
}
