// Decides who a request's visitor is, and which cookies the answer must set or remove.
import type { NextRequest } from "next/server.js";
import { CANDIDATE_PREFIX, DOMAIN_COOKIE, ID_COOKIE, readVisitorCookies } from "../visitor-cookies.js";
import { CLAIM_SECONDS, labelOf } from "../wire.js";

const YEAR = 365 * 24 * 60 * 60;

/** The candidates take turns with so many names, so that a browser never collects more cookies than that. */
const CANDIDATE_NAMES = 16;
let lastCandidate = Math.floor(Math.random() * CANDIDATE_NAMES);

export interface CookiePlan {
  id: string | undefined;
  isCandidate: boolean;
  /** Set-Cookie headers, in the order in which the browser must apply them. */
  setCookies: string[];
}

interface Scope {
  domain?: string | undefined;
  isSecure: boolean;
  /** Inside another site's iframe, browsers accept only a cookie that they may keep apart for that site. */
  isPartitioned?: boolean;
}

function cookieLine(name: string, value: string, seconds: number, scope: Scope): string {
  const { domain, isSecure, isPartitioned } = scope;
  return [
    `${name}=${value}`,
    "Path=/",
    // Next.js drops `Max-Age=0` when the app sets a cookie of its own on the response.
    `Expires=${new Date(seconds && Date.now() + seconds * 1000).toUTCString()}`,
    `Max-Age=${seconds}`,
    domain && `Domain=${domain}`,
    (isSecure || isPartitioned) && "Secure",
    "HttpOnly",
    isPartitioned ? "SameSite=none; Partitioned" : "SameSite=lax",
  ]
    .filter(Boolean)
    .join("; ");
}

const removal = (name: string, scope: Scope): string => cookieLine(name, "", 0, scope);
const sharedAs = (id: string, domain: string): string => `${labelOf(id)}.${domain}`;

function idCookies(id: string, scope: Scope): string[] {
  const lines = [cookieLine(ID_COOKIE, id, YEAR, scope)];
  if (scope.domain) lines.push(cookieLine(DOMAIN_COOKIE, sharedAs(id, scope.domain), YEAR, scope));
  return lines;
}

/**
 * Only a page or its data sets the id. A POST from another site comes without the cookie, and a new one would
 * replace it; a browser that refuses cookies would be a new user in every report.
 */
const maySetId = ({ method, headers, nextUrl }: NextRequest): boolean =>
  (method === "GET" || method === "HEAD") &&
  !nextUrl.pathname.startsWith("/_next/") &&
  ["document", "iframe", "empty"].includes(headers.get("sec-fetch-dest") ?? "document");

const isEmbedded = ({ headers }: NextRequest): boolean =>
  headers.get("sec-fetch-dest") === "iframe" && headers.get("sec-fetch-site") === "cross-site";

function isHostWithin(domain: string, { headers, nextUrl }: NextRequest): boolean {
  const host = headers.get("x-forwarded-host") ?? headers.get("host") ?? nextUrl.host;
  return `.${host.split(/[,:]/)[0]}`.endsWith(`.${domain.replace(/^\./, "")}`);
}

export function planCookies(request: NextRequest, domain: string | undefined): CookiePlan {
  const sent = readVisitorCookies(request.headers.get("cookie"));
  const hostOnly: Scope = { isSecure: request.nextUrl.protocol === "https:" };
  const scope: Scope = { ...hostOnly, domain, isPartitioned: isEmbedded(request) };
  const { id, isCandidate, sentIds } = sent;
  if (!maySetId(request)) return { id, isCandidate, setCookies: [] };

  if (!id) {
    const newId = crypto.randomUUID();
    if (scope.isPartitioned) return { id: newId, isCandidate: false, setCookies: idCookies(newId, scope) };
    lastCandidate = (lastCandidate + 1) % CANDIDATE_NAMES;
    const setCookies = [
      ...idCookies(newId, scope),
      // A claim that has outlived its id would bring that id back.
      ...sent.temporaryNames.map((name) => removal(name, hostOnly)),
      cookieLine(CANDIDATE_PREFIX + lastCandidate, newId, CLAIM_SECONDS, hostOnly),
    ];
    return { id: newId, isCandidate: true, setCookies };
  }

  const isSettled = sentIds.every((one) => one === id) && (!domain || sent.sharedAs === sharedAs(id, domain));
  if (isSettled) return { id, isCandidate, setCookies: [] };
  // On a host outside the domain, such as a preview's, the browser refuses the domain's cookie and needs the host's.
  const movesToDomain = !!domain && (sentIds.length > 1 || isHostWithin(domain, request));
  // The removal comes first, because on the domain's own host some browsers take the two cookies for one.
  const removals = movesToDomain ? [removal(ID_COOKIE, hostOnly)] : [];
  return { id, isCandidate, setCookies: [...removals, ...idCookies(id, scope)] };
}

/** For a visitor without consent. A request does not show the scope of its cookies, so they are removed in each. */
export function planRemoval(request: NextRequest, domain: string | undefined): CookiePlan {
  const sent = readVisitorCookies(request.headers.get("cookie"));
  const hostOnly: Scope = { isSecure: request.nextUrl.protocol === "https:" };
  const plain = domain ? [hostOnly, { ...hostOnly, domain }] : [hostOnly];
  const scopes = [...plain.map((scope) => ({ ...scope, isPartitioned: true })), ...plain];
  const everywhere = (name: string): string[] => scopes.map((scope) => removal(name, scope));
  const setCookies = [
    ...(sent.hasIdCookie ? everywhere(ID_COOKIE) : []),
    ...(domain && sent.sharedAs !== undefined ? everywhere(DOMAIN_COOKIE) : []),
    ...sent.temporaryNames.map((name) => removal(name, hostOnly)),
  ];
  return { id: undefined, isCandidate: false, setCookies };
}
