import { own } from "@expt/runtime/internal";
import { isStorable } from "../database/driver.js";
import { Refusal } from "../errors.js";
import type { Sources } from "../results/results.js";

export interface PauseState {
  experiment: string;
  paused: boolean;
  /** In milliseconds since 1970. */
  since: number | null;
}

/** Pauses an experiment or lifts its pause. A name that would change nothing is refused, so that no typo seems to work. */
export async function setPaused(
  { serving, pauses }: Sources,
  experiment: string,
  isPaused: boolean,
): Promise<PauseState> {
  const exists = own((await serving.fresh())?.settings.experiments, experiment)?.cohorts[0];
  const canBeLifted = !isPaused && (await pauses.all()).has(experiment);
  if (!isStorable(experiment) || !(exists || canBeLifted))
    throw new Refusal(404, `There is no experiment ${JSON.stringify(experiment)} in the settings.`);
  await (isPaused ? pauses.add(experiment) : pauses.lift(experiment));
  const since = (await serving.fresh())?.pauses.get(experiment) ?? null;
  return { experiment, paused: since !== null, since };
}
