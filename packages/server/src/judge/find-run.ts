import { own, saltOf } from "@expt/runtime/internal";
import { Refusal } from "../model/errors.js";
import { isStorable, type Run } from "../model/events.js";
import { isMarker, type PublishedExperiment } from "../model/published.js";
import type { Revision } from "../store/revisions.js";
import type { Sources } from "./sources.js";

/** Of the salts that were never published, only the newest so many are listed. */
const MAX_UNPUBLISHED_SALTS = 20;

export interface FoundRun {
  run: Run;
  /** The experiment as it was last published under this salt, and the revision that had it. Missing if none had. */
  experiment: PublishedExperiment | undefined;
  revision: Revision | undefined;
  /** The salts under which the experiment has events, newest first. */
  salts: string[];
}

/** Finds an experiment's run under a salt, or else its latest. It refuses one that has neither settings nor events. */
export async function findRun(
  { events, history, revisions }: Sources,
  name: string,
  askedSalt: string | undefined,
): Promise<FoundRun> {
  const stored = isStorable(name) && !isMarker(name) ? await events.saltsOf(name) : [];
  await history.update();
  const number = history.lastRevisionOf(name, askedSalt);
  const revision = number === undefined ? undefined : await revisions.from(number);
  const experiment = own(revision?.settings.experiments, name);
  const salt = experiment ? saltOf(name, experiment) : stored.find((one) => one === (askedSalt ?? one));
  if (salt === undefined) {
    const run = askedSalt === undefined ? "" : ` with the salt ${JSON.stringify(askedSalt)}`;
    throw new Refusal(404, `There is no experiment ${JSON.stringify(name)}${run}.`);
  }
  let unpublished = 0;
  const salts = stored.filter(
    (one) => history.lastRevisionOf(name, one) !== undefined || ++unpublished <= MAX_UNPUBLISHED_SALTS,
  );
  return { run: { experiment: name, salt }, experiment, revision, salts };
}
