import { READERS } from "../decide/attributes.js";
import { fingerprint } from "../decide/digest.js";
import type { Decision, Experiment, Purpose } from "../decide/types.js";
import type { Split } from "../model/decision.js";
import type { ExptEvent } from "../model/events.js";
import type { Notes } from "../model/storage.js";
import { isString, randomId } from "../support/values.js";
import { eventIdOf, goalDetails } from "./goal-details.js";
import type { GoalOptions } from "./options.js";
import type { Assignment, OnSettled } from "./parts.js";
import { isOptedOut, type Visit } from "./visit.js";

/** A user's cohort in one run of an experiment. */
interface Placement {
  assignment: Assignment;
  split: Split;
  /** A whitelist chose the cohort. Such a user is tracked, but not stored. */
  forced?: boolean;
}

/** The run, the split and the id are those of the decision's origin: a server's snapshot, a record, or this call. */
export function placementOf(
  { id, options, records }: Visit,
  experiment: Experiment,
  { cohort, reason }: Decision,
): Placement {
  const { name } = experiment;
  const origin: Notes & { salt?: string } =
    options.snapshot?.[name] ?? (reason === "stored" ? records!.notesOf(name) : experiment);
  const { salt = experiment.salt, split = experiment.split, exposedAs = id! } = origin;
  return {
    assignment: { userId: exposedAs, experiment: name, cohort: cohort?.name as string, salt },
    split: { ...split },
    forced: reason === "whitelist",
  };
}

/** Stores and sends what a decision calls for. Overrides and winners call for nothing. */
export function act(
  visit: Visit,
  experiment: Experiment,
  decision: Decision,
  purpose: Purpose,
  goal?: string,
  options?: GoalOptions,
): void {
  const { reason } = decision;
  if (reason === "override" || reason === "winner" || isOptedOut(visit)) return;
  const placement = placementOf(visit, experiment, decision);
  // A cohort that was carried over a sign-in counts under the earlier id, even if this call has no `previousId`.
  visit.core.link?.(visit, placement.assignment.userId);
  if ((purpose === "read" || purpose === "keep") && !placement.forced)
    visit.records?.keep(placement.assignment, placement.split);
  if (purpose === "activate") activate(visit, placement);
  if (purpose === "goal") credit(visit, placement, goal!, options ?? {});
}

/** One exposure for a visit and, where records tell, one for a user. */
function activate(visit: Visit, placement: Placement): void {
  const { assignment, split, forced } = placement;
  if ((visit.activated ??= new Set()).has(assignment.experiment)) return;
  visit.activated.add(assignment.experiment);
  const expose = (onSettled?: OnSettled): void =>
    emit(visit, placement, { id: randomId(), type: "exposure", split }, onSettled);
  if (visit.records && !forced) visit.records.activate(assignment, split, expose);
  else expose();
}

function credit(visit: Visit, placement: Placement, goal: string, options: GoalOptions): void {
  const eventId = eventIdOf(options);
  // One order may count for several experiments and goals, and each of those events needs its own id. The server
  // knows this form, so that the same order does not count again as a shared goal.
  const id = eventId ? `${eventId}:${fingerprint([placement.assignment, goal])}` : randomId();
  emit(visit, placement, goalDetails(id, goal, options, visit.core.log));
}

/** Completes an event and hands it on. */
function emit(
  visit: Visit,
  { assignment, forced }: Placement,
  details: Partial<ExptEvent>,
  onSettled?: OnSettled,
): void {
  const event = Object.assign(details, assignment) as ExptEvent;
  event.time ??= Date.now();
  if (forced) event.forced = true;
  const { userAgent, userIpAddress } = visit.options;
  if (isString(userAgent)) event.userAgent = userAgent;
  if (isString(userIpAddress)) event.userIpAddress = userIpAddress;
  for (const name in visit.catalog.live.attributes) {
    const declared = visit.catalog.live.attributes[name]!;
    const value = declared.report ? READERS[declared.type](visit.attributes[name]) : undefined;
    if (value !== undefined) (event.attributes ??= {})[name] = value;
  }
  visit.hasSent = true;
  visit.core.giveOut(event, onSettled);
}
