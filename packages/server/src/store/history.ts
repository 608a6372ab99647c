import { setImmediate as nextTurn } from "node:timers/promises";
import { type CompiledExperiment, entryOf, own, saltOf, splitOf, statusOf } from "@expt/runtime/internal";
import { type Run, splitText } from "../model/events.js";
import { lookBackOf } from "../model/metrics.js";
import type { Revision, Revisions } from "./revisions.js";

/** What decides whether an experiment admits users, and when it is read. */
export interface RunState {
  salt: string;
  status: ReturnType<typeof statusOf>;
  winner: string | undefined;
  requires: CompiledExperiment["requires"];
  decideAt: number | undefined;
}

/** From `time` on, an experiment has this state, or is out of the settings. */
export interface Change {
  revision: number;
  time: number;
  state: RunState | undefined;
}

/** What all revisions of the settings have said of each experiment. */
export interface History {
  /** Reads the revisions that have been published since the last call, by any server. */
  update(): Promise<void>;
  /** In order. */
  changesOf(name: string): readonly Change[];
  /** The last revision that had an experiment, under this salt if one is given. */
  lastRevisionOf(name: string, salt?: string): number | undefined;
  /** The last revision that was published before a time. */
  revisionBefore(time: number): number | undefined;
  /** Every split that a run has been published with, as `splitText` writes them. */
  splitsOf(run: Run): ReadonlySet<string>;
  /** The longest that any revision with a run has looked back before an exposure, in milliseconds. 0 if none had the run. */
  lookBackOf(run: Run): number;
}

interface Past {
  changes: Change[];
  /** By salt. */
  runs: Map<string, { lastRevision: number; splits: Set<string>; lookBack: number }>;
}

/** Revisions are kept for good, so this is worked out from them, and is whole for a database of any release. */
export function historyOf(revisions: Revisions): History {
  const pasts = new Map<string, Past>();
  /** The state of each experiment in the last revision that was read, as JSON. */
  let states = new Map<string, string>();
  const published: { revision: number; time: number }[] = [];
  let last = { revision: 0, time: 0 };
  let updating: Promise<void> | undefined;

  function add({ revision, created, settings, serverOnly }: Revision): void {
    // The clocks of two servers may disagree, and the order of the revisions is what holds.
    const time = Math.max(created, last.time);
    const lookBack = lookBackOf(Object.values(serverOnly.metrics ?? {}));
    const before = states;
    states = new Map();
    for (const [name, experiment] of Object.entries(settings.experiments)) {
      if (experiment.cohorts.length === 0) continue;
      const { winner, requires } = experiment;
      const state = {
        salt: saltOf(name, experiment),
        status: statusOf(experiment),
        winner,
        requires,
        decideAt: own(serverOnly.decideAt, name),
      };
      const past = entryOf(pasts, name, (): Past => ({ changes: [], runs: new Map() }));
      const run = entryOf(past.runs, state.salt, () => ({
        lastRevision: revision,
        splits: new Set<string>(),
        lookBack,
      }));
      run.lastRevision = revision;
      run.splits.add(splitText(splitOf(experiment)));
      run.lookBack = Math.max(run.lookBack, lookBack);
      states.set(name, JSON.stringify(state));
      if (states.get(name) !== before.get(name)) past.changes.push({ revision, time, state });
    }
    for (const name of before.keys())
      if (!states.has(name)) pasts.get(name)!.changes.push({ revision, time, state: undefined });
    published.push((last = { revision, time }));
  }

  async function readUpTo(newest: number): Promise<void> {
    for (; last.revision < newest; await nextTurn()) add((await revisions.from(last.revision + 1))!);
  }

  return {
    async update() {
      const newest = (await revisions.current())?.revision ?? 0;
      while (last.revision < newest)
        await (updating ??= readUpTo(newest).finally(() => (updating = undefined)));
    },
    changesOf: (name) => pasts.get(name)?.changes ?? [],
    lastRevisionOf(name, salt) {
      const past = pasts.get(name);
      return past?.runs.get(salt ?? past.changes.findLast(({ state }) => state)!.state!.salt)?.lastRevision;
    },
    revisionBefore: (time) => published.findLast((one) => one.time < time)?.revision,
    lookBackOf: ({ experiment, salt }) => pasts.get(experiment)?.runs.get(salt)?.lookBack ?? 0,
    splitsOf: ({ experiment, salt }) => pasts.get(experiment)?.runs.get(salt)?.splits ?? new Set(),
  };
}
