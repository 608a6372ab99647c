import { MAX_REPORTS, type Receipt, type Report } from "../wire.js";
import { claim } from "./claim.js";
import { passOnUnanswered, whileUnanswered } from "./unanswered.js";

const RETRY_DELAYS = [500, 2000, 8000];

let wasShown = false;
let hasReported = false;

/** A page that the browser prerenders, or opens in a background tab, runs its effects unseen. */
function whenShown(run: () => void): void {
  wasShown ||= document.visibilityState === "visible";
  if (wasShown) queueMicrotask(run);
  else document.addEventListener("visibilitychange", () => whenShown(run), { once: true });
}

/** A report may have waited for its tab to be shown, or for another try. */
const asSentNow = (report: Report): Report =>
  "sentAt" in report ? { ...report, sentAt: Date.now() } : report;

async function post(route: string, reports: Report[], attempt = 0): Promise<Receipt | undefined> {
  const body = JSON.stringify(reports.map(asSentNow));
  const reply = await fetch(route, { method: "POST", body, keepalive: true }).catch(() => undefined);
  const receipt = reply?.ok && ((await reply.json().catch(() => undefined)) as Receipt | undefined);
  if (receipt) return receipt;

  const delay = RETRY_DELAYS[attempt];
  if (delay !== undefined && (!reply || reply.status >= 500 || reply.status === 429)) {
    await new Promise((resolve) => setTimeout(resolve, delay));
    return post(route, reports, attempt + 1);
  }
  const cause = reply ? `answered ${reply.status}. Does it export the POST of createExperiments?` : "failed";
  console.error(`[expt] events-dropped: ${reports.length} events are lost, since POST ${route} ${cause}`);
  return undefined;
}

export interface Channel {
  route: string;
  visitor: string;
  candidate: string | undefined;
  onStale: () => void;
}

// Shared by all providers, since a layout's and its page's report the same things.
const sent = new Set<string>();
const waiting = new Map<string, Report[]>();

function deliver({ route, candidate, onStale }: Channel, reports: Report[]): void {
  // The route goes by the claim, so that must be made before the first report leaves. Later ones do not renew it.
  if (candidate && !hasReported) claim(candidate);
  hasReported = true;
  if (reports.some(({ type }) => type === "goal")) passOnUnanswered();
  const answer = post(route, reports).then((receipt) => receipt?.isStale && onStale());
  void whileUnanswered(reports, answer);
}

/** Sends each report once, with the others of its commit and without delay: a click may be the page's last moment. */
export function send(channel: Channel, report: Report): void {
  const { route, visitor } = channel;
  const key = JSON.stringify([visitor, report]);
  if (sent.has(key)) return;
  sent.add(key);
  if (waiting.get(route)?.push(report)) return;

  const batch = [report];
  waiting.set(route, batch);
  whenShown(() => {
    waiting.delete(route);
    while (batch.length > 0) deliver(channel, batch.splice(0, MAX_REPORTS));
  });
}
