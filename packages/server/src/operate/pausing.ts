import { dependantFinder, own } from "@expt/runtime/internal";
import type { Sources } from "../judge/sources.js";
import { Refusal } from "../model/errors.js";
import { isStorable } from "../model/events.js";

export interface PauseState {
  experiment: string;
  paused: boolean;
  /** In milliseconds since 1970. */
  since: number | null;
  /** The experiments that require this one, directly or not, and so stop with it. Left out if there are none. */
  dependants?: string[];
}

/** Pauses an experiment or lifts its pause. A name that would change nothing is refused, so that no typo seems to work. */
export async function setPaused(
  { serving, pauses }: Sources,
  experiment: string,
  isPaused: boolean,
): Promise<PauseState> {
  const experiments = (await serving.fresh())?.settings.experiments ?? {};
  const exists = own(experiments, experiment)?.cohorts[0];
  const canBeLifted = !isPaused && (await pauses.all()).has(experiment);
  if (!isStorable(experiment) || !(exists || canBeLifted))
    throw new Refusal(404, `There is no experiment ${JSON.stringify(experiment)} in the settings.`);
  await (isPaused ? pauses.add(experiment) : pauses.lift(experiment));
  const since = (await serving.fresh())?.pauses.get(experiment) ?? null;
  const dependants = dependantFinder(experiments)(experiment);
  return { experiment, paused: since !== null, since, ...(dependants.length > 0 && { dependants }) };
}
