import type { AssignmentRecord } from "@expt/runtime";

/** A record as the stores hold it. */
export interface Row {
  experiment: string;
  cohort: string;
  salt: string | null;
  /** Flags that only grow within one cohort and salt, so that a slow writer cannot undo a faster one. */
  progress: number;
  /** JSON. */
  meta_data: string | null;
}

const ACTIVATED = 1;
const DELIVERED = 2;

export const toRow = (record: AssignmentRecord): Row => ({
  experiment: record.experiment,
  cohort: record.cohort,
  salt: record.salt ?? null,
  progress: (record.activated ? ACTIVATED : 0) | (record.delivered ? DELIVERED : 0),
  meta_data: record.metaData ? JSON.stringify(record.metaData) : null,
});

export function toRecord(userId: string, row: Row): AssignmentRecord {
  const record: AssignmentRecord = { userId, experiment: row.experiment, cohort: row.cohort };
  if (row.salt !== null) record.salt = row.salt;
  if (Number(row.progress) & ACTIVATED) record.activated = true;
  if (Number(row.progress) & DELIVERED) record.delivered = true;
  if (row.meta_data !== null) record.metaData = JSON.parse(row.meta_data);
  return record;
}
