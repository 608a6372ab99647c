import { setTimeout as sleep } from "node:timers/promises";
import { own } from "@expt/runtime/internal";
import type { PublishedExperiment } from "../model/published.js";
import type { Pauses } from "./pauses.js";
import { digestOf, type Revision, type Revisions } from "./revisions.js";

/** The settings as clients get them: the newest revision, with the pauses laid over it. */
export interface Served extends Pick<Revision, "revision" | "digest" | "body" | "settings"> {
  /** The pauses that hold an experiment of these settings, and since when. */
  pauses: ReadonlyMap<string, number>;
}

export interface Serving {
  /** Asks the database, since another server may have changed something. */
  fresh(): Promise<Served | undefined>;
  /** The same, but the last known answer serves if the database is slow or away. Clients must hear of a pause even then. */
  quick(): Promise<Served | undefined>;
}

/** How long clients wait for the database, and how long until it is asked anew, in milliseconds. */
const PATIENCE = 300;
const ASK_AGAIN = 2000;

/** An experiment that needs a newer runtime keeps its true status under `needs`. */
const paused = (experiment: PublishedExperiment): PublishedExperiment => ({
  ...experiment,
  status: "paused",
  ...(experiment.needs && { needs: { ...experiment.needs, status: "paused" } }),
});

function withPauses(revision: Revision, all: ReadonlyMap<string, number>): Served {
  const { experiments } = revision.settings;
  const pauses = new Map([...all].filter(([name]) => own(experiments, name)));
  if (pauses.size === 0) return { ...revision, pauses };
  const stopped = Object.fromEntries(Array.from(pauses.keys(), (name) => [name, paused(experiments[name]!)]));
  const settings = { ...revision.settings, experiments: { ...experiments, ...stopped } };
  const body = JSON.stringify(settings);
  return { revision: revision.revision, settings, body, digest: digestOf(body), pauses };
}

export function createServing(revisions: Revisions, pauses: Pauses): Serving {
  let known: { key: string; turn: number; served: Served | undefined } | undefined;
  let turns = 0;
  /** The look-up that clients share. */
  let shared: { since: number; answer: Promise<unknown> } | undefined;

  async function fresh(): Promise<Served | undefined> {
    const turn = ++turns;
    const [revision, held] = await Promise.all([revisions.current(), pauses.all()]);
    const key = JSON.stringify([revision?.revision, revision?.digest, ...held]);
    // A slow answer to an earlier question must not undo a later one.
    if (turn > (known?.turn ?? 0))
      known = {
        key,
        turn,
        served: key === known?.key ? known.served : revision && withPauses(revision, held),
      };
    return known!.served;
  }

  function lookUp(): Promise<unknown> {
    const now = performance.now();
    if (!shared || now - shared.since > ASK_AGAIN) {
      const done = (): void => void (shared?.since === now && (shared = undefined));
      shared = { since: now, answer: fresh().then(done, done) };
    }
    return shared.answer;
  }

  async function quick(): Promise<Served | undefined> {
    if (!known) return fresh();
    if (shared && performance.now() - shared.since > PATIENCE) void lookUp();
    else {
      // A look-up that is under way may have begun before another server took a pause, so this waits for the next.
      const answer = shared ? shared.answer.then(lookUp) : lookUp();
      const waited = new AbortController();
      await Promise.race([answer, sleep(PATIENCE, undefined, { signal: waited.signal }).catch(() => {})]);
      waited.abort();
    }
    return known.served;
  }

  return { fresh, quick };
}
