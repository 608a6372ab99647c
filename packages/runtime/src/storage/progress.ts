import type { Assignment, UserMemory } from "../core/parts.js";
import type { Split } from "../model/decision.js";
import type { AssignmentRecord } from "../model/storage.js";
import { hasPlacement, replacing } from "./changes.js";
import { notesIn, withNotes } from "./notes.js";
import type { UserRecords } from "./records.js";

/** How far a user has come in a run of an experiment. A record only ever moves down this list. */
type Progress = Pick<AssignmentRecord, "activated" | "delivered">;
const PLACED: Progress = {};
const ACTIVATED: Progress = { activated: true };
const DELIVERED: Progress = { activated: true, delivered: true };

/** The split is kept until the exposure, which needs it, is delivered. */
function advanced(record: AssignmentRecord, progress: Progress, metaData?: object): AssignmentRecord {
  const notes = notesIn(record);
  return withNotes(
    { ...record, ...progress, metaData: metaData ?? record.metaData },
    { ...notes, split: record.delivered || progress.delivered ? undefined : notes.split },
  ) as AssignmentRecord;
}

/**
 * Moves one user's records on. `metaData` is the call's. `unacknowledged` holds the client's exposures that are on
 * their way; without a sender there is none, and `onEvent` is all the delivery there is.
 */
export function progressOf(
  records: UserRecords,
  metaData: object | undefined,
  unacknowledged: Set<string> | undefined,
): Pick<UserMemory, "keep" | "activate" | "notesOf"> {
  function storedFor(assignment: Assignment): AssignmentRecord | undefined {
    const found = records.get(assignment.experiment);
    return hasPlacement(found, assignment) ? found : undefined;
  }

  function save(assignment: Assignment, progress: Progress, split: Split): void {
    const placed = withNotes(
      { ...assignment, userId: records.userId, ...(metaData && { metaData }) },
      { split },
    );
    const fresh = advanced(placed, progress);
    const replace = replacing(records.replaceable(assignment.experiment), fresh);
    records.update(fresh, (held) =>
      hasPlacement(held, assignment)
        ? advanced({ ...held, salt: assignment.salt }, progress, metaData)
        : replace(held),
    );
  }

  /** By now the record may be linked to another id, or belong to a new run. So this only raises its progress. */
  function markDelivered(assignment: Assignment): void {
    const stored = storedFor(assignment);
    if (stored)
      records.update(
        stored,
        (held) => (hasPlacement(held, assignment) ? advanced(held, DELIVERED) : held),
        true,
      );
  }

  return {
    notesOf: (experiment) => notesIn(records.get(experiment)),
    keep(assignment, split) {
      if (!storedFor(assignment)) save(assignment, PLACED, split);
    },
    activate(assignment, split, expose) {
      const { activated, delivered } = storedFor(assignment) ?? {};
      if (!unacknowledged && !delivered) save(assignment, DELIVERED, split);
      else if (!activated) save(assignment, ACTIVATED, split);

      const key = JSON.stringify(assignment);
      if (delivered || unacknowledged?.has(key)) return;
      unacknowledged?.add(key);
      expose((isAccepted) => {
        unacknowledged?.delete(key);
        if (isAccepted) markDelivered(assignment);
      });
    },
  };
}
