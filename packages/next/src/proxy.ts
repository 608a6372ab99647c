import { refusesConsent } from "@expt/runtime/internal";
import { type NextFetchEvent, type NextRequest, NextResponse } from "next/server.js";
import { type CookiePlan, planCookies, planRemoval } from "./proxy/cookie-plan.js";
import { respond } from "./proxy/respond.js";
import { NO_ID_HEADER, QUERY_HEADER, REFUSED, UNSEEN_HEADER } from "./request.js";
import { ID_COOKIE, withVisitor } from "./visitor-cookies.js";
import { warnOnce } from "./warn-once.js";

/** How much of a body Next.js passes on behind a proxy, unless it is configured otherwise. */
const BUFFERED_BYTES = 10 * 1024 * 1024;

type ProxyResult = Response | null | undefined | void;

export interface ProxyOptions {
  /** Whether this visitor may have the cookie and be counted. Default: everybody may. */
  consent?: ((request: NextRequest) => boolean | Promise<boolean>) | undefined;
  /** Shares the cookie with subdomains, as in `"example.com"`. */
  domain?: string | undefined;
  /** Another proxy, such as next-intl's. It sees the visitor's cookie, and all that it answers is kept. */
  wrap?: ((request: NextRequest, event: NextFetchEvent) => ProxyResult | Promise<ProxyResult>) | undefined;
}

function checkOptions({ consent, domain, wrap }: ProxyOptions): void {
  for (const [name, value] of Object.entries({ consent, wrap }))
    if (value && typeof value !== "function")
      throw new Error(`[expt] The option ${name} of createProxy must be a function`);
  if (domain && !/^[\w.-]+$/.test(domain))
    throw new Error(`[expt] The option domain of createProxy must be like "example.com", not "${domain}"`);
}

function warnOfCutUpload({ headers }: NextRequest): void {
  if (Number(headers.get("content-length")) > BUFFERED_BYTES)
    warnOnce(
      "A request of over 10 MB has passed the proxy, where Next.js cuts bodies off at that size by default. " +
        'Give the proxy the matcher in docs/next.md, "Set-up", or raise the limit',
    );
}

function showVisitor(headers: Headers, plan: CookiePlan): void {
  const cookie = withVisitor(headers.get("cookie"), plan);
  if (cookie) headers.set("cookie", cookie);
  else headers.delete("cookie");
}

function showQuery(headers: Headers, { nextUrl }: NextRequest): void {
  const ours = [...nextUrl.searchParams].filter(([key]) => key.startsWith("expt"));
  if (ours.length > 0) headers.set(QUERY_HEADER, String(new URLSearchParams(ours)));
  else headers.delete(QUERY_HEADER);
}

/** Lets other code in the proxy read the id from the request. */
function updateRequest({ cookies, headers }: NextRequest, plan: CookiePlan): void {
  const sent = headers.get("cookie");
  if (plan.id) cookies.set(ID_COOKIE, plan.id);
  else cookies.delete(ID_COOKIE);
  // Those calls encode the app's cookies anew, and drop any that share a name.
  headers.set("cookie", sent ?? "");
  showVisitor(headers, plan);
}

/** Next.js hides its prefetch headers from a proxy, and `next-url` from all that follows. */
const isUnseen = ({ headers, method }: NextRequest): boolean =>
  method === "HEAD" || (headers.has("next-url") && !headers.has("next-action"));

/**
 * Gives each visitor an id in a cookie, which the same request can already read. In a proxy of your own, call the
 * function with the request and your response, and return what it gives.
 *
 * @example
 * export default createProxy({ consent: ({ cookies }) => cookies.get("consent")?.value === "yes" });
 * @example
 * export default createProxy({ wrap: createMiddleware(routing) });
 */
export function createProxy(
  options: ProxyOptions = {},
): (request: NextRequest, eventOrResponse?: NextFetchEvent | ProxyResult) => Promise<NextResponse> {
  checkOptions(options);
  const { consent, domain, wrap } = options;

  return async (request, eventOrResponse) => {
    const given = eventOrResponse instanceof Response ? eventOrResponse : undefined;
    if (given && wrap) throw new Error("[expt] A proxy with the option wrap cannot also be given a response");
    warnOfCutUpload(request);
    const isRefused = !!consent && refusesConsent(await consent(request));
    const plan = (isRefused ? planRemoval : planCookies)(request, domain);
    updateRequest(request, plan);

    const response = given ?? (await wrap?.(request, eventOrResponse as NextFetchEvent));
    return respond(request, response ?? NextResponse.next(), {
      setCookies: plan.setCookies,
      editRequest(headers) {
        showVisitor(headers, plan);
        if (!plan.id) headers.set(NO_ID_HEADER, isRefused ? REFUSED : "1");
        if (isUnseen(request)) headers.set(UNSEEN_HEADER, "1");
        showQuery(headers, request);
      },
    });
  };
}
