import type { Reading } from "../metrics/boundary.js";
import type { Run } from "../model/events.js";
import type { DecisionDate, Stop } from "../model/results.js";
import type { History } from "../store/history.js";
import type { Sources } from "./sources.js";

type DateState = Pick<DecisionDate, "time" | "status">;

/** A run's date as its revisions leave it: one that counts (`waiting`), or why it does not. `lock` is the last revision that could change it freely. */
function publishedDate({ experiment, salt }: Run, history: History, lock: number): DateState | undefined {
  const changes = history.changesOf(experiment).filter(({ state }) => state?.salt === salt);
  const time = changes.findLast(({ revision }) => revision <= lock)?.state!.decideAt;
  if (time === undefined) {
    const late = changes.at(-1)?.state!.decideAt;
    return late === undefined ? undefined : { time: late, status: "ignored" };
  }
  const isWithdrawn = changes.some(
    (change) => change.revision > lock && change.time < time && change.state!.decideAt !== time,
  );
  return { time, status: isWithdrawn ? "withdrawn" : "waiting" };
}

/** A run's `decideAt` and what has become of it, apart from external goals. `history` must be up to date. */
export async function dateOf(
  run: Run,
  stops: readonly Stop[],
  now: number,
  { history, dateLocks }: Sources,
): Promise<DateState | undefined> {
  if (!history.changesOf(run.experiment).some(({ state }) => state?.decideAt !== undefined)) return undefined;
  const date = publishedDate(run, history, await dateLocks.lockOf(run));
  if (date?.status !== "waiting" || now < date.time) return date;
  const { time } = date;
  return {
    time,
    status: stops.some(({ from, to }) => from < time && (to ?? Infinity) > time) ? "missed" : "final",
  };
}

export const READINGS: Record<DecisionDate["status"], Reading> = {
  waiting: "beside-date",
  "awaiting-events": "beside-date",
  final: "final",
  ignored: "any-time",
  "before-start": "any-time",
  withdrawn: "beside-date",
  missed: "beside-date",
};
