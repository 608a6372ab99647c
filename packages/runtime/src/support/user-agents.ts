// The one rule for who counts, which @expt/next and @expt/server share. No client of the runtime bundles it.

/**
 * A "person" uses a browser or an app, and counts. A "crawler", which includes monitors, never does. A "program", such
 * as curl, counts only where the app knows that it acts for a signed-in user.
 */
export type AgentKind = "person" | "program" | "crawler";

/** What the rule needs of the package isbot. The runtime has no dependency, so the caller hands it in. */
export interface BotList {
  isbot(userAgent: string): boolean;
  list: string[];
  createIsBotFromList(list: string[]): (userAgent: string) => boolean;
}

const BROWSER = /^Mozilla\//;
/** A crawler may be built on the same library as an app. Cubot makes phones. */
const NAMES_ITSELF_A_CRAWLER = /(?<!cu)bot\b|crawl|spider|preview/i;
/** isbot matches most clients that are not browsers. An app names its phone's system, or its HTTP library. */
const NATIVE_APP =
  /\b(okhttp|Dalvik|Dart|CFNetwork|Alamofire|ktor|UnityPlayer|GodotEngine|Android|iOS|iPhone|iPad)\b/i;

/** Many monitors give only a name and a version, as apps do, so isbot cannot tell them apart. */
const MONITOR = new RegExp(
  [
    "uptime|health.?check|heartbeat|pinger|synthetic|\\b(monit|monitor|monitoring|probe|cron|hc)\\b",
    "^(blackbox.exporter|checkly|cronitor|datadog|gatus|googlehc|icinga|munin|nagios|netdata|ohdear)\\b",
    "^(pingdom|prometheus|prtg|render|site24x7|statping|statuscake|telegraf|updown|zabbix)\\b",
  ].join("|"),
  "i",
);

/** Other apps give only their own name and version, as in "Shop/3.1" or "com.example.shop/3.1 (412)". */
const NAME_AND_VERSION = /^[^/(]+[/ ]v?\d/i;
const MADE_UP_APPS = ["Shop/3", "Shop/3.1", "Shop/3.1 (412)", "Shop/1.0; 412", `${"Shop".repeat(15)}/3.1`];
/** The commonest tools that isbot matches only by the shape of their name. */
const TOOLS = "^(axios|faraday|insomnia|k6|scrapy|undici|zgrab)\\b";

/** Gives the way to tell what is behind a user agent. */
export function agentClassifier({
  isbot,
  list,
  createIsBotFromList,
}: BotList): (userAgent: string) => AgentKind {
  const rulesByName = list.filter((rule) => !MADE_UP_APPS.some((app) => new RegExp(rule, "i").test(app)));
  const isKnownByName = createIsBotFromList([...rulesByName, TOOLS]);

  return (userAgent) => {
    const isListed = isbot(userAgent);
    if (BROWSER.test(userAgent)) return isListed ? "crawler" : "person";
    if (isListed && NAMES_ITSELF_A_CRAWLER.test(userAgent)) return "crawler";
    if (NATIVE_APP.test(userAgent)) return "person";
    if (MONITOR.test(userAgent)) return "crawler";
    return isListed && (!NAME_AND_VERSION.test(userAgent) || isKnownByName(userAgent)) ? "program" : "person";
  };
}
