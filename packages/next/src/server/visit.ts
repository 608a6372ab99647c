import type { Client, User } from "@expt/runtime";
import { agentClassifier, BUCKETS, digester, refusesConsent } from "@expt/runtime/internal";
import * as isbot from "isbot";
import { cookies, headers } from "next/headers.js";
import type { Previews } from "../previews/read-request.js";
import { isUpload, NO_ID_HEADER, REFUSED, UNSEEN_HEADER } from "../request.js";
import { ID_COOKIE, isId, readVisitorCookies, type VisitorCookies } from "../visitor-cookies.js";
import { labelOf } from "../wire.js";
import type { ExperimentsOptions, Visitor } from "./types.js";
import { warnOnce } from "../warn-once.js";

/** What the option `preview` says of a request that it applies to. */
export type AppliedPreview = NonNullable<Awaited<ReturnType<Previews["~read"]>>>;

export interface Visit extends Omit<Visitor, "consent"> {
  /** The visitor has consented, and is no crawler. */
  isCounted: boolean;
  userAgent: string | undefined;
  /** The cookie's id, if the app has given another. */
  previousId: string | undefined;
  /** Tells the browser that the visitor or their account has changed, without showing scripts the id. */
  tag: string;
  /** The label of the cookie's id, while that id is new. */
  candidate: string | undefined;
  /** The request has no id, though the visitor has not refused consent. */
  lacksCookie: boolean;
  /** The notice of a preview, or the panel. */
  overlay?: AppliedPreview["overlay"];
}

const kindOf = agentClassifier(isbot);

export const isUnseen = (request: Pick<Headers, "get" | "has">): boolean =>
  request.has(UNSEEN_HEADER) ||
  ["sec-purpose", "purpose", "x-purpose", "x-moz"].some((name) =>
    /prefetch|prerender|preview/.test(request.get(name) ?? ""),
  );

/** Follows the proxy's rule, for requests that its matcher leaves out, unless the app has changed the cookie itself. */
async function readCookieId(): Promise<Pick<VisitorCookies, "id" | "isCandidate">> {
  const current = (await cookies()).get(ID_COOKIE)?.value;
  const header = (await headers()).get("cookie");
  if (current && header?.includes(`${ID_COOKIE}=${current}`)) return readVisitorCookies(header);
  return { id: current && isId(current) ? current : undefined, isCandidate: false };
}

export async function readVisit(describe: ExperimentsOptions["visitor"], isStatic: boolean): Promise<Visit> {
  const { id: cookieId, isCandidate } = await readCookieId();
  const request = await headers();
  // As on the expt server, a headless browser is taken for the team's own test.
  const userAgent = request.get("user-agent")?.slice(0, 512).replace("HeadlessChrome", "Chrome");
  const { consent, ...visitor } = (await describe?.()) ?? {};
  const stray = Object.keys(visitor).find((key) => key !== "attributes" && key !== "overrides");
  if (stray && !("id" in visitor)) warnOnce(`visitor gave "${stray}" and no "id". Going by the cookie`);
  const id = visitor.id ?? cookieId;
  const hasMissedProxy = !cookieId && !request.has(NO_ID_HEADER) && !isStatic && !isUpload(request);
  if (hasMissedProxy && (id === undefined || consent === undefined))
    warnOnce("A request has not passed createProxy, so it has no visitor. Counting nothing");
  const kind = userAgent ? kindOf(userAgent) : "program";
  const isPerson = kind === "person" || (kind === "program" && visitor.id != null);
  const hasConsent = consent === undefined ? cookieId !== undefined : !refusesConsent(consent);
  return {
    ...visitor,
    id,
    previousId: id === cookieId ? undefined : cookieId,
    // The expt server cannot know that a program has signed in, and would take its name for a crawler's.
    userAgent: kind === "program" ? undefined : userAgent,
    isCounted: hasConsent && id !== undefined && isPerson,
    tag: digester("visitor")([id, ...Object.values(visitor.attributes ?? {})].join("\n")),
    candidate: cookieId && isCandidate ? labelOf(cookieId) : undefined,
    lacksCookie: id === undefined && request.get(NO_ID_HEADER) !== REFUSED,
  };
}

/**
 * Tells the expt server that the cookie's visitor has signed in. That is true whether or not this request is ever seen,
 * and the user's next goal may come from a webhook, so it does not wait for a report.
 */
export async function sendLink(
  client: Pick<Client, "loadUser">,
  { id, previousId, isCounted }: Visit,
): Promise<void> {
  // With records given, the store is neither read nor written.
  if (isCounted && previousId) await client.loadUser(id!, undefined, { previousId, userStorageData: [] });
}

export function loadUser(client: Pick<Client, "loadUser" | "settings">, visit: Visit): Promise<User> {
  const { id, attributes, overrides, userAgent, previousId, isCounted } = visit;
  if (id == null) return loadNobody(client, visit);
  return client.loadUser(id, attributes, { overrides, userAgent, previousId, consent: isCounted });
}

/** Without an id a drawn cohort would change from page to page, so only what all get holds: a winner, or a full rollout. */
async function loadNobody(client: Pick<Client, "loadUser" | "settings">, visit: Visit): Promise<User> {
  const load = (overrides: Visit["overrides"]): Promise<User> =>
    client.loadUser("(nobody)", visit.attributes, { overrides, consent: false, userStorageData: [] });
  const isForAll = (name: string, buckets = 0): boolean => {
    const { group, vwo } = client.settings.experiments[name]!;
    return buckets === BUCKETS && !group && !vwo;
  };
  const drawn = Object.entries((await load(visit.overrides)).snapshot()).filter(
    ([name, decision]) =>
      decision?.reason === "bucketed" && !isForAll(name, decision.split?.[decision.cohort]),
  );
  return load({ ...visit.overrides, ...Object.fromEntries(drawn.map(([name]) => [name, null])) });
}
