import { rivalsOf } from "../decide/records.js";
import type { Catalog, Records } from "../decide/types.js";
import type { AssignmentRecord, Notes, Store } from "../model/storage.js";
import { MAX_IDS_WITHOUT_RECORDS } from "../support/limits.js";
import { replacing, withLinks } from "./changes.js";
import { notesIn, withNotes } from "./notes.js";
import type { UserRecords } from "./records.js";

const earlierIdsIn = (records: readonly (AssignmentRecord | null | undefined)[]): string[] => [
  ...new Set(records.flatMap((record) => notesIn(record).earlierIds ?? [])),
];

/**
 * Gives a user the records of an earlier id, wherever they have none of their own and nobody else has taken it.
 * The earlier id is listed in the user's records even where no cohort carries over, so that erasure finds it.
 */
export function carryOver(
  catalog: Catalog,
  visitor: Records & UserRecords,
  user: Records & UserRecords,
): void {
  const { experiments } = catalog.live;
  const names = Object.keys(experiments).filter((name) => !experiments[name]!.bucketBy);
  const recordsOf = (holder: Records): AssignmentRecord[] =>
    names.map(holder.get).filter((record) => !!record);
  const addLinks = (holder: UserRecords, record: AssignmentRecord, links: Notes): void =>
    holder.update(record, (held) => withLinks(held, links));

  // Everything is read before anything is written, so that a failed read stops all writes.
  const visitorRecords = recordsOf(visitor);
  let ownRecords = recordsOf(user);
  const heir = user.userId;
  const unclaimed = visitorRecords.filter((record) => (notesIn(record).heir ?? heir) === heir);

  let hasCopied = false;
  for (const record of unclaimed) {
    const { experiment } = record;
    const notes = notesIn(record);
    if (!notes.heir) addLinks(visitor, record, { heir });

    // A record that does not count now is copied too, unless the user has one. Its experiment may only be paused.
    const lookUp = visitor.usable(experiment) ? user.usable : user.get;
    if ([experiment, ...rivalsOf(catalog, experiment)].some(lookUp)) continue;
    const { split, exposedAs = visitor.userId, earlierIds = [] } = notes;
    const copy = withNotes(
      { ...record, userId: heir },
      { split, exposedAs, earlierIds: [...earlierIds, visitor.userId] },
    );
    user.update(copy, replacing(user.replaceable(experiment), copy));
    hasCopied = true;
  }
  if (hasCopied) ownRecords = recordsOf(user);

  const listedIds = earlierIdsIn(ownRecords);
  // A client that keeps no cookie has a new id with every request, so ids without records are listed up to a limit.
  const isUsersId = visitorRecords[0] ? unclaimed[0] : listedIds.length < MAX_IDS_WITHOUT_RECORDS;
  const earlierIds = [...earlierIdsIn(unclaimed), visitor.userId];
  if (isUsersId && ownRecords[0] && earlierIds.some((id) => !listedIds.includes(id)))
    addLinks(user, ownRecords[0], { earlierIds });
}

/** It rejects if the store fails: a short list would leave part of a person unerased. */
export async function linkedIdsIn(store: Store, { live }: Catalog, userId: string): Promise<string[]> {
  const records = await (store.getAll?.(userId) ??
    Promise.all(Object.keys(live.experiments).map(async (name) => store.get(userId, name))));
  return earlierIdsIn(records);
}
