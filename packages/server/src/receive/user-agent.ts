import { createHash } from "node:crypto";
import { agentClassifier } from "@expt/runtime/internal";
import Bowser from "bowser";
import * as isbot from "isbot";
import type { Traits } from "../model/events.js";

const LONGEST = 512;
const MAX_CACHED = 5000;
const cache = new Map<string, Traits>();

/** Only names from the parser's own lists are kept: its fallback would copy a piece of the user agent. */
const BROWSERS = new Set(Object.values(Bowser.BROWSER_MAP));

const kindOf = agentClassifier(isbot);

/** Reduces a user agent to browser, system and device. */
export function traitsOf(userAgent: string): Traits {
  const text = userAgent.slice(0, LONGEST);
  let traits = cache.get(text);
  if (!traits) {
    const { browser, os, platform } = Bowser.parse(text);
    traits = {
      browser: BROWSERS.has(browser.name!) ? browser.name : "Other",
      system: os.name,
      device: kindOf(text) === "person" ? platform.type : "bot",
    };
    if (cache.size >= MAX_CACHED) cache.clear();
    cache.set(text, traits);
  }
  return traits;
}

/** The traits of the browser that sent a batch. A headless one that runs the app itself is taken for the team's own test. */
export const traitsOfSender = (userAgent: string | undefined): Traits | undefined =>
  userAgent?.startsWith("Mozilla/") ? traitsOf(userAgent.replace("HeadlessChrome", "Chrome")) : undefined;

/** 15 bits that tell two programs apart, and say nothing of either. */
export const senderOf = (userAgent = ""): number =>
  createHash("sha256").update(userAgent).digest().readUInt16BE() >> 1;
