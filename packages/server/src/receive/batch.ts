import type { Split } from "@expt/runtime";
import { z } from "zod";
import {
  BUCKETS,
  type CompiledSettings,
  isList,
  isObject,
  own,
  saltOf,
  splitOf,
} from "@expt/runtime/internal";
import { messageOf, Refusal } from "../model/errors.js";
import { isStorable, type RunEvent, splitText, type Traits } from "../model/events.js";
import { senderOf, traitsOf, traitsOfSender } from "./user-agent.js";

const MAX_EVENTS = 1000;
/** Three such texts must fit into one entry of a PostgreSQL index. */
const LONGEST_NAME = 256;
const LONGEST_ATTRIBUTE = 200;
const LONGEST_DETAILS = 16_000;

const name = z
  .string()
  .min(1)
  .refine((text) => text.length <= LONGEST_NAME, `is longer than ${LONGEST_NAME} UTF-16 units`)
  .refine(isStorable, "holds a NUL or half a surrogate pair");
const time = z.number().min(0).max(1e14);
const common = {
  id: name,
  time,
  experiment: name,
  cohort: name,
  salt: name,
  userId: name,
  forced: z.boolean().nullish(),
};

const eventSchema = z.discriminatedUnion("type", [
  z.object({
    ...common,
    type: z.literal("exposure"),
    split: z.record(z.string(), z.int().min(0).max(BUCKETS)).nullish(),
    attributes: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()])).nullish(),
    userAgent: z.string().nullish(),
  }),
  z.object({
    ...common,
    type: z.literal("goal"),
    goal: name,
    value: z.number().min(-1e15).max(1e15).nullish(),
  }),
]);

type Exposure = Extract<z.infer<typeof eventSchema>, { type: "exposure" }>;

export interface Batch {
  events: RunEvent[];
  rejected: { index: number; reason: string }[];
}

export interface Arrival {
  time: number;
  /** Asked only for an exposure without a split, which the current one then stands in for. */
  settings(): Promise<CompiledSettings | undefined>;
  /** Of the program that sent the batch. A browser's stands in for an event's own. */
  userAgent: string | undefined;
}

function currentSplit(
  { experiment, salt }: Exposure,
  settings: CompiledSettings | undefined,
): Split | undefined {
  const current = own(settings?.experiments, experiment);
  return current && saltOf(experiment, current) === salt ? splitOf(current) : undefined;
}

function traitsText(event: Exposure, arrival: Arrival): string | null {
  const agent = event.userAgent ? traitsOf(event.userAgent) : traitsOfSender(arrival.userAgent);
  if (!agent && !event.attributes) return null;
  const traits: Traits = { ...agent };
  for (const [key, value] of Object.entries(event.attributes ?? {})) {
    if (value !== null) (traits.attributes ??= {})[key] = String(value).slice(0, LONGEST_ATTRIBUTE);
  }
  return JSON.stringify(traits);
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
  const sentAt = time.nullish().safeParse(body.sentAt);
  if (!sentAt.success) throw new Refusal(400, "sentAt must be milliseconds since 1970.");
  return { sentAt: sentAt.data, events: body.events };
}

/** Reads the body of `POST /v1/events`. A bad event is rejected alone. */
export async function readBatch(text: string, arrival: Arrival): Promise<Batch> {
  const { sentAt, events } = readEnvelope(text);
  const clockGap = arrival.time - (sentAt ?? arrival.time);
  const origin = { clockGap: Math.round(clockGap), sender: senderOf(arrival.userAgent) };
  const batch: Batch = { events: [], rejected: [] };
  let settings: ReturnType<Arrival["settings"]> | undefined;

  for (const [index, candidate] of events.entries()) {
    const { data: event, error } = eventSchema.safeParse(candidate);
    if (!event) {
      const { path, message } = error.issues[0]!;
      batch.rejected.push({ index, reason: `${path.join(".").slice(0, 100) || "event"}: ${message}` });
      continue;
    }
    const { experiment, salt, userId, id, cohort } = event;
    const stored = {
      experiment,
      salt,
      userId,
      id,
      cohort,
      time: Math.round(event.time) + origin.clockGap,
      forced: !!event.forced,
      ...origin,
    };
    if (event.type === "goal") {
      batch.events.push({ ...stored, goal: event.goal, value: event.value ?? 0, split: null, traits: null });
      continue;
    }
    const split = event.split ?? currentSplit(event, await (settings ??= arrival.settings()));
    const details = [split ? splitText(split) : null, traitsText(event, arrival)] as const;
    if (details.some((json) => json && json.length > LONGEST_DETAILS)) {
      batch.rejected.push({
        index,
        reason: `split and attributes: each may have at most ${LONGEST_DETAILS} characters of JSON`,
      });
    } else batch.events.push({ ...stored, goal: "", value: 0, split: details[0], traits: details[1] });
  }
  return batch;
}
