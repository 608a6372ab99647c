import { entryOf } from "@expt/runtime/internal";
import { findBase } from "../change/base.js";
import { type Finding, findingsOf } from "../change/findings.js";
import type { Model } from "../settings/model.js";
import { DEFAULT_SETTINGS, loadModel } from "../settings/load.js";
import { errorIn, type Problem, type Report } from "../support/problems.js";
import { listOf, noSuch, quote } from "../support/words.js";

export interface DiffOptions {
  base?: string;
  failOnSwitch?: boolean;
  env?: string;
}

interface Sides {
  before: Pick<Model, "settings" | "compiled" | "environments">;
  after: Model;
  /** What the user should know about where `before` came from. */
  problems: Problem[];
  origin?: string;
}

function loadBoth(
  first: string | undefined,
  second: string | undefined,
  revision: string | undefined,
): Sides {
  if (revision === undefined && first && second)
    return { before: loadModel(first), after: loadModel(second), problems: [] };
  if (revision === undefined || second)
    throw new Error('Give two files, as in "diff old.json new.json", or --base <git ref> and at most one.');
  const file = first ?? DEFAULT_SETTINGS;
  const after = loadModel(file);
  const base = findBase(file, after, revision);
  if (base) {
    const origin = base.hasMoved ? `At ${quote(revision)} the settings were in ${base.path}.` : undefined;
    return { before: base.model, after, problems: [], origin };
  }
  const message = `There is no base: this file did not exist at ${quote(revision)}, here or under another name. Every experiment counts as new.`;
  return {
    before: {
      settings: { experiments: {} },
      compiled: { format: 1, experiments: {} },
      environments: new Map(),
    },
    after,
    problems: [{ ...errorIn(file, message), severity: "warning" }],
  };
}

/** Where something holds, unless that is in all that were compared. */
function scopeOf(places: (string | undefined)[], compared: number): string {
  if (places.length === compared) return "";
  const named = places.filter((place) => place !== undefined);
  const parts = [
    named.length > 0 && `in ${listOf(named)}`,
    places.includes(undefined) && "with nothing replaced",
  ];
  return ` (${parts.filter(Boolean).join(", and ")})`;
}

export function diff(
  first: string | undefined,
  second: string | undefined,
  { base, failOnSwitch, env }: DiffOptions,
): Report {
  const { problems, origin, before, after } = loadBoth(first, second, base);
  const names = [...new Set([...after.environments.keys(), ...before.environments.keys()])];
  if (env !== undefined && !names.includes(env)) throw new Error(noSuch("environment", env, names));

  // An environment that one side lacks has that side's settings with nothing replaced.
  const results = (env === undefined ? [undefined, ...names] : [env]).map((place) => ({
    place,
    ...findingsOf(
      before.environments.get(place ?? "") ?? before,
      after.environments.get(place ?? "") ?? after,
    ),
  }));
  const merged = new Map<string, Finding & { places: (string | undefined)[] }>();
  for (const { place, findings } of results) {
    for (const finding of findings)
      entryOf(merged, JSON.stringify(finding), () => ({ ...finding, places: [] })).places.push(place);
  }

  const lines: string[] = [];
  for (const { experiment, kind, text, places } of merged.values()) {
    const scope = scopeOf(places, results.length);
    if (kind === "movement" || kind === "change") lines.push(`${experiment}${scope}: ${text}`);
    else {
      problems.push({
        ...after.document.placeOf(["experiments", experiment], "key"),
        severity: kind === "switch" && failOnSwitch ? "error" : "warning",
        message: `${quote(experiment)}${scope}: ${text}`,
      });
    }
  }
  const all = [...merged.values()];
  const changes = all
    .filter(({ kind }) => kind === "change")
    .map(({ experiment, text, places }) => ({ experiment, text: text + scopeOf(places, results.length) }));
  const summary = all.some(({ kind }) => kind === "movement")
    ? "Shares are of all users."
    : changes.length > 0
      ? "The buckets stay as they are, but users may see these changes."
      : "Nobody moves.";
  const others = results.slice(1).map(({ place, comparison }) => [place, comparison]);
  return {
    problems,
    text: [...(origin ? [origin] : []), ...lines, summary].join("\n"),
    data: {
      ...results[0]!.comparison,
      changes,
      ...(others.length > 0 && { environments: Object.fromEntries(others) }),
    },
  };
}
