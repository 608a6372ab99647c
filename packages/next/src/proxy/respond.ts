// Adds expt's part to the response of another proxy, and keeps all of that proxy's part.
import { NextResponse } from "next/server.js";

// `NextResponse.next` and `rewrite` carry the request's new headers in these, and have no method that reads them back.
const FORWARDED_NAMES = "x-middleware-override-headers";
const FORWARDED_PREFIX = "x-middleware-request-";

const goesOnToApp = (headers: Headers): boolean =>
  headers.has("x-middleware-next") || headers.has("x-middleware-rewrite");

/** Takes the request headers that a response forwards out of it, if it has any. */
function takeForwarded(headers: Headers): Headers | undefined {
  const names = headers.get(FORWARDED_NAMES);
  if (names === null) return undefined;
  const forwarded = new Headers();
  for (const name of names.split(",").map((one) => FORWARDED_PREFIX + one.trim())) {
    const value = headers.get(name);
    if (value !== null) forwarded.set(name.slice(FORWARDED_PREFIX.length), value);
    headers.delete(name);
  }
  return forwarded;
}

interface Additions {
  setCookies: string[];
  /** Changes the headers that the app will get. */
  editRequest: (headers: Headers) => void;
}

/** Gives a copy of `response`, since the headers of a redirect or a fetched response cannot be changed. */
export function respond(request: Request, response: Response, additions: Additions): NextResponse {
  const { status, statusText, body } = response;
  const headers = new Headers(response.headers);
  if (goesOnToApp(headers)) {
    const forwarded = takeForwarded(headers) ?? new Headers(request.headers);
    additions.editRequest(forwarded);
    NextResponse.next({ request: { headers: forwarded } }).headers.forEach((value, name) => {
      if (name === FORWARDED_NAMES || name.startsWith(FORWARDED_PREFIX)) headers.set(name, value);
    });
  }
  // `response.cookies` holds one cookie for each name, and the id may need a line for each scope.
  // These lines come first, because with `cacheComponents` Next.js drops any that follow the other proxy's cookies.
  const lines = [...additions.setCookies, ...headers.getSetCookie()];
  headers.delete("set-cookie");
  for (const line of lines) headers.append("set-cookie", line);
  // A shared cache that kept this answer would give everybody one id.
  if (additions.setCookies.length > 0) headers.set("cache-control", "private, no-store");
  return new NextResponse(body, { status, statusText, headers });
}
