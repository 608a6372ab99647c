import type { Assignments } from "../model/schema.js";
import { isObject, isString } from "../support/values.js";

// A preview in a link is `?expt.<experiment>=<cohort>`, with an empty value for no cohort, and `?expt=off` ends it.
// In the cookie it is the version, a dot, and the cohorts as percent-encoded JSON.

const PREFIX = "expt.";
const END = ["expt", "off"] as const;
const COOKIE = "expt_preview";
const VERSION = "1.";
/** A forgotten preview keeps its visitor out of the results, so it ends after a day. */
const COOKIE_SECONDS = 24 * 60 * 60;
/** Browsers drop a cookie whose name and value are longer. */
const MAX_COOKIE_LENGTH = 4096;

export type Pair = [experiment: string, cohort: string | null];

/** What the query of an address asks for. */
export function readQuery(query: string): { pairs: Pair[]; isEnd: boolean } {
  const parameters = new URLSearchParams(query);
  return {
    pairs: [...parameters]
      .filter(([key]) => key.startsWith(PREFIX))
      .map(([key, cohort]) => [key.slice(PREFIX.length), cohort || null]),
    isEnd: parameters.getAll(END[0]).includes(END[1]),
  };
}

/** The query with these cohorts in place of any preview that it had. The app's own parameters stay as they are written. */
export function queryWith(query: string, cohorts: Assignments): string {
  const isTheApps = (part: string): boolean => {
    const { pairs, isEnd } = readQuery(part);
    return part !== "" && pairs.length === 0 && !isEnd;
  };
  const ours = Object.entries(cohorts).map(
    ([name, cohort]) => new URLSearchParams({ [PREFIX + name]: cohort ?? "" }),
  );
  return [...query.replace(/^\?/, "").split("&").filter(isTheApps), ...ours].join("&");
}

/** The query of a link that ends the preview. */
export const queryToEnd = (query: string): string =>
  [queryWith(query, {}), END.join("=")].filter(Boolean).join("&");

/** The preview's value in a `Cookie` header or in `document.cookie`. */
export const findCookie = (cookies: string): string | undefined =>
  cookies
    .split(";")
    .map((cookie) => cookie.trim())
    .find((cookie) => cookie.startsWith(`${COOKIE}=`))
    ?.slice(COOKIE.length + 1);

/** Gives nothing for a value that is damaged, or of another version. */
export function parseCookie(value: string): Pair[] | undefined {
  try {
    const cohorts: unknown =
      value.startsWith(VERSION) && JSON.parse(decodeURIComponent(value.slice(VERSION.length)));
    const pairs = isObject(cohorts) ? Object.entries(cohorts) : undefined;
    return pairs?.every((pair): pair is Pair => pair[1] === null || isString(pair[1])) ? pairs : undefined;
  } catch {
    return undefined;
  }
}

const withAttributes = (cookie: string, seconds: number): string =>
  `${cookie}; Path=/; Max-Age=${seconds}; SameSite=Lax`;

export const COOKIE_TO_END = withAttributes(`${COOKIE}=`, 0);

/** The text for `Set-Cookie` or `document.cookie`, or nothing if the cohorts do not fit in a cookie. */
export function cookieFor(cohorts: Assignments): string | undefined {
  const cookie = `${COOKIE}=${VERSION}${encodeURIComponent(JSON.stringify(cohorts))}`;
  return cookie.length <= MAX_COOKIE_LENGTH ? withAttributes(cookie, COOKIE_SECONDS) : undefined;
}

/** The words of the notice that a page shows during a preview. */
export function describePreview(cohorts: Assignments): string {
  const parts = Object.entries(cohorts).map(([name, cohort]) => `${name}: ${cohort ?? "no cohort"}`);
  const more = parts.length > 3 ? ` and ${parts.length - 3} more` : "";
  return `Preview${parts[0] ? ` of ${parts.slice(0, 3).join(", ")}${more}` : ""}. Nothing is counted.`;
}
