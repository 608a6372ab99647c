import { refusesConsent } from "@expt/runtime/internal";
import { type NextRequest, NextResponse } from "next/server.js";
import { COOKIE, idIn, NO_ID_HEADER, UNSEEN_HEADER } from "./request.js";

const YEAR = 365 * 24 * 60 * 60;

export interface ProxyOptions {
  /** Whether this visitor may have the cookie and be counted. Default: everybody may. */
  consent?: ((request: NextRequest) => boolean | Promise<boolean>) | undefined;
  /** Shares the cookie with subdomains, as in `"example.com"`. */
  domain?: string | undefined;
}

/**
 * Only a page or its data starts a visitor. A POST from another site comes without the cookie, and a new one would
 * replace it; a browser that refuses cookies would be a new user in every report.
 */
const mayStartVisitor = ({ method, headers, nextUrl }: NextRequest): boolean =>
  (method === "GET" || method === "HEAD") &&
  !nextUrl.pathname.startsWith("/_next/") &&
  ["document", "iframe", "empty"].includes(headers.get("sec-fetch-dest") ?? "document");

function passOn(request: NextRequest, id: string | undefined): NextResponse {
  const headers = new Headers(request.headers);
  if (!id) headers.set(NO_ID_HEADER, "1");
  // Next.js hides its prefetch headers from a proxy, and this one from all that follows.
  const isRouters = headers.has("next-url") && !headers.has("next-action");
  if (isRouters || request.method === "HEAD") headers.set(UNSEEN_HEADER, "1");
  return NextResponse.next({ request: { headers } });
}

/**
 * Gives each visitor an id in a cookie, which the same request can already read.
 *
 * @example
 * export default createProxy({ consent: ({ cookies }) => cookies.get("consent")?.value === "yes" });
 */
export function createProxy({ consent, domain }: ProxyOptions = {}): (
  request: NextRequest,
) => Promise<NextResponse> {
  /** Without an id, it removes the cookie. */
  function setCookie(request: NextRequest, id: string | undefined): NextResponse {
    if (id) request.cookies.set(COOKIE, id);
    else request.cookies.delete(COOKIE);
    const response = passOn(request, id);
    response.cookies.set(COOKIE, id ?? "", {
      domain,
      maxAge: id ? YEAR : 0,
      httpOnly: true,
      sameSite: "lax",
      secure: request.nextUrl.protocol === "https:",
    });
    // A shared cache that kept this answer would give everybody one id.
    response.headers.set("cache-control", "private, no-store");
    return response;
  }

  return async (request) => {
    const cookie = request.cookies.get(COOKIE);
    if (consent && refusesConsent(await consent(request)))
      return (cookie ? setCookie : passOn)(request, undefined);
    if (idIn(cookie)) return passOn(request, cookie?.value);
    return mayStartVisitor(request) ? setCookie(request, crypto.randomUUID()) : passOn(request, undefined);
  };
}
