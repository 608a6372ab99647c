import { isDeepStrictEqual } from "node:util";
import { own, saltOf, splitOf } from "@expt/runtime/internal";
import { isStorable, type Run, splitText } from "../model/events.js";
import { distinct } from "../model/lists.js";
import { declaredMetrics, goalsOf, type Rules, rulesOf, verdictMetrics } from "../model/metrics.js";
import type { PublishedExperiment } from "../model/published.js";
import type { DecisionDate, Stop } from "../model/results.js";
import type { GoalSpan } from "../model/shared-goals.js";
import type { TallyPlan } from "../model/tally.js";
import type { Revision } from "../store/revisions.js";
import { dateOf } from "./decision-date.js";
import type { FoundRun } from "./find-run.js";
import type { Sources } from "./sources.js";
import { stopsOf } from "./stops.js";

/** What a run's results go by, apart from its events. */
export interface Basis {
  /** Missing if it was never published. */
  experiment: PublishedExperiment | undefined;
  rules: Rules;
  /** The run is stopped, and its verdict went by other metrics or rules when it stopped. */
  rulesChanged: boolean;
  stops: Stop[];
  date: Pick<DecisionDate, "time" | "status"> | undefined;
  /** Of the shared goals that the experiment lists. */
  spans: GoalSpan[];
  /** All of the plan but the break-down. */
  plan: Omit<TallyPlan, "by">;
}

type Definition = Pick<Basis, "experiment" | "rules"> & { externalGoals: readonly string[] };

function definitionIn(revision: Revision | undefined, name: string): Definition {
  const experiment = own(revision?.settings.experiments, name);
  return {
    experiment,
    rules: rulesOf(experiment, revision ? declaredMetrics(revision.settings, revision.serverOnly) : {}),
    externalGoals: revision?.serverOnly.externalGoals ?? [],
  };
}

/** Nothing that is published after a date changes its verdict. Goals and metrics that were added later are only shown. */
async function definitionAtDate(
  latest: Definition,
  { experiment: name, salt }: Run,
  date: number,
  { history, revisions }: Sources,
): Promise<Definition> {
  const number = history.revisionBefore(date);
  const revision = number === undefined ? undefined : await revisions.from(number);
  const { experiment, rules, externalGoals } = definitionIn(revision, name);
  if (!experiment || saltOf(name, experiment) !== salt || own(revision?.serverOnly.decideAt, name) !== date)
    return latest;
  const added = latest.rules.metrics.filter(
    (metric) => !rules.metrics.some((known) => known.name === metric.name),
  );
  return {
    externalGoals,
    experiment: {
      ...experiment,
      goals: distinct([experiment, latest.experiment].flatMap((one) => one?.goals ?? [])),
    },
    rules: {
      ...rules,
      metrics: [...rules.metrics, ...added.map((metric) => ({ ...metric, guardrail: null }))],
    },
  };
}

/** Whether a run's verdict goes by other metrics or rules now than just before a moment. */
async function hasChangedSince(
  time: number,
  rules: Rules,
  { experiment: name }: Run,
  { history, revisions }: Sources,
): Promise<boolean> {
  const number = history.revisionBefore(time);
  const then = definitionIn(number === undefined ? undefined : await revisions.from(number), name);
  const essenceOf = (one: Rules): unknown => [verdictMetrics(one), one.decideBy?.name, one.minimumLift];
  return !!then.experiment && !isDeepStrictEqual(essenceOf(then.rules), essenceOf(rules));
}

/** `isDateBeforeStart` says that the run is known to have had no user by its date. */
export async function basisOf(
  { run, revision }: FoundRun,
  now: number,
  sources: Sources,
  isDateBeforeStart = false,
): Promise<Basis> {
  const stops = await stopsOf(run, sources.history, sources.pauses);
  let date = await dateOf(run, stops, now, sources);
  if (date && isDateBeforeStart) date = { ...date, status: "before-start" };
  const passedDate = date?.status === "final" ? date.time : undefined;
  const latest = definitionIn(revision, run.experiment);
  const { experiment, rules, externalGoals } =
    passedDate === undefined ? latest : await definitionAtDate(latest, run, passedDate, sources);

  const goals = experiment?.goals ?? [];
  const spans = goals.length > 0 ? await sources.goals.spansOf(goals.filter(isStorable)) : [];
  const newestOf = (goal: string): number =>
    Math.max(0, ...spans.map((span) => (span.goal === goal ? span.newest : 0)));
  const external = goals.filter((goal) => externalGoals.includes(goal));
  const isBehind = (goal: string): boolean => external.includes(goal) && newestOf(goal) < passedDate!;
  if (passedDate !== undefined && verdictMetrics(rules).flatMap(goalsOf).some(isBehind))
    date = { time: passedDate, status: "awaiting-events" };

  const plan: Basis["plan"] = {
    cohorts: experiment?.cohorts.map((cohort) => cohort.name) ?? [],
    goals,
    metrics: rules.metrics,
    deciding: rules.metrics.indexOf(rules.decideBy!),
    split: experiment ? splitText(splitOf(experiment)) : null,
    now,
    asOf: passedDate ?? stops.find(({ to }) => to === null)?.from ?? null,
    stops: stops.filter(({ from }) => from < (passedDate ?? Infinity)),
    completeUntil: Object.fromEntries(external.map((goal) => [goal, newestOf(goal)])),
    shared:
      spans.length > 0
        ? { goals: distinct(spans.map(({ goal }) => goal)).sort(), bucketBy: experiment?.bucketBy ?? "" }
        : undefined,
  };
  const rulesChanged =
    passedDate === undefined && plan.asOf !== null && (await hasChangedSince(plan.asOf, rules, run, sources));
  return { experiment, rules, rulesChanged, stops, date, spans, plan };
}
