import type { Assignment, UserMemory } from "../core/parts.js";
import type { Split } from "../model/decision.js";
import type { AssignmentRecord } from "../model/storage.js";
import { notesIn, withNotes } from "./notes.js";
import type { UserRecords } from "./records.js";

/** How far a user has come in a run of an experiment. A record only ever moves down this list. */
const PLACED = {};
const ACTIVATED = { activated: true };
const DELIVERED = { activated: true, delivered: true };

/**
 * Moves one user's records on. `unacknowledged` holds the client's exposures that are on their way; without
 * a sender there is none, and `onEvent` is all the delivery there is.
 */
export function progressOf(
  records: UserRecords,
  givenMetaData: object | undefined,
  unacknowledged: Set<string> | undefined,
): Pick<UserMemory, "keep" | "activate" | "notesOf"> {
  const notesOf: UserMemory["notesOf"] = (experiment) => notesIn(records.get(experiment));

  function storedFor({ experiment, cohort, salt }: Assignment): AssignmentRecord | undefined {
    const found = records.get(experiment);
    return found?.cohort === cohort && (found.salt ?? salt) === salt ? found : undefined;
  }

  function save(assignment: Assignment, progress: object, split?: Split): void {
    const stored = storedFor(assignment);
    // The earlier ids outlast their run, as its events do.
    const notes = { earlierIds: notesOf(assignment.experiment).earlierIds, ...notesIn(stored), split };
    records.set(
      withNotes({ ...assignment, ...progress, metaData: givenMetaData ?? stored?.metaData }, notes),
    );
  }

  return {
    notesOf,
    keep(assignment, split) {
      if (!storedFor(assignment)) save(assignment, PLACED, split);
    },
    activate(assignment, split, expose) {
      const { activated, delivered } = storedFor(assignment) ?? {};
      if (unacknowledged && !delivered) {
        if (!activated) save(assignment, ACTIVATED, split);
      } else if (!activated || !delivered) save(assignment, DELIVERED);

      const key = JSON.stringify(assignment);
      if (delivered || unacknowledged?.has(key)) return;
      unacknowledged?.add(key);
      expose((isAccepted) => {
        unacknowledged?.delete(key);
        // By now the record may belong to a new run.
        if (isAccepted && storedFor(assignment)) save(assignment, DELIVERED);
      });
    },
  };
}
