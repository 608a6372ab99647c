/** Room for a limited number of names. Anybody with the public key can invent more, so memory must not follow them. */
export interface Quota<Name> {
  /** Counts a user under this name, and tells whether it has a place. */
  admit(name: Name): boolean;
  /** The names that have a place, the planned ones first. */
  names(): Name[];
  /** Whether a name was turned away that a second count, under `ofLargest`, might admit. */
  isContested(): boolean;
  /** The same quota, with its places given to the names that had the most users. */
  ofLargest(): Quota<Name>;
}

/** How many names are watched for each place. A name with over that share of a place's users is sure to be seen. */
const WATCHED = 20;

/** Planned names always have a place. The other `places` go to whoever comes first. */
export function createQuota<Name>(
  planned: readonly Name[],
  places: number,
  winners?: readonly Name[],
): Quota<Name> {
  const fixed = new Set(planned);
  const admitted = new Set(winners);
  const sizes = new Map<Name, number>();
  let isContested = false;

  /** Misra and Gries's summary: when it is full, every name loses one, and the small ones make room. */
  function watch(name: Name): void {
    sizes.set(name, (sizes.get(name) ?? 0) + 1);
    if (sizes.size <= WATCHED * places) return;
    for (const [other, size] of sizes) {
      if (size > 1) sizes.set(other, size - 1);
      else sizes.delete(other);
    }
  }

  return {
    admit(name) {
      if (fixed.has(name)) return true;
      if (!winners) watch(name);
      if (admitted.size < places) admitted.add(name);
      isContested ||= !winners && !admitted.has(name);
      return admitted.has(name);
    },
    names: () => [...fixed, ...[...admitted].sort()],
    isContested: () => isContested,
    ofLargest() {
      const ranked = [...sizes].sort(([, a], [, b]) => b - a).map(([name]) => name);
      return createQuota(planned, places, ranked.slice(0, places));
    },
  };
}
