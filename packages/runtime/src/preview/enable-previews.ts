import type { Core } from "../core/visit.js";
import type { Assignments } from "../model/schema.js";
import { entryOf } from "../support/values.js";
import { findCookie } from "./format.js";
import { showNotice } from "./notice.js";
import { hasPage, readCookies, writeCookie } from "./page.js";
import { coreOf, resolvePreview } from "./resolve.js";

/** Gives the cohorts of the preview that is on now, if one is. */
export type CurrentPreview = () => Assignments | undefined;

/**
 * A router or another tab may start a preview while the page is open. It then stays on until the page is left, since
 * the page may still be showing it.
 */
function watchPage(core: Core): CurrentPreview {
  let cohorts: Assignments | undefined;
  let lastQuery: string | undefined;
  let lastCookie: string | undefined;

  return () => {
    const query = location.search;
    if (query === lastQuery && findCookie(readCookies()) === lastCookie) return cohorts;
    // A link counts once, or this tab would start again what another has ended.
    const found = resolvePreview(core, query === lastQuery ? "" : query, readCookies());
    if (found.setCookie) writeCookie(found.setCookie);
    lastQuery = query;
    lastCookie = findCookie(readCookies());
    if (found.cohorts && found.setCookie && !lastCookie)
      core.log("client-storage-failed", "The preview's cookie was not kept, so it lasts for this page only");
    if (found.cohorts) showNotice((cohorts = found.cohorts));
    return cohorts;
  };
}

function start(core: Core): CurrentPreview {
  const current = watchPage(core);
  // With overrides, no visit takes the short way past `onVisit`.
  Object.assign(core, { overrides: core.overrides ?? {} });
  core.onVisit = (visit) => {
    const { overrides, consent } = visit.options;
    const cohorts = current();
    visit.options = {
      ...visit.options,
      overrides: cohorts ? { ...overrides, ...cohorts } : overrides,
      // Read at each use, since a user object may be older than the preview.
      get consent() {
        return current() ? false : consent;
      },
    };
  };
  // The visit of an account has a copy of those options.
  const { giveOut } = core;
  core.giveOut = (event, onSettled) => (current() ? onSettled?.(false) : giveOut(event, onSettled));
  current();
  return current;
}

const started = new WeakMap<Core, CurrentPreview>();

export const previewsOf = (core: Core): CurrentPreview => entryOf(started, core, () => start(core));

/**
 * Makes a link such as `?expt.map_size=big` start a preview that lasts, in a cookie. While it is on, the client stores
 * and sends nothing of the visitor, and the page shows a way out. Call it before the client's first use, and only for
 * people who may see drafts. Outside a browser it does nothing: a server uses `readPreview`.
 *
 * @example
 * export const client = createClient({ settings, url, sdkKey });
 * enablePreviews(client);
 */
export function enablePreviews(client: { readonly settings: object }): void {
  const core = coreOf(client, "enablePreviews");
  if (hasPage()) previewsOf(core);
}
