import type { AssignmentRecord, MergeRecord } from "@expt/runtime";

/** Each lost try means that another writer of the same record has succeeded, so few are ever needed. */
const MAX_TRIES = 100;

/** One record in a store that has no locks. `Held` is that record as it is stored. */
export interface Slot<Held> {
  decode(held: Held): AssignmentRecord;
  /** Writes the record if the slot still holds `expected`, and gives `true`. Otherwise it gives what the slot holds. */
  swap(expected: Held | undefined, record: AssignmentRecord): Promise<true | Held | undefined>;
}

/** Writes `record` into an empty slot, or else merges it, by compare-and-swap. */
export async function mergeInto<Held>(
  slot: Slot<Held>,
  record: AssignmentRecord,
  merge: MergeRecord,
): Promise<void> {
  // Most records are new, so the first try needs no read.
  let held: Held | undefined;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const outcome = await slot.swap(held, held === undefined ? record : merge(slot.decode(held)));
    if (outcome === true) return;
    held = outcome;
  }
  throw new Error(
    `[expt] The record of "${record.experiment}" changed ${MAX_TRIES} times while it was being written`,
  );
}
