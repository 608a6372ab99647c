import { byCodePoint } from "../../support/order.js";
import { byPlace, displayPath, type Place } from "../../support/problems.js";
import type { Project } from "../programs.js";
import type { TemplateUses } from "../templates/template-uses.js";
import { placeOf } from "../texts.js";
import { assignmentsHandedOn } from "../uses/assignments.js";
import { NAMES, type Naming } from "../uses/calls.js";
import type { Uses } from "../uses/uses.js";
import { outermost } from "../uses/wrappers.js";

/** Why `check` cannot vouch for a place, in words that follow "Not followed:". */
export const GAPS = {
  "dynamic-name": "names that only the running code knows",
  "unknown-object": "calls on objects that may be expt's",
  assignments: "assignments that are handed on whole",
  template: "what may be uses in templates",
  "unread-file": "files that were not read",
} as const;

export interface Gap extends Place {
  reason: keyof typeof GAPS;
}

export interface Coverage {
  /** How many calls have only names that were compared with the settings. */
  verified: number;
  gaps: Gap[];
}

const isVerified = (call: Naming): boolean =>
  NAMES.map((noun) => call[noun]).every((name) => !name || (!!name.values && !name.isLoose));

/** What `check` has verified, and what it could not follow. */
export function coverageOf({ ts, workspace }: Project, uses: Uses, templates: TemplateUses): Coverage {
  const calls = outermost(ts, uses.calls, uses).filter(({ isIdle }) => !isIdle);
  const inCode = (found: typeof calls): Place[] => found.map(({ node }) => placeOf(node));
  const places: Record<Gap["reason"], Place[]> = {
    "dynamic-name": [
      ...inCode(calls.filter((call) => !isVerified(call))),
      ...templates.calls.filter((call) => !isVerified(call)).map(({ place }) => place),
    ],
    "unknown-object": inCode(uses.doubtful),
    assignments: inCode(assignmentsHandedOn(ts, uses.written.values())),
    template: templates.doubts,
    "unread-file": [...workspace.absent, ...templates.unread].map((file) => ({ file, line: 1, column: 1 })),
  };
  return {
    verified: [...calls, ...templates.calls].filter(isVerified).length,
    gaps: (Object.keys(GAPS) as Gap["reason"][]).flatMap((reason) =>
      places[reason]
        .map((place) => ({ ...place, file: displayPath(place.file), reason }))
        .sort((a, b) => byCodePoint(a.file, b.file) || byPlace(a, b)),
    ),
  };
}

const PLACES_SHOWN = 3;

/** One sentence that names the first few places of each kind. */
export function describeGaps(gaps: readonly Gap[]): string {
  const kinds = Object.entries(GAPS).flatMap(([reason, words]) => {
    const found = gaps.filter((gap) => gap.reason === reason);
    const places = [
      ...new Set(found.map(({ file, line }) => (reason === "unread-file" ? file : `${file}:${line}`))),
    ];
    const more = places.length > PLACES_SHOWN ? ` and ${places.length - PLACES_SHOWN} more` : "";
    return places.length > 0 ? `${words} (${places.slice(0, PLACES_SHOWN).join(", ")}${more})` : [];
  });
  return kinds.length > 0 ? `Not followed: ${kinds.join("; ")}.` : "";
}
