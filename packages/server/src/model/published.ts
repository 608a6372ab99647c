import { z } from "zod";
import {
  type CompiledExperiment,
  type CompiledSettings,
  NEWER_SERVER,
  own,
  SERVER_0_2,
} from "@expt/runtime/internal";

// What `expt-codegen` adds to the compiled settings when it sends them to a server. Defaults are left out. The objects
// are strict, because a field that this server does not know could change who wins.

const positive = z.number().positive().optional();

const metricSchema = z.strictObject({
  /** Left out where it is the metric's name. */
  goal: z.string().optional(),
  measure: z.enum(["conversion", "sum", "count"]).optional(),
  better: z.enum(["higher", "lower"]).optional(),
  cap: positive,
  windowDays: positive,
});

/** What no client and no earlier server gets to see. */
const serverOnlySchema = z.strictObject({
  /** The shared goals that are sent from outside the app's code, and so may arrive late. */
  externalGoals: z.array(z.string()).optional(),
  /** Further fields of the entries in `metrics`. An earlier server would only call them malformed there. */
  metrics: z
    .record(
      z.string(),
      z.strictObject({
        per: z.string().optional(),
        afterDays: z.number().min(0).optional(),
        minValue: z.number().optional(),
        baselineDays: positive,
      }),
    )
    .optional(),
  /** By experiment, the moment of its final reading, in milliseconds since 1970. */
  decideAt: z.record(z.string(), z.int().min(0).max(1e14)).optional(),
});

export const settingsSchema = z.object({
  environment: z.string().min(1).optional(),
  goals: z.array(z.string()).readonly().optional(),
  metrics: z.record(z.string(), metricSchema).optional(),
  server: serverOnlySchema.optional(),
});

export const experimentSchema = z.object({
  goals: z.array(z.string()).optional(),
  decideBy: z.string().optional(),
  /** In percent. */
  minimumLift: positive,
  /** For each metric, how many percent worse is tolerable. */
  guardrails: z.record(z.string(), z.number().min(0)).optional(),
  bucketBy: z.string().optional(),
  requires: z.record(z.string(), z.array(z.string())).optional(),
  // A feature that this server does not know could change who counts.
  needs: z
    .object({
      features: z.array(z.enum(["bucketBy", "requires"])),
      status: z.enum(["draft", "running", "paused", "finished"]),
    })
    .optional(),
});

export type ServerOnly = z.infer<typeof serverOnlySchema>;

export type DeclaredMetric = z.infer<typeof metricSchema> & NonNullable<ServerOnly["metrics"]>[string];

export type PublishedExperiment = CompiledExperiment &
  Omit<z.infer<typeof experimentSchema>, keyof CompiledExperiment>;

export type PublishedSettings = Omit<CompiledSettings, "experiments"> &
  z.infer<typeof settingsSchema> & { experiments: Record<string, PublishedExperiment> };

/** Whether a name is one of the empty experiments that make earlier servers refuse the settings. */
export const isMarker = (name: string): boolean => name === NEWER_SERVER || name === SERVER_0_2;

/**
 * Divides published settings into what clients get and what stays on the server. An earlier server on the same
 * database serves the first part without looking at it.
 */
export function divide({
  server,
  ...settings
}: PublishedSettings): [PublishedSettings, ServerOnly | undefined] {
  if (!own(settings.experiments, SERVER_0_2)) return [settings, server];
  const experiments = Object.entries(settings.experiments).filter(([name]) => !isMarker(name));
  return [{ ...settings, experiments: Object.fromEntries(experiments) }, server];
}
