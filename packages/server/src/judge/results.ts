import { setImmediate as nextTurn } from "node:timers/promises";
import { type CompiledAttribute, own, statusOf } from "@expt/runtime/internal";
import { Refusal } from "../model/errors.js";
import { goalsOf, verdictMetrics } from "../model/metrics.js";
import type { Results, Segment } from "../model/results.js";
import { AGENT_TRAITS, type Dimension, type Tally, type TallyPlan } from "../model/tally.js";
import { type Basis, basisOf } from "./basis.js";
import { READINGS } from "./decision-date.js";
import { findRun, type FoundRun } from "./find-run.js";
import { goalNoticesOf } from "./goal-notices.js";
import { outlookOf } from "./outlook.js";
import type { Sources } from "./sources.js";
import { compareEarlyGoals, compareSignIns } from "./statistics/balance.js";
import { compare, type Layout, timelineOf, usersIn } from "./statistics/compare.js";
import { verdictOf } from "./statistics/verdict.js";
import { shippedIn } from "./stops.js";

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

/** A split that was never published and has fewer users than this is taken for a stray, and is not tested. */
const LEAST_USERS_IN_AN_UNKNOWN_SPLIT = 100;

function layoutOf(
  { cohorts, goals, overall }: Tally,
  { experiment, rules, date }: Basis,
  published: ReadonlySet<string | null>,
): Layout {
  const [control, ...others] = experiment?.cohorts ?? [];
  const hasUsers = (cohort: string): boolean => [...overall.values()].some((counts) => counts.has(cohort));
  const challengers = others
    .filter(({ name, buckets }) => buckets.length > 0 || hasUsers(name))
    .map(({ name }) => name);
  const strays = [...overall].filter(
    ([split, counts]) =>
      !published.has(split) && usersIn({ cohorts: [...counts.values()] }) < LEAST_USERS_IN_AN_UNKNOWN_SPLIT,
  );
  return {
    cohorts,
    goals,
    metrics: rules.metrics,
    control: control?.name,
    challengers,
    reading: date ? READINGS[date.status] : "any-time",
    straySplits: new Set(strays.map(([split]) => split)),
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

async function countRun(
  found: FoundRun,
  by: Dimension | undefined,
  now: number,
  sources: Sources,
  isDateBeforeStart = false,
): Promise<{ basis: Basis; plan: TallyPlan; counted: Tally }> {
  const basis = await basisOf(found, now, sources, isDateBeforeStart);
  const plan = { ...basis.plan, by };
  const counted = await sources.count(found.run, plan);
  // A date that is left over from an earlier run, or from a start that was put off, would hide all users for good.
  const hidesAllUsers =
    plan.asOf === basis.date?.time && counted.since === undefined && counted.leftOut.afterStop > 0;
  return hidesAllUsers && !isDateBeforeStart
    ? countRun(found, by, now, sources, true)
    : { basis, plan, counted };
}

export async function resultsFor(sources: Sources, question: Question): Promise<Results> {
  const { history, serving, notice } = sources;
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

  const now = Date.now();
  const dimension = by === undefined ? undefined : dimensionOf(by, own(attributes, by));
  const { basis, plan, counted } = await countRun(found, dimension, now, sources);
  const { rules, stops, spans } = basis;
  const { metrics, decideBy, minimumLift } = rules;
  const layout = layoutOf(counted, basis, history.splitsOf(run));
  const overall = compare(counted.overall, layout);
  const segments = (await inTurns(segmentsOf(counted, layout))).sort((a, b) =>
    counted.hasRanges ? 0 : usersIn(b) - usersIn(a),
  );
  const sharedMetrics = verdictMetrics(rules).filter((metric) =>
    goalsOf(metric).some((goal) => plan.shared?.goals.includes(goal)),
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
    rulesChanged: basis.rulesChanged,
    shipped: shippedIn(run, history),
    bucketBy: experiment?.bucketBy ?? null,
    notice,
    verdict: verdictOf(overall, layout, rules, doubts),
    goals: counted.goals,
    metrics,
    decideBy: decideBy?.name ?? null,
    minimumLift,
    ...overall,
    ...outlookOf(basis, counted, overall, layout),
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
