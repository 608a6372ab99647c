import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "../model/errors.js";
import { keyOfRun, type Run } from "../model/events.js";
import { MINUTE } from "../model/time.js";
import type { EventLog } from "./event-log.js";
import type { History } from "./history.js";

/** Anybody with the public key can make up names, so only so many runs that were never published may have events. */
export const MAX_UNPUBLISHED_RUNS = 1000;
/** How long the list of those runs is used before it is read again. Other servers add to it, and `--keep-days` takes from it. */
const LIST_LIFETIME = MINUTE;
/** How long a batch waits for that list, and for the settings' history, in milliseconds. */
const READ_WAIT = 2000;

const REFUSAL = `experiment: was never published under this salt, and the server already holds events of ${MAX_UNPUBLISHED_RUNS} such runs. Publish the settings first`;

/** Tells whether a read succeeded in time. Collecting goes on while a database is slow or away. */
const succeedsSoon = (read: Promise<void>): Promise<boolean> =>
  Promise.race([
    read.then(
      () => true,
      () => false,
    ),
    sleep(READ_WAIT, false, { ref: false }),
  ]);

/** Gives, for each batch, the function that says why a run's events are refused, if they are. */
export function runQuota(
  history: History,
  events: EventLog,
): () => (run: Run) => Promise<string | undefined> {
  let unpublished = new Map<string, Run>();
  let listed: { at: number; done: Promise<void> } | undefined;
  const isPublished = ({ experiment, salt }: Run): boolean =>
    history.lastRevisionOf(experiment, salt) !== undefined;

  const isKnown = (run: Run): boolean => isPublished(run) || unpublished.has(keyOfRun(run));

  async function list(): Promise<void> {
    const known = new Set(unpublished.keys());
    const stored = await events.runs();
    const addedMeanwhile = [...unpublished].filter(([key]) => !known.has(key));
    unpublished = new Map([
      ...stored.flatMap((run) => (isPublished(run) ? [] : [[keyOfRun(run), run] as const])),
      ...addedMeanwhile,
    ]);
  }

  async function refreshList(): Promise<void> {
    if (!listed || performance.now() - listed.at > LIST_LIFETIME)
      listed = { at: performance.now(), done: list() };
    await listed.done.catch(() => (listed = undefined));
    for (const [key, run] of unpublished) if (isPublished(run)) unpublished.delete(key);
  }

  return () => {
    // Each is read at most once for a batch, and only if the batch has a run that is not known.
    let historyRead: Promise<boolean> | undefined;
    let listRead: Promise<boolean> | undefined;
    return async (run) => {
      if (isKnown(run)) return undefined;
      const isFresh = await (historyRead ??= succeedsSoon(history.update()));
      if (!isKnown(run)) await (listRead ??= succeedsSoon(refreshList()));
      if (isKnown(run)) return undefined;
      if (unpublished.size >= MAX_UNPUBLISHED_RUNS) {
        if (isFresh) return REFUSAL;
        // Another server may have published this run, so its events must not be rejected for good.
        throw new Refusal(
          429,
          "The server cannot tell yet whether an experiment is published. Send these again.",
        );
      }
      unpublished.set(keyOfRun(run), { experiment: run.experiment, salt: run.salt });
      return undefined;
    };
  };
}
