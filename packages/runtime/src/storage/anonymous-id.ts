import { RACE_WINDOW } from "../support/limits.js";

// Tabs that open together each find `localStorage` empty, since it hears of another tab's write only later.
// Cookies are kept in one place and listed oldest first. So each tab offers its new id as the name of a cookie
// that lasts a few seconds, and all take the oldest offer.

/** The id that all tabs take which need one at this moment. Where cookies are blocked, it is the one offered. */
export function agreeOnId(key: string, offered: string): string {
  const prefix = `${encodeURIComponent(key)}.new_id.`;
  document.cookie = `${prefix}${offered}=1;path=/;samesite=strict;max-age=${RACE_WINDOW / 1000}`;
  return document.cookie.split(prefix)[1]?.split("=")[0] ?? offered;
}
