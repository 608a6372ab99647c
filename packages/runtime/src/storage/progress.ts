import type { Assignment, UserMemory } from "../core/parts.js";
import type { Split } from "../model/decision.js";
import type { AssignmentRecord } from "../model/storage.js";
import type { UserRecords } from "./records.js";

/** How far a user has come in a run of an experiment. A record only ever moves down this list. */
const PLACED = {};
const ACTIVATED = { activated: true };
const DELIVERED = { activated: true, delivered: true };

/** Stores drop fields that they do not know, so the runtime's notes go under `metaData.expt`. */
interface MetaData {
  expt?: { split?: Split };
}

/**
 * Moves one user's records on. `unacknowledged` holds the client's exposures that are on their way; without
 * a sender there is none, and `onEvent` is all the delivery there is.
 */
export function progressOf(
  records: UserRecords,
  givenMetaData: object | undefined,
  unacknowledged: Set<string> | undefined,
): Pick<UserMemory, "keep" | "activate" | "splitOf"> {
  function storedFor({ experiment, cohort, salt }: Assignment): AssignmentRecord | undefined {
    const found = records.get(experiment);
    return found?.cohort === cohort && (found.salt ?? salt) === salt ? found : undefined;
  }

  const splitIn = (stored: AssignmentRecord | undefined): Split | undefined =>
    (stored?.metaData as MetaData | undefined)?.expt?.split;

  /** The record carries the split until the exposure, which needs it, is delivered. */
  function save(assignment: Assignment, progress: object, split: Split, stored?: AssignmentRecord): void {
    let metaData = givenMetaData ?? stored?.metaData;
    const { expt, ...own }: MetaData = metaData ?? {};
    // A copy of a list or of an instance would lose what it is, so it goes as it came, without notes.
    const isPlain = (metaData?.constructor ?? Object) === Object;
    if (progress !== DELIVERED && isPlain) metaData = { ...own, expt: { split: { ...split } } };
    else if (expt?.split) metaData = Object.keys(own).length > 0 ? own : undefined;
    records.set({ ...assignment, ...progress, ...(metaData && { metaData }) });
  }

  return {
    splitOf: (assignment) => splitIn(storedFor(assignment)),
    keep(assignment, split) {
      if (!storedFor(assignment)) save(assignment, PLACED, split);
    },
    activate(assignment, currentSplit, expose) {
      const stored = storedFor(assignment);
      const split = splitIn(stored) ?? currentSplit;
      const progress = stored?.delivered || !unacknowledged ? DELIVERED : ACTIVATED;
      if (!stored?.activated || (progress === DELIVERED && !stored.delivered))
        save(assignment, progress, split, stored);

      const key = JSON.stringify(assignment);
      if (stored?.delivered || unacknowledged?.has(key)) return;
      unacknowledged?.add(key);
      expose(split, (isAccepted) => {
        unacknowledged!.delete(key);
        // By now the record may belong to a new run.
        if (isAccepted && storedFor(assignment)) save(assignment, DELIVERED, split, stored);
      });
    },
  };
}
