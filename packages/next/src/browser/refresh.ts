// A refresh renders the page again, which reports again, which may ask for another refresh. Whatever keeps the page and
// the route from agreeing, that must end. So a page refreshes once, and again only after the visitor has done something.

const KEY = "expt:refreshed";
const VISITOR_ACTIONS = ["click", "keydown", "visibilitychange"];

/** The tag of the visitor whose page was last refreshed. */
let refreshedFor: string | undefined;

/** Next.js falls back to a full reload when a refresh fails, so the tab's storage remembers the refresh too. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined; // The browser blocks storage.
  }
}

function allowAnother({ isTrusted }: Event): void {
  // A page also becomes hidden when it is reloaded.
  if (!isTrusted || document.visibilityState !== "visible") return;
  refreshedFor = undefined;
  withStorage((storage) => storage.removeItem(KEY));
}

export function watchVisitorActions(): void {
  for (const type of VISITOR_ACTIONS) window.addEventListener(type, allowAnother, true);
}

export function refreshOnce(visitor: string, refresh: () => void): void {
  // A layout and its page both ask, and one refresh serves them both.
  if (refreshedFor === visitor) return;
  if (refreshedFor || withStorage((storage) => storage.getItem(KEY))) {
    console.warn(
      "[expt] The route does not count what this page shows, and the page has refreshed already. Leaving it as it " +
        'is. If this repeats, check that "visitor" and the cookie expt_id are the same for pages and for the route',
    );
    return;
  }
  refreshedFor = visitor;
  withStorage((storage) => storage.setItem(KEY, "1"));
  refresh();
}
