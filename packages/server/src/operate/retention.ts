import { own, saltOf } from "@expt/runtime/internal";
import type { Sources } from "../judge/sources.js";
import { messageOf } from "../model/errors.js";
import type { Run } from "../model/events.js";
import { distinct } from "../model/lists.js";
import { lookBackOf } from "../model/metrics.js";
import { LONGEST_TRANSIT } from "../model/order.js";
import { DAY } from "../model/time.js";

const SWEEP_INTERVAL = DAY / 24;

/**
 * Deletes the events of runs that have left the settings and had none for `days`, and the shared goals of that age which
 * no remaining run can use: now, and then hourly. Returns the way to stop.
 */
export function keepFor(
  days: number,
  { events, goals, history, revisions }: Sources,
  log: (message: string) => void,
): () => Promise<void> {
  const stopped = new AbortController();

  /** Without any settings, nothing is known to have left them. */
  async function hasLeft({ experiment, salt }: Run): Promise<boolean> {
    const current = await revisions.current();
    const listed = own(current?.settings.experiments, experiment);
    return !!current && (!listed || saltOf(experiment, listed) !== salt);
  }

  async function dropRuns(cutoff: number): Promise<void> {
    for (const run of await events.runs()) {
      if (stopped.signal.aborted) return;
      if (!(await hasLeft(run)) || ((await events.timesOf(run))?.last ?? cutoff) >= cutoff) continue;
      await events.drop(run, cutoff, stopped.signal);
      log(
        `Deleted the events of ${JSON.stringify(run.experiment)} under the salt ${JSON.stringify(run.salt)}, as --keep-days asks.`,
      );
    }
  }

  /** Any run may list a shared goal later on, or be resumed, so all that came since the first event of any run are kept. */
  async function dropSharedGoals(cutoff: number): Promise<void> {
    const old = (await goals.spansOf()).filter(({ first }) => first < cutoff);
    if (old.length === 0) return;
    await history.update();
    // Users who are exposed from now on need their baselines too.
    const current = lookBackOf(Object.values((await revisions.current())?.serverOnly.metrics ?? {}));
    let before = Math.min(cutoff, Date.now() - current);
    for (const run of await events.runs()) {
      if (stopped.signal.aborted) return;
      const { first = Infinity } = (await events.timesOf(run)) ?? {};
      const lookBack = Math.max(current, history.lookBackOf(run));
      before = Math.min(before, first - lookBack - 2 * LONGEST_TRANSIT);
    }
    const dropped = await goals.drop(distinct(old.map(({ goal }) => goal)), before, stopped.signal);
    if (dropped > 0)
      log(`Deleted the shared goals from before ${new Date(before).toISOString()}, as --keep-days asks.`);
  }

  async function sweep(): Promise<void> {
    const cutoff = Date.now() - days * DAY;
    await dropRuns(cutoff);
    await dropSharedGoals(cutoff);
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
