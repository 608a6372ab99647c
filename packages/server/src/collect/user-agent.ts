import Bowser from "bowser";
import type { Traits } from "../database/driver.js";

const LONGEST = 512;
const MAX_CACHED = 5000;
const cache = new Map<string, Traits>();

/** Only names from the parser's own lists are kept: its fallback would copy a piece of the user agent. */
const BROWSERS = new Set(Object.values(Bowser.BROWSER_MAP));

/** Reduces a user agent to browser, system and device. */
export function traitsOf(userAgent: string): Traits {
  const text = userAgent.slice(0, LONGEST);
  let traits = cache.get(text);
  if (!traits) {
    const { browser, os, platform } = Bowser.parse(text);
    traits = {
      browser: BROWSERS.has(browser.name!) ? browser.name : "Other",
      system: os.name,
      device: platform.type,
    };
    if (cache.size >= MAX_CACHED) cache.clear();
    cache.set(text, traits);
  }
  return traits;
}
