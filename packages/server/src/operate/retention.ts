import { own, saltOf } from "@expt/runtime/internal";
import type { Sources } from "../judge/results.js";
import { messageOf } from "../model/errors.js";
import type { Run } from "../model/events.js";
import { DAY } from "../model/time.js";

const SWEEP_INTERVAL = DAY / 24;

/** Deletes the events of runs that have left the settings and had none for `days`: now, and then hourly. Returns the way to stop. */
export function keepFor(
  days: number,
  { events, revisions }: Sources,
  log: (message: string) => void,
): () => Promise<void> {
  const stopped = new AbortController();

  /** Without any settings, nothing is known to have left them. */
  async function hasLeft({ experiment, salt }: Run): Promise<boolean> {
    const current = await revisions.current();
    const listed = own(current?.settings.experiments, experiment);
    return !!current && (!listed || saltOf(experiment, listed) !== salt);
  }

  async function sweep(): Promise<void> {
    const cutoff = Date.now() - days * DAY;
    for (const run of await events.runs()) {
      if (stopped.signal.aborted) return;
      if (!(await hasLeft(run)) || (await events.hasEventSince(run, cutoff))) continue;
      await events.drop(run, cutoff, stopped.signal);
      log(
        `Deleted the events of ${JSON.stringify(run.experiment)} under the salt ${JSON.stringify(run.salt)}, as --keep-days asks.`,
      );
    }
  }

  let sweeping = Promise.resolve();
  function start(): void {
    sweeping = sweeping
      .then(sweep)
      .catch((error: unknown) => log(`Old runs were not deleted this hour: ${messageOf(error)}`));
  }
  start();
  const timer = setInterval(start, SWEEP_INTERVAL).unref();
  return () => {
    clearInterval(timer);
    stopped.abort();
    return sweeping;
  };
}
