import type { AssignmentRecord, Notes } from "../model/storage.js";
import { copyJson } from "../support/values.js";

export const notesIn = (record: AssignmentRecord | null | undefined): Notes =>
  (record?.metaData as { expt?: Notes } | undefined)?.expt ?? {};

/** The record with these notes in place of its own. With no notes at all, the app's `metaData` is as it came. */
export function withNotes<R extends { metaData?: object | undefined }>(
  { metaData, ...record }: R,
  notes: Notes,
): R {
  const { expt: earlier, ...own }: { expt?: Notes } = metaData ?? {};
  const expt = copyJson(notes);
  // A copy of a list or of an instance would lose what it is. A link is worth that, and a split is not.
  const isPlain = (metaData?.constructor ?? Object) === Object;
  if (expt.earlierIds || expt.heir || (expt.split && isPlain)) metaData = { ...own, expt };
  else if (earlier) metaData = Object.keys(own).length > 0 ? own : undefined;
  return { ...record, ...(metaData && { metaData }) } as R;
}
