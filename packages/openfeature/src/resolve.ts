import type { CompiledSettings, Explanation, Reason, User } from "@expt/runtime";
import {
  ErrorCode,
  type FlagValueType,
  type ResolutionDetails,
  StandardResolutionReasons as Reasons,
} from "@openfeature/server-sdk";

export interface Flag {
  experiment: string;
  isFeature: boolean;
  variable?: string;
}

const REASONS: Partial<Record<Reason, string>> = {
  bucketed: Reasons.SPLIT,
  stored: Reasons.SPLIT,
  whitelist: Reasons.TARGETING_MATCH,
  override: Reasons.STATIC,
  winner: Reasons.STATIC,
  "not-running": Reasons.DISABLED,
};

/** A key is an experiment, or else `experiment.variable`. Either name may hold dots of its own. */
export function findFlag({ experiments }: CompiledSettings, key: string): Flag | undefined {
  for (let end = key.length; end > 0; end = key.lastIndexOf(".", end - 1)) {
    const [experiment, variable] = [key.slice(0, end), key.slice(end + 1)];
    if (!Object.hasOwn(experiments, experiment)) continue;
    const { type, cohorts, variables = {} } = experiments[experiment]!;
    // The entry without cohorts is a message to old servers.
    if (cohorts.length === 0) continue;
    if (experiment === key) return { experiment, isFeature: !!type };
    if (Object.hasOwn(variables, variable)) return { experiment, isFeature: !!type, variable };
  }
  return undefined;
}

export const failure = <T>(value: T, errorCode: ErrorCode, errorMessage: string): ResolutionDetails<T> => ({
  value,
  reason: Reasons.ERROR,
  errorCode,
  errorMessage,
});

function details<T>(value: T, { cohort, reason }: Explanation): ResolutionDetails<T> {
  return {
    value,
    variant: cohort ?? undefined,
    reason: REASONS[reason] ?? Reasons.DEFAULT,
    flagMetadata: { reason },
  };
}

export function resolveFlag<T>(
  user: User,
  { experiment, isFeature, variable }: Flag,
  type: FlagValueType,
  fallback: T,
): ResolutionDetails<T> {
  const mismatch = (actual: string): ResolutionDetails<T> =>
    failure(fallback, ErrorCode.TYPE_MISMATCH, `The flag is of type ${actual}, not ${type}`);
  // Asked first, since afterwards a user who has just been bucketed is "stored".
  const before = user.explain(experiment);
  if (before.reason === "invalid-user")
    return failure(
      fallback,
      ErrorCode.INVALID_CONTEXT,
      "targetingKey, and any attribute that the experiment is bucketed by, must be text or an integer",
    );

  if (variable !== undefined) {
    const value = user.getVariable(experiment, variable);
    if (value === null)
      return {
        ...details(fallback, before),
        variant: undefined,
        ...(before.cohort && { reason: Reasons.DEFAULT }),
      };
    return typeof value === type ? details(value as T, before) : mismatch(typeof value);
  }

  if (type !== "string" && !(type === "boolean" && isFeature))
    return mismatch(isFeature ? "boolean or string" : "string");
  const value =
    type === "string" ? (user.activate(experiment) ?? fallback) : user.isFeatureEnabled(experiment);
  return details(value as T, before.reason === "not-activated" ? user.explain(experiment) : before);
}
