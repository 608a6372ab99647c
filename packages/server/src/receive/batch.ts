import { randomUUID } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Split } from "@expt/runtime";
import { type CompiledSettings, isList, isObject, own, saltOf, splitOf } from "@expt/runtime/internal";
import { messageOf, Refusal } from "../model/errors.js";
import { DAYS_AHEAD, EARLIEST_TIME, MAX_EVENTS } from "../model/event-limits.js";
import { type Run, type RunEvent, splitText, type Timed, type Traits } from "../model/events.js";
import { timeOf } from "../model/order.js";
import type { Link, SharedGoal } from "../model/shared-goals.js";
import { DAY, nextArrival } from "../model/time.js";
import { milliseconds, parseEvent, type WireEvent, type WireExposure } from "./event-schemas.js";
import { senderOf, traitsOf, traitsOfSender } from "./user-agent.js";

/** Reading so many events takes a few milliseconds, and other requests are served in between. */
const EVENTS_IN_A_TURN = 200;
const LONGEST_ATTRIBUTE = 200;
const LONGEST_DETAILS = 16_000;

export interface Batch {
  events: RunEvent[];
  goals: SharedGoal[];
  links: Link[];
  rejected: { index: number; reason: string }[];
}

export interface Arrival {
  time: number;
  /** Asked only for an exposure without a split, which the current one then stands in for. */
  settings(): Promise<CompiledSettings | undefined>;
  /** Of the program that sent the batch. A browser's stands in for an event's own. */
  userAgent: string | undefined;
  /** Why the events of this run cannot be taken, if they cannot. */
  refusalOfRun?(run: Run): Promise<string | undefined>;
  /** Why shared goals and links cannot be taken, if they cannot. */
  refusalOfShared?(): Promise<string | undefined>;
}

function currentSplit(
  { experiment, salt }: WireExposure,
  settings: CompiledSettings | undefined,
): Split | undefined {
  const current = own(settings?.experiments, experiment);
  return current && saltOf(experiment, current) === salt ? splitOf(current) : undefined;
}

function traitsText(event: WireExposure, arrival: Arrival): string | null {
  const agent = event.userAgent ? traitsOf(event.userAgent) : traitsOfSender(arrival.userAgent);
  if (!agent && !event.attributes) return null;
  const traits: Traits = { ...agent };
  for (const [key, value] of Object.entries(event.attributes ?? {})) {
    if (value !== null) (traits.attributes ??= {})[key] = String(value).slice(0, LONGEST_ATTRIBUTE);
  }
  return JSON.stringify(traits);
}

function sharedGoalOf(event: Extract<WireEvent, { type: "shared" }>, timed: Timed): SharedGoal {
  const accounts = Object.entries(event.bucketBy ?? {}).filter(
    (entry): entry is [string, string] => entry[1] !== null,
  );
  return {
    goal: event.goal,
    id: event.eventId ?? event.id ?? randomUUID(),
    value: event.value ?? 0,
    userId: event.userId ?? null,
    accounts: Object.fromEntries(accounts),
    ...timed,
  };
}

function readEnvelope(text: string): { sentAt: number | null | undefined; events: readonly unknown[] } {
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch (error) {
    throw new Refusal(400, `The body is not JSON: ${messageOf(error)}`);
  }
  if (!isObject(body) || !isList(body.events))
    throw new Refusal(400, 'The body must be { "sentAt": <ms>, "events": [...] }.');
  if (body.events.length > MAX_EVENTS) throw new Refusal(413, `A batch holds at most ${MAX_EVENTS} events.`);
  const sentAt = milliseconds.nullish().safeParse(body.sentAt);
  if (!sentAt.success) throw new Refusal(400, "sentAt must be milliseconds since 1970.");
  return { sentAt: sentAt.data, events: body.events };
}

function faultInTime(type: WireEvent["type"], time: number, now: number): string | undefined {
  if (time >= EARLIEST_TIME && time <= now + DAYS_AHEAD[type] * DAY) return undefined;
  const date = new Date(time).toISOString().slice(0, 10);
  return time < EARLIEST_TIME
    ? `time: is ${date}. Give milliseconds since 1970, not seconds`
    : `time: is ${date}, which is in the future. Check its zone, and that time and sentAt are both in milliseconds`;
}

/** Reads the body of `POST /v1/events`. A bad event is rejected alone. */
export async function readBatch(text: string, arrival: Arrival): Promise<Batch> {
  const { sentAt, events } = readEnvelope(text);
  const [clockGap, sender] = [
    Math.round(arrival.time - (sentAt ?? arrival.time)),
    senderOf(arrival.userAgent),
  ];
  const batch: Batch = { events: [], goals: [], links: [], rejected: [] };
  let settings: ReturnType<Arrival["settings"]> | undefined;
  let sharedRefusal: Promise<string | undefined> | undefined;

  /** Adds an event to the batch, or gives the reason to reject it. */
  async function add(event: WireEvent): Promise<string | undefined> {
    const timed: Timed =
      event.time == null
        ? { time: arrival.time, clockGap: 0, sender }
        : { time: Math.round(event.time) + clockGap, clockGap, sender };
    const fault = faultInTime(event.type, timed.time, arrival.time);
    if (fault) return fault;

    if (event.type === "shared" || event.type === "link") {
      const refusal = await (sharedRefusal ??= arrival.refusalOfShared?.());
      if (refusal) return refusal;
      if (event.type === "shared") batch.goals.push(sharedGoalOf(event, timed));
      else
        batch.links.push({
          userId: event.userId,
          previousId: event.previousId,
          time: timeOf(timed),
          arrival: nextArrival(),
        });
      return undefined;
    }

    const { experiment, salt, userId, id, cohort } = event;
    const stored: RunEvent = {
      experiment,
      salt,
      userId,
      goal: "",
      id,
      cohort,
      value: 0,
      forced: !!event.forced,
      split: null,
      traits: null,
      ...timed,
    };
    if (event.type === "goal") Object.assign(stored, { goal: event.goal, value: event.value ?? 0 });
    else {
      const split = event.split ?? currentSplit(event, await (settings ??= arrival.settings()));
      stored.split = split ? splitText(split) : null;
      stored.traits = traitsText(event, arrival);
      if ([stored.split, stored.traits].some((json) => json && json.length > LONGEST_DETAILS))
        return `split and attributes: each may have at most ${LONGEST_DETAILS} characters of JSON`;
    }
    const refusal = await arrival.refusalOfRun?.(stored);
    if (!refusal) batch.events.push(stored);
    return refusal;
  }

  for (const [index, candidate] of events.entries()) {
    const event = parseEvent(candidate);
    const reason = typeof event === "string" ? event : await add(event);
    if (reason) batch.rejected.push({ index, reason });
    if (index % EVENTS_IN_A_TURN === EVENTS_IN_A_TURN - 1) await nextTurn();
  }
  return batch;
}
