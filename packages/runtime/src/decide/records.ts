import type { AssignmentRecord } from "../model/storage.js";
import { own } from "../support/values.js";
import { saltOf } from "./bucket.js";
import type { Catalog, Records } from "./types.js";

// What stored records mean to a decision. Only a client that remembers has this in its bundle.

/** The other members of an experiment's group. */
export function rivalsOf({ live }: Catalog, name: string): string[] {
  const group = own(live.experiments, name)?.group;
  return (group && own(live.groups, group.name)?.filter((member) => member !== name)) ?? [];
}

export function recordsUnder(catalog: Catalog, get: Records["get"]): Records {
  /** A rollout without buckets honours no record, so that it can be rolled back, unless it follows VWO's rules. */
  function usable(name: string): AssignmentRecord | undefined {
    const live = own(catalog.live.experiments, name);
    if (!live || (live.status && live.needs?.status !== "running")) return undefined;
    const record = get(name);
    const salt = saltOf(name, live);
    const cohort = live.cohorts.find((listed) => listed.name === record?.cohort);
    const counts =
      cohort && (record!.salt ?? salt) === salt && (live.type !== "rollout" || cohort.buckets[0] || live.vwo);
    return counts ? record : undefined;
  }
  return { get, usable, isInRival: (name) => rivalsOf(catalog, name).some(usable) };
}
