import { own, saltOf, splitOf } from "@expt/runtime/internal";
import { isStorable, splitText } from "../database/driver.js";
import type { EventLog } from "../database/event-log.js";
import type { Revisions } from "../database/revisions.js";
import { Refusal } from "../errors.js";
import { compare, usersIn } from "./compare.js";
import { AGENT_TRAITS, tally } from "./tally.js";
import type { Results } from "./types.js";
import { verdictOf } from "./verdict.js";

export interface Sources {
  events: EventLog;
  revisions: Revisions;
  notice?: string | undefined;
}

export interface Question {
  experiment: string;
  /** Default: the current run's. */
  salt?: string | undefined;
  by?: string | undefined;
}

export async function resultsFor(
  { events, revisions, notice }: Sources,
  question: Question,
): Promise<Results> {
  const { experiment: name, by } = question;
  const runs = isStorable(name) ? await events.saltsOf(name) : [];
  const { experiment, revision } = (await revisions.lastDefinition(name, question.salt)) ?? {};
  const salt = experiment
    ? saltOf(name, experiment)
    : runs.find((run) => question.salt === undefined || run === question.salt);
  if (salt === undefined) {
    const run = question.salt === undefined ? "" : ` with the salt ${JSON.stringify(question.salt)}`;
    throw new Refusal(404, `There is no experiment ${JSON.stringify(name)}${run}.`);
  }

  const current = revisions.lastKnown();
  const attributes = { ...revision?.settings.attributes, ...current?.settings.attributes };
  const reported = Object.keys(attributes).filter((attribute) => attributes[attribute]!.report);
  const dimensions = [...new Set([...reported, ...AGENT_TRAITS])];
  if (by !== undefined && !dimensions.includes(by)) {
    throw new Refusal(
      400,
      `"by" must be one of ${dimensions.join(", ")}. Mark an attribute "report": true to add it.`,
    );
  }

  const counted = await tally(events.scan({ experiment: name, salt }), {
    cohorts: experiment?.cohorts.map((cohort) => cohort.name) ?? [],
    goals: experiment?.goals ?? [],
    split: experiment ? splitText(splitOf(experiment)) : null,
    by:
      by === undefined
        ? undefined
        : { name: by, isAttribute: reported.includes(by), ignoreCase: own(attributes, by)?.ignoreCase },
  });
  const [control, ...others] = experiment?.cohorts ?? [];
  const hasUsers = (cohort: string): boolean =>
    [...counted.overall.values()].some((counts) => counts.has(cohort));
  const challengers = others
    .filter((cohort) => cohort.buckets.length > 0 || hasUsers(cohort.name))
    .map((cohort) => cohort.name);
  const layout = { cohorts: counted.cohorts, goals: counted.goals, control: control?.name, challengers };
  const overall = compare(counted.overall, layout);
  const segments = [...counted.segments]
    .map(([value, strata]) => ({ value, ...compare(strata, layout, counted.segments.size) }))
    .sort((a, b) => usersIn(b) - usersIn(a));

  return {
    experiment: name,
    salt,
    status: !experiment
      ? "unpublished"
      : revision!.revision === current?.revision
        ? (experiment.status ?? "running")
        : "removed",
    notice,
    verdict: verdictOf(overall, layout, counted.leftOut.multipleCohorts),
    goals: counted.goals,
    ...overall,
    leftOut: counted.leftOut,
    splits: counted.overall.size,
    ...(by !== undefined && { by, segments }),
    timeline: counted.timeline.points(counted.cohorts, counted.goals),
    dimensions,
    runs,
  };
}
