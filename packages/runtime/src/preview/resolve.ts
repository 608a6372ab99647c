import type { Core } from "../core/visit.js";
import type { Assignments } from "../model/schema.js";
import { need } from "../support/check-options.js";
import { own } from "../support/values.js";
import { COOKIE_TO_END, cookieFor, findCookie, type Pair, parseCookie, readQuery } from "./format.js";

/** Anybody can write a link, so one link adds only so much to the log. */
const MAX_LOGGED_NAMES = 5;
const MAX_LOGGED_LENGTH = 100;

export interface Resolved {
  /** Missing while no preview is on. */
  cohorts?: Assignments;
  /** The change to the cookie that the link calls for. */
  setCookie?: string;
}

export function coreOf(client: unknown, caller: string): Core {
  const core = (client as { "~core"?: Core } | undefined)?.["~core"];
  need(core, `${caller} needs a client from createClient or createCore, of the same version`);
  return core!;
}

const quote = (name: string): string => JSON.stringify(name.slice(0, MAX_LOGGED_LENGTH));

/** The pairs whose names the build has. The others are logged. */
function knownPairs({ catalog, log }: Core, pairs: Pair[]): Pair[] {
  let unknown = 0;
  return pairs.filter(([name, cohort]) => {
    const cohorts = own(catalog.built.experiments, name)?.cohorts ?? [];
    if (cohorts.some((known) => cohort === null || known.name === cohort)) return true;
    if (++unknown > MAX_LOGGED_NAMES) return false;
    if (cohorts[0]) log("unknown-cohort", `No cohort ${quote(cohort!)} in ${quote(name)} to preview`);
    else log("unknown-experiment", `No experiment ${quote(name)} to preview`);
    return false;
  });
}

/** Which preview is on, by one rule for browsers and servers. A link replaces the preview in the cookie. */
export function resolvePreview(core: Core, query: string, cookies: string): Resolved {
  const { pairs, isEnd } = readQuery(query);
  const linked = knownPairs(core, pairs);
  if (linked.length > 0) {
    const cohorts = Object.fromEntries(linked);
    const setCookie = cookieFor(cohorts);
    if (!setCookie)
      core.log("invalid-value", "The preview is too long for a cookie, so it lasts for this page only");
    return { cohorts, setCookie: setCookie ?? COOKIE_TO_END };
  }
  if (isEnd) return { setCookie: COOKIE_TO_END };

  const value = findCookie(cookies);
  if (!value) return {};
  const kept = parseCookie(value);
  if (!kept)
    core.log("invalid-value", "The preview's cookie is damaged or of a newer version. Not using its cohorts");
  // The preview stays on even if this build knows none of it: during a deploy, another build may be showing it.
  return { cohorts: Object.fromEntries(knownPairs(core, kept ?? [])) };
}
