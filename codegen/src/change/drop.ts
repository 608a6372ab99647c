import { own } from "@expt/runtime/internal";
import { parseDocument } from "../settings/file/document.js";
import { editorFor } from "../settings/file/edit.js";
import type { Source } from "../settings/file/read.js";
import { type Model, variantsOf } from "../settings/model.js";
import { noSuch, quote } from "../support/words.js";

// Every runtime honours a stored record only while its cohort is listed. So a cohort is dropped by leaving the list.

/** What else in the settings names a cohort, if anything does. */
function referenceTo(model: Model, name: string, cohort: string): string | undefined {
  for (const { environment, compiled } of variantsOf(model)) {
    const { winner, whitelist } = compiled.experiments[name]!;
    const place = environment === undefined ? "" : ` in ${quote(environment)}`;
    if (winner === cohort) return `it is the winner${place}`;
    if (whitelist?.some((entry) => entry.cohort === cohort)) return `the whitelist names it${place}`;
    for (const [other, { requires }] of Object.entries(compiled.experiments))
      if (own(requires, name)?.includes(cohort)) return `${quote(other)} requires it`;
  }
  return undefined;
}

/** Throws unless these cohorts can be taken off the experiment's list. */
export function checkDropped(
  model: Model,
  name: string,
  dropped: ReadonlySet<string>,
  weights: ReadonlyMap<string, number>,
): void {
  const cohorts = model.compiled.experiments[name]!.cohorts.map((cohort) => cohort.name);
  for (const cohort of dropped) {
    if (!cohorts.includes(cohort)) throw new Error(noSuch("cohort", cohort, cohorts, name));
    if (weights.get(cohort))
      throw new Error(`${quote(cohort)} cannot both have a weight above 0 and be dropped.`);
    const reference = referenceTo(model, name, cohort);
    if (reference)
      throw new Error(`${quote(cohort)} cannot be dropped while ${reference}. Change that first.`);
  }
  if (dropped.size === cohorts.length)
    throw new Error(`This would drop every cohort of ${quote(name)}. To stop it, set "status": "paused".`);
}

/** The settings without the cohorts at these places of the list. */
export function withoutCohorts(source: Source, name: string, indexes: readonly number[]): Source {
  // Neighbours would contend for a comma, so each removal starts from the result of the last.
  return indexes
    .toSorted((a, b) => b - a)
    .reduce((current, index) => {
      const editor = editorFor(parseDocument(current));
      editor.remove(["experiments", name, "cohorts", index]);
      return editor.result();
    }, source);
}
