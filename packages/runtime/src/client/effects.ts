import { READERS } from "../decide/attributes.js";
import type { Decision, Purpose } from "../decide/decision.js";
import { fingerprint } from "../decide/digest.js";
import type { Experiment } from "../decide/experiment.js";
import type { ExptEvent } from "../model/events.js";
import type { AssignmentRecord } from "../model/storage.js";
import { guarded } from "../support/log.js";
import { isString, randomId } from "../support/values.js";
import type { GoalOptions } from "./options.js";
import type { Visit } from "./visit.js";

/** What a record and an event have in common. */
type Assignment = Pick<ExptEvent, "userId" | "experiment" | "cohort" | "salt">;

/** Stores and sends what a decision calls for. Overrides and winners call for nothing. */
export function act(
  visit: Visit,
  experiment: Experiment,
  { cohort, reason }: Decision,
  purpose: Purpose,
  goal?: string,
  goalOptions?: GoalOptions,
): void {
  const { onEvent, queue, queuedExposures } = visit.services;
  const counts = reason === "bucketed" || reason === "stored" || reason === "whitelist";
  if (!counts || !(onEvent || queue || visit.records)) return;
  const { name } = experiment;
  const { salt, split } = visit.options.snapshot?.[name] ?? experiment;
  const assignment: Assignment = { userId: visit.id!, experiment: name, cohort: cohort!.name, salt };
  const forced = reason === "whitelist";

  if (purpose === "goal")
    return awaitLater(
      visit,
      emit(visit, assignment, forced, goalDetails(visit, assignment, goal!, goalOptions)),
    );

  const records = forced ? undefined : visit.records;
  const findStored = (): AssignmentRecord | undefined => {
    const found = records?.get(name);
    return found?.cohort === assignment.cohort && (found.salt ?? salt) === salt ? found : undefined;
  };
  const stored = findStored();
  const save = (progress?: Partial<AssignmentRecord>): Promise<void> | undefined => {
    const metaData = visit.options.metaData ?? stored?.metaData;
    return records?.set({ ...assignment, ...progress, ...(metaData && { metaData }) });
  };

  if (purpose === "read" && !stored) awaitLater(visit, save());
  if (purpose !== "activate" || visit.activated?.has(name)) return;
  (visit.activated ??= new Set()).add(name);

  const delivered = stored?.delivered;
  if (!stored?.activated || !(delivered || queue))
    awaitLater(visit, save(delivered || !queue ? DELIVERED : { activated: true }));

  const key = queuedExposures && JSON.stringify(assignment);
  if (delivered || queuedExposures?.has(key)) return;
  queuedExposures?.add(key);
  const delivery = emit(visit, assignment, forced, { id: randomId(), type: "exposure", split: { ...split } });

  awaitLater(
    visit,
    delivery?.then((accepted) => {
      queuedExposures?.delete(key);
      // By now the record may belong to a new run.
      return accepted && findStored() ? save(DELIVERED) : undefined;
    }),
  );
}

const DELIVERED = { activated: true, delivered: true };

function goalDetails(
  visit: Visit,
  assignment: Assignment,
  goal: string,
  options: GoalOptions | undefined,
): Partial<ExptEvent> {
  const { value, eventId } = options ?? {};
  // One order may count for several experiments and goals, and each of those events needs its own id.
  const id = eventId || eventId === 0 ? `${eventId}:${fingerprint([assignment, goal])}` : randomId();
  const amount = READERS.number(value) as number | undefined;
  if (amount !== undefined) return { id, type: "goal", goal, value: amount };
  if (value != null)
    visit.services.log("invalid-value", `A value of "${goal}" is not a number. Sending none`);
  return { id, type: "goal", goal };
}

/** Completes the event and hands it on. With a queue, the promise tells whether the server accepted it. */
function emit(
  visit: Visit,
  assignment: Assignment,
  forced: boolean,
  details: Partial<ExptEvent>,
): Promise<boolean> | undefined {
  const { onEvent, queue, log } = visit.services;
  const { reported, live } = visit.catalog;
  const { userAgent, userIpAddress } = visit.options;
  const event = Object.assign(details, assignment) as ExptEvent;
  event.time = Date.now();
  if (forced) event.forced = true;
  if (isString(userAgent)) event.userAgent = userAgent;
  if (isString(userIpAddress)) event.userIpAddress = userIpAddress;
  for (const name of reported) {
    const value = READERS[live.attributes![name]!.type](visit.attributes[name]);
    if (value !== undefined) (event.attributes ??= {})[name] = value;
  }

  // Queued first, so that nothing the listener does to the event reaches the server.
  const delivery = queue?.push(event);
  if (onEvent) guarded(log, "onEvent", () => onEvent(event));
  return delivery;
}

function awaitLater(visit: Visit, work: Promise<unknown> | undefined): void {
  if (!work) return;
  visit.services.onWork(work);
  visit.awaited?.push(work);
}
