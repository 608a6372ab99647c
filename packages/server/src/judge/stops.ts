import { isStorable, type Run } from "../model/events.js";
import { distinct } from "../model/lists.js";
import type { Stop } from "../model/results.js";
import type { History, RunState } from "../store/history.js";
import type { PausePeriod, Pauses } from "../store/pauses.js";

type Cause = Pick<Stop, "reason" | "by">;

/** An experiment, and all that it has ever required, directly or through others. */
function involvedIn(name: string, history: History): string[] {
  const names = new Set([name]);
  for (const one of names)
    for (const { state } of history.changesOf(one))
      Object.keys(state?.requires ?? {}).forEach((required) => names.add(required));
  return [...names];
}

/** Why a run admitted nobody at a moment, if it did not. */
function causeAt(
  time: number,
  run: Run,
  history: History,
  pauses: readonly PausePeriod[],
): Cause | undefined {
  const stateOf = (name: string): RunState | undefined =>
    history.changesOf(name).findLast((change) => change.time <= time)?.state;
  const isPaused = (name: string): boolean =>
    pauses.some(
      ({ experiment, since, until }) => experiment === name && since <= time && time < (until ?? Infinity),
    );

  /** The first requirement that nobody can meet. A finished experiment still gives everybody its winner. */
  function unmetOf({ requires = {} }: RunState, visited: Set<string>): string | undefined {
    return Object.keys(requires).find((name) => {
      const state = stateOf(name);
      if (!state || isPaused(name)) return true;
      const { status, winner } = state;
      if (status !== "running" && !(status === "finished" && requires[name]!.includes(winner!))) return true;
      return !visited.has(name) && unmetOf(state, visited.add(name)) !== undefined;
    });
  }

  const state = stateOf(run.experiment);
  if (state?.salt !== run.salt) return { reason: "removed" };
  if (isPaused(run.experiment)) return { reason: "paused" };
  if (state.status !== "running") return { reason: state.status };
  const by = unmetOf(state, new Set());
  return by === undefined ? undefined : { reason: "required", by };
}

/** The periods in which a run was stopped, since it was first published as running. `history` must be up to date. */
export async function stopsOf(run: Run, history: History, pauses: Pauses): Promise<Stop[]> {
  const start = history
    .changesOf(run.experiment)
    .find(({ state }) => state?.salt === run.salt && state.status === "running")?.time;
  if (start === undefined) return [];
  const names = involvedIn(run.experiment, history);
  const periods = await pauses.periodsOf(names.filter(isStorable));
  const moments = [
    ...names.flatMap((name) => history.changesOf(name).map(({ time }) => time)),
    ...periods.flatMap(({ since, until }) => [since, until ?? since]),
  ];

  const stops: Stop[] = [];
  for (const time of distinct(moments.filter((moment) => moment >= start)).sort((a, b) => a - b)) {
    const open = stops.at(-1)?.to === null ? stops.pop() : undefined;
    const cause = causeAt(time, run, history, periods);
    if (cause) stops.push({ from: open?.from ?? time, to: null, ...cause });
    else if (open) stops.push({ ...open, to: time });
  }
  return stops;
}

/** The winner with which a run was last finished, unless it has run again since. */
export function shippedIn({ experiment, salt }: Run, history: History): string | null {
  const last = history
    .changesOf(experiment)
    .findLast(
      ({ state }) => state?.salt === salt && (state.status === "running" || state.status === "finished"),
    );
  return last?.state?.status === "finished" ? last.state.winner! : null;
}
