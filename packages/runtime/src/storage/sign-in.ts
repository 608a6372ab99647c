import type { Catalog, Records } from "../decide/types.js";
import type { Store } from "../model/storage.js";
import { notesIn, withNotes } from "./notes.js";
import type { UserRecords } from "./records.js";

/** Gives a user the records of an earlier id, wherever they have none of their own and nobody else has taken it. */
export function carryOver(
  { live }: Catalog,
  from: Records & UserRecords,
  to: Records & UserRecords,
  heir: string,
): void {
  for (const [name, { bucketBy }] of Object.entries(live.experiments)) {
    const record = from.usable(name);
    const notes = notesIn(record);
    if (!record || bucketBy || (notes.heir ?? heir) !== heir || to.usable(name) || to.isInRival(name))
      continue;
    const { exposedAs = record.userId, earlierIds = [], split } = notes;
    const known = notesIn(to.get(name)).earlierIds ?? [];
    from.set(withNotes(record, { ...notes, heir }));
    to.set(withNotes(record, { split, exposedAs, earlierIds: [...known, ...earlierIds, record.userId] }));
  }
}

/** It rejects if the store fails: a short list would leave part of a person unerased. */
export async function linkedIdsIn(store: Store, { live }: Catalog, userId: string): Promise<string[]> {
  const records = await (store.getAll?.(userId) ??
    Promise.all(Object.keys(live.experiments).map(async (name) => store.get(userId, name))));
  return [...new Set(records.flatMap((record) => notesIn(record).earlierIds ?? []))];
}
