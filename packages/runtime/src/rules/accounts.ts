import type { Memory, UserMemory } from "../core/parts.js";
import type { Visit } from "../core/visit.js";
import { readUserId } from "../decide/bucket.js";
import { rivalsOf } from "../decide/records.js";
import type { Catalog, Visitor } from "../decide/types.js";
import { entryOf, own } from "../support/values.js";

/** The id that is hashed, stored and counted: the user's, or the value of the attribute `bucketBy`. */
export const subjectIdOf = ({ id, attributes }: Visitor, bucketBy: string | undefined): string | undefined =>
  id && bucketBy ? readUserId(attributes[bucketBy]) : id;

const accounts = new WeakMap<Visit, Map<string, Visit>>();

/** The visit as that subject makes it, with the subject's records. */
export function subjectOf(visit: Visit, bucketBy: string | undefined): Visit {
  if (!bucketBy) return visit;
  const known = entryOf(accounts, visit, () => new Map<string, Visit>());
  return entryOf(known, bucketBy, () => {
    const options = { ...visit.options, previousId: undefined };
    const account: Visit = { ...visit, id: subjectIdOf(visit, bucketBy), options, isAccount: true };
    account.records = visit.core.memory?.open(account);
    return account;
  });
}

/** These experiments, all that they require, and the rivals of those. */
function withRequired(catalog: Catalog, names: readonly string[]): string[] {
  const all = new Set(names);
  for (const name of all) {
    for (const required of Object.keys(own(catalog.live.experiments, name)?.requires ?? {}))
      for (const other of [required, ...rivalsOf(catalog, required)]) all.add(other);
  }
  return [...all];
}

/** Makes a user's memory reach to the records that these rules read: the account's, and those of required experiments. */
export const rememberingAccounts = (memory: Memory): Memory => ({
  ...memory,
  open(visit: Visit, mode) {
    const mine = memory.open(visit, mode);
    if (!mine || visit.isAccount) return mine;
    const holderOf = (name: string): UserMemory | undefined => {
      const bucketBy = own(visit.catalog.live.experiments, name)?.bucketBy;
      return bucketBy ? subjectOf(visit, bucketBy).records : mine;
    };
    return {
      ...mine,
      notesOf: (name) => holderOf(name)?.notesOf(name) ?? {},
      async load(names) {
        const wanted = new Map<UserMemory | undefined, string[]>([[mine, []]]);
        for (const name of withRequired(visit.catalog, names))
          entryOf(wanted, holderOf(name), () => []).push(name);
        await Promise.all(Array.from(wanted, ([holder, held]) => holder?.load(held)));
      },
    };
  },
});
