import type { Assignments } from "../model/schema.js";
import { COOKIE_TO_END, findCookie, queryWith } from "./format.js";

/** React Native has a `window` and no page. */
export const hasPage = (): boolean => !!globalThis.document && !!globalThis.location;

/** A sandboxed frame may not touch cookies. */
export function readCookies(): string {
  try {
    return document.cookie;
  } catch {
    return "";
  }
}

/** Returns whether that changed the preview. */
export function writeCookie(cookie: string): boolean {
  const before = findCookie(readCookies());
  try {
    document.cookie = cookie;
  } catch {
    return false;
  }
  return findCookie(readCookies()) !== before;
}

/** This page's address, with these cohorts as its preview. */
export function linkTo(cohorts: Assignments): string {
  const address = new URL(location.href);
  address.search = queryWith(address.search, cohorts);
  return address.href;
}

/** Loads the page again with this preview, or with none. Only that changes what the app and its server have decided. */
export function reloadWith(cohorts: Assignments): void {
  if (Object.keys(cohorts).length === 0) writeCookie(COOKIE_TO_END);
  // Going to the same address would only scroll, if it has a fragment.
  history.replaceState(history.state, "", linkTo(cohorts));
  location.reload();
}
