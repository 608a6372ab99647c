import { need } from "../support/check-options.js";
import { isString } from "../support/values.js";

// Addresses are put together as text, since React Native's `URL` has no setters and adds a final slash.

const ORIGIN = /^https?:\/\/[^/?#]+/i;

/** Relative addresses work in browsers. */
export const absolute = (address: string): string =>
  ORIGIN.test(address) ? address.trim() : new URL(address, globalThis.location?.href).href;

/** The path and query of `target`, added to those of `base`. */
export function under(base: string, target: string): string {
  const [start, baseQuery] = absolute(base).split("#")[0]!.split("?");
  const rest = target.replace(ORIGIN, "").split("#")[0]!;
  return (
    start!.replace(/\/+$/, "") +
    (baseQuery ? rest.replace(/\?|$/, (mark) => `?${baseQuery}${mark && "&"}`) : rest)
  );
}

export function routeOf(
  { url, sdkKey }: { url?: string | undefined; sdkKey?: string | undefined },
  name: string,
): string {
  need(url && sdkKey, "url and sdkKey are both needed");
  return under(url!, `/v1/${name}?key=${encodeURIComponent(sdkKey!)}`);
}

export function isAddress(value: unknown): unknown {
  try {
    return isString(value) && value && ORIGIN.test(new URL(absolute(value)).href);
  } catch {
    return false;
  }
}
