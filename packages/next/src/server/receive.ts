import type { Settings, User } from "@expt/runtime";
import { isObject, own } from "@expt/runtime/internal";
import { warnOnce } from "../warn-once.js";
import { type GoalReport, MAX_BYTES, MAX_REPORTS, NO_COHORT, type Receipt, type Report } from "../wire.js";

/** No page can forge either header. Older browsers, and pages without HTTPS, send only `Origin`. */
function isSameOrigin({ headers }: Request): boolean {
  const site = headers.get("sec-fetch-site");
  if (site) return site === "same-origin";
  const host = headers.get("x-forwarded-host")?.split(",")[0]?.trim() ?? headers.get("host");
  return headers.get("origin")?.replace(/^https?:\/\//, "") === host;
}

/** Gives up on a long body without holding it. */
async function textOf({ body }: Request): Promise<string | undefined> {
  const reader = body?.getReader();
  const decoder = new TextDecoder();
  let text = "";
  for (let bytes = 0; bytes <= MAX_BYTES;) {
    const { value } = (await reader?.read()) ?? {};
    if (!value) return text;
    bytes += value.length;
    text += decoder.decode(value, { stream: true });
  }
  return undefined;
}

const isText = (value: unknown): boolean => typeof value === "string";

function isReport(value: unknown): value is Report {
  if (!isObject(value)) return false;
  const { type, experiment, cohort, goal, eventId = "", value: amount = 0, time = 0, sentAt = 0 } = value;
  if (type === "exposure") return isText(experiment) && isText(cohort);
  return (
    type === "goal" &&
    [goal, eventId].every(isText) &&
    (experiment === undefined || isText(experiment)) &&
    [amount, time, sentAt].every(Number.isFinite)
  );
}

function parse(text: string): Report[] | undefined {
  try {
    const list: unknown = JSON.parse(text);
    return Array.isArray(list) && list.length <= MAX_REPORTS && list.every(isReport) ? list : undefined;
  } catch {
    return undefined;
  }
}

/** The goal's time by this server's clock, since a browser's may be wrong by any amount. */
const timeOf = ({ time, sentAt }: GoalReport): number | undefined =>
  time === undefined || sentAt === undefined ? time : Date.now() - (sentAt - time);

/** Whether the report still fits the settings. Names are checked here, so that nobody can fill the log with them. */
function apply(report: Report, user: User, { experiments, goals }: Settings): boolean {
  if (report.type === "exposure") {
    const { experiment, cohort } = report;
    if (!own(experiments, experiment) || (user.preview(experiment).cohort ?? NO_COHORT) !== cohort)
      return false;
    user.activate(experiment);
    return true;
  }
  const { experiment, goal, value, eventId } = report;
  const options = { value, eventId, time: timeOf(report) };
  if (experiment === undefined && goals?.includes(goal)) {
    user.track(goal, options);
    return true;
  }
  const names = (experiment === undefined ? Object.keys(experiments) : [experiment]).filter((name) =>
    own(experiments, name)?.goals?.includes(goal),
  );
  for (const name of names) user.trackGoal(name, goal, options);
  return names.length > 0;
}

/** Activates what the page has shown, and whose report this request may have overtaken. */
export function catchUp(cookie: string | undefined, user: User, settings: Settings): void {
  for (const report of parse(cookie ?? "[]") ?? [])
    if (report.type === "exposure") apply(report, user, settings);
}

const refuse = (status: number, error: string): Response => Response.json({ error }, { status });

/** The browser says what it showed. Who the visitor is, and in which cohort, is decided here. */
export async function receive(
  request: Request,
  settings: Settings,
  loadUser: () => Promise<User | undefined>,
): Promise<Response> {
  if (!isSameOrigin(request)) return refuse(403, "Only this site's own pages may report");
  const text = await textOf(request);
  if (text === undefined) return refuse(413, `The body is over ${MAX_BYTES} bytes`);
  const reports = parse(text);
  if (!reports) return refuse(400, `The body must be a list of at most ${MAX_REPORTS} exposures and goals`);

  const user = await loadUser();
  if (!user) {
    warnOnce(
      "A report came without the cookie expt_id. Counting nothing for that visitor. Some browsers block cookies; " +
        "if nobody is counted, look for a CDN that strips them, or a wrong domain in createProxy",
    );
    // A refresh would draw yet another id, and change the page for nothing.
    return Response.json({ isStale: false } satisfies Receipt);
  }
  // A child's effects run before its parent's, but a goal counts only after its exposure.
  reports.sort((one, other) => Number(one.type === "goal") - Number(other.type === "goal"));
  const fits = reports.map((report) => apply(report, user, settings));
  return Response.json({ isStale: fits.includes(false) } satisfies Receipt);
}
