import { z } from "zod";
import { BUCKETS, isObject } from "@expt/runtime/internal";
import { LARGEST_VALUE, LONGEST_NAME } from "../model/event-limits.js";
import { isStorable } from "../model/events.js";

/** More entries than these could not fit into the JSON that is stored of a split or of attributes. */
const MAX_ENTRIES = { split: 3000, attributes: 3000, bucketBy: 20 };

const name = z
  .string()
  .min(1)
  .refine((text) => text.length <= LONGEST_NAME, `is longer than ${LONGEST_NAME} UTF-16 units`)
  .refine(isStorable, "holds a NUL or half a surrogate pair");

/** A larger integer may have lost digits on the way, and so stays a number and is rejected. */
const id = z.preprocess((given) => (Number.isSafeInteger(given) ? String(given) : given), name);

const TIME_FORMS =
  'must be milliseconds since 1970, or ISO 8601 text with a zone, such as "2027-01-11T09:30:00Z"';
export const milliseconds = z.number(TIME_FORMS).min(0, TIME_FORMS).max(1e14, TIME_FORMS);
const isoDate = z.iso.date();
const ISO_TIME = /^(.{10})(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?:Z|([+-]\d\d):?(\d\d)?)$/;

/** ISO 8601 also lets the zone +01:00 be written +0100 or +01. */
function fromIsoText(text: string): number | undefined {
  const [, date, time, hours = "+00", minutes = "00"] = ISO_TIME.exec(text) ?? [];
  // Date.parse by itself would take the 30th of February for a day in March.
  return isoDate.safeParse(date).success ? Date.parse(`${date}${time}${hours}:${minutes}`) : undefined;
}

const time = z.preprocess(
  (given) => (typeof given === "string" ? (fromIsoText(given) ?? given) : given),
  milliseconds,
);
const value = z.number().min(-LARGEST_VALUE).max(LARGEST_VALUE).nullish();
const inRun = {
  id,
  time,
  experiment: name,
  cohort: name,
  salt: name,
  userId: id,
  forced: z.boolean().nullish(),
};

const exposure = z.object({
  ...inRun,
  type: z.literal("exposure"),
  split: z.record(z.string(), z.int().min(0).max(BUCKETS)).nullish(),
  attributes: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()])).nullish(),
  userAgent: z.string().nullish(),
});

const experimentGoal = z.object({ ...inRun, type: z.literal("goal"), goal: name, value });

const link = z
  .object({ type: z.literal("link"), userId: id, previousId: id, time: time.nullish() })
  .refine(({ userId, previousId }) => userId !== previousId, {
    path: ["previousId"],
    error: "must differ from userId",
  });

const sharedGoal = z
  .object({
    type: z.literal("goal"),
    goal: name,
    userId: id.nullish(),
    bucketBy: z.record(name, id.nullable()).nullish(),
    id: id.nullish(),
    eventId: id.nullish(),
    value,
    time: time.nullish(),
  })
  .refine(({ userId, bucketBy }) => userId || Object.values(bucketBy ?? {}).some(Boolean), {
    path: ["userId"],
    error: "is missing, and bucketBy names no account either",
  })
  .transform((event) => ({ ...event, type: "shared" as const }));

const otherEvent = z.discriminatedUnion("type", [exposure, experimentGoal, link]);

export type WireExposure = z.infer<typeof exposure>;
export type WireEvent = z.infer<typeof otherEvent> | z.infer<typeof sharedGoal>;

/** Reads one event of a batch, or gives the reason to reject it. */
export function parseEvent(candidate: unknown): WireEvent | string {
  const fields = isObject(candidate) ? candidate : {};
  // Sizes come first, since checking each entry of a huge object takes far more memory than the object does.
  for (const [field, most] of Object.entries(MAX_ENTRIES)) {
    const entries = fields[field];
    if (isObject(entries) && Object.keys(entries).length > most)
      return `${field}: may have at most ${most} entries`;
  }
  const isShared = fields.type === "goal" && (fields.experiment ?? fields.cohort ?? fields.salt) == null;
  const { data, error } = (isShared ? sharedGoal : otherEvent).safeParse(candidate);
  if (data) return data;
  const { path, message } = error.issues[0]!;
  return `${path.join(".").slice(0, 100) || "event"}: ${message}`;
}
