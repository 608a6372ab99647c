import { createHash } from "node:crypto";
import Bowser from "bowser";
import { createIsBotFromList, isbot, list } from "isbot";
import type { Traits } from "../model/events.js";

const LONGEST = 512;
const MAX_CACHED = 5000;
const cache = new Map<string, Traits>();

/** Only names from the parser's own lists are kept: its fallback would copy a piece of the user agent. */
const BROWSERS = new Set(Object.values(Bowser.BROWSER_MAP));

/** The list takes most that is no browser for a robot. An app names its phone's system, or what it makes requests with. */
const NATIVE_APP =
  /^(?!Mozilla\/).*\b(okhttp|Dalvik|Dart|CFNetwork|Alamofire|ktor|UnityPlayer|GodotEngine|Android|iOS|iPhone|iPad)\b/i;
/** A crawler may be built on the same. Cubot makes phones. */
const CONFESSION = /(?<!cu)bot\b|crawl|spider|preview/i;

/** Other apps give only their own name and version, as in "Shop/3.1" or "com.example.shop/3.1 (412)". */
const NAME_AND_VERSION = /^(?!Mozilla\/)[^/(]+[/ ]v?\d/i;
const MADE_UP_APPS = ["Shop/3", "Shop/3.1", "Shop/3.1 (412)", "Shop/1.0; 412", `${"Shop".repeat(15)}/3.1`];
/** The list without the rules that go by shape alone, and with the commonest tools that only those caught. */
const isKnownByName = createIsBotFromList([
  ...list.filter((rule) => !MADE_UP_APPS.some((app) => new RegExp(rule, "i").test(app))),
  "^(axios|faraday|insomnia|k6|kube-probe|scrapy|undici|zgrab)\\b",
]);

function isRobot(text: string): boolean {
  if (!isbot(text)) return false;
  if (CONFESSION.test(text)) return true;
  return !NATIVE_APP.test(text) && (!NAME_AND_VERSION.test(text) || isKnownByName(text));
}

/** Reduces a user agent to browser, system and device. */
export function traitsOf(userAgent: string): Traits {
  const text = userAgent.slice(0, LONGEST);
  let traits = cache.get(text);
  if (!traits) {
    const { browser, os, platform } = Bowser.parse(text);
    traits = {
      browser: BROWSERS.has(browser.name!) ? browser.name : "Other",
      system: os.name,
      device: isRobot(text) ? "bot" : platform.type,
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
