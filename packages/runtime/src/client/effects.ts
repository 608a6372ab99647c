import { READERS } from "../decide/attributes.js";
import type { Decision, Purpose } from "../decide/decide.js";
import type { Experiment } from "../decide/experiment.js";
import { fingerprint } from "../decide/hash.js";
import type { Scalar } from "../model/compiled.js";
import type { ExptEvent } from "../model/events.js";
import type { AssignmentRecord } from "../model/storage.js";
import { guarded } from "../support/log.js";
import { isString, randomId } from "../support/values.js";
import type { GoalOptions } from "./options.js";
import type { Visit } from "./visit.js";

/** A decision that counts towards an experiment's results. */
interface Assignment {
  visit: Visit;
  experiment: Experiment;
  cohort: string;
  salt: string;
  forced: boolean;
}

/** Overrides and winners are neither stored nor tracked. */
export function assignmentOf(
  visit: Visit,
  experiment: Experiment,
  { cohort, reason }: Decision,
): Assignment | undefined {
  const forced = reason === "whitelist";
  if (!cohort || !(forced || reason === "bucketed" || reason === "stored")) return undefined;
  const salt = visit.options.snapshot?.[experiment.name]?.salt ?? experiment.salt;
  return { visit, experiment, cohort: cohort.name, salt, forced };
}

/** Stores the assignment if it is new, and sends its exposure if one is due. */
export function recordAssignment(assignment: Assignment, purpose: Purpose): void {
  const { visit, experiment, cohort, salt, forced } = assignment;
  const { name } = experiment;
  const { queue, queuedExposures } = visit.services;
  const activates = purpose === "activate";
  const records = forced ? undefined : visit.records;

  const found = records?.get(name);
  const stored = found?.cohort === cohort && (found.salt ?? salt) === salt ? found : undefined;
  const save = (progress?: Partial<AssignmentRecord>): Promise<void> | undefined => {
    const metaData = visit.options.metaData ?? stored?.metaData;
    return records?.set({
      userId: visit.id!,
      experiment: name,
      cohort,
      salt,
      ...progress,
      ...(metaData && { metaData }),
    });
  };

  if (!activates) return stored ? undefined : awaitLater(visit, save());
  if (visit.activated?.has(name)) return;
  (visit.activated ??= new Set()).add(name);

  const delivered = stored?.delivered;
  if (!stored?.activated || !(delivered || queue)) {
    awaitLater(visit, save(delivered || !queue ? { activated: true, delivered: true } : { activated: true }));
  }

  const key = queuedExposures && JSON.stringify([visit.id, name, salt, cohort]);
  if (delivered || queuedExposures?.has(key!)) return;
  const split = visit.options.snapshot?.[name]?.split ?? experiment.split;
  const delivery = emit(assignment, { id: randomId(), type: "exposure", split: { ...split } });
  if (!delivery) return;
  queuedExposures?.add(key!);
  awaitLater(
    visit,
    delivery.then((accepted) => {
      queuedExposures?.delete(key!);
      return accepted ? save({ activated: true, delivered: true }) : undefined;
    }),
  );
}

export function recordGoal(assignment: Assignment, goal: string, options: GoalOptions | undefined): void {
  const { visit, experiment, salt } = assignment;
  const { value, eventId } = options ?? {};
  const amount = READERS.number(value) as number | undefined;
  if (value != null && amount === undefined) {
    visit.services.log("invalid-value", `The value of goal "${goal}" is not a finite number. Sending none`);
  }
  // One order may count for several experiments and goals, and each of those events needs its own id.
  const id =
    eventId == null || eventId === ""
      ? randomId()
      : `${eventId}:${fingerprint([visit.id, experiment.name, salt, goal]).slice(0, 16)}`;
  awaitLater(
    visit,
    emit(assignment, { id, type: "goal", goal, ...(amount !== undefined && { value: amount }) }),
  );
}

/** Completes the event and hands it on. With a queue, the promise tells whether the server accepted it. */
function emit(assignment: Assignment, details: Partial<ExptEvent>): Promise<boolean> | undefined {
  const { visit, experiment, cohort, salt, forced } = assignment;
  const { onEvent, queue, log } = visit.services;
  if (!onEvent && !queue) return undefined;

  const event = details as ExptEvent;
  event.time = Date.now();
  event.experiment = experiment.name;
  event.cohort = cohort;
  event.salt = salt;
  event.userId = visit.id!;
  if (forced) event.forced = true;
  for (const name of visit.catalog.reported) {
    const value: Scalar | undefined = READERS[visit.catalog.live.attributes![name]!.type](
      visit.attributes[name],
    );
    if (value !== undefined) (event.attributes ??= {})[name] = value;
  }
  const { userAgent, userIpAddress } = visit.options;
  if (isString(userAgent)) event.userAgent = userAgent;
  if (isString(userIpAddress)) event.userIpAddress = userIpAddress;

  // Queued first, so that nothing the listener does to the event reaches the server.
  const delivery = queue?.push(event);
  if (onEvent) guarded(log, "listener-failed", "onEvent failed", () => onEvent(event));
  return delivery;
}

function awaitLater(visit: Visit, work: Promise<unknown> | undefined): void {
  if (!work) return;
  visit.services.onWork(work);
  visit.awaited?.push(work);
}
