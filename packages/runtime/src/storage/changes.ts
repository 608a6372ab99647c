import type { AssignmentRecord, Notes } from "../model/storage.js";
import { notesIn, withNotes } from "./notes.js";

/**
 * A write, as a function of the record that the store holds when the write arrives. That may be newer than the
 * record that this client read. A change has no effects and may run several times. It returns its argument to leave it alone.
 */
export type Change = (held: AssignmentRecord) => AssignmentRecord;

type Placement = Pick<AssignmentRecord, "cohort" | "salt">;

/** Whether a record has this cohort in this run. One without a salt counts for every run. */
export const hasPlacement = (record: Placement | undefined, { cohort, salt }: Placement): boolean =>
  record?.cohort === cohort && (record.salt ?? salt) === salt;

/** Adds notes to a record. Earlier ids are only ever added, and the first heir stays. */
export function withLinks(record: AssignmentRecord, { earlierIds = [], heir }: Notes): AssignmentRecord {
  const notes = notesIn(record);
  const allIds = [...new Set([...(notes.earlierIds ?? []), ...earlierIds])];
  return withNotes(record, { heir, ...notes, earlierIds: allIds[0] ? allIds : undefined });
}

/**
 * Writes `wanted` in place of `outdated`, the record that this client read and found no longer to count.
 * Any other record was written since, and stays. Either way, the earlier ids of both are kept.
 */
export const replacing =
  (outdated: AssignmentRecord | undefined, wanted: AssignmentRecord): Change =>
  (held) => {
    const [kept, other] = outdated && hasPlacement(held, outdated) ? [wanted, held] : [held, wanted];
    const { earlierIds } = notesIn(other);
    return earlierIds ? withLinks(kept, { earlierIds }) : kept;
  };
