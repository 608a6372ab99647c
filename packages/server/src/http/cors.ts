/** Lets any page read an answer of the two public routes, with the headers that the runtime needs. */
export const CORS_HEADERS = {
  "access-control-allow-origin": "*",
  "access-control-expose-headers": "etag, retry-after",
};

/** The method that each public route takes. */
export const PUBLIC_ROUTES = { "/v1/settings": "GET", "/v1/events": "POST" } as const;

/** Allows whichever headers the client's `headers` option adds. */
export const preflight = (request: Request, method: string): Response =>
  new Response(null, {
    status: 204,
    headers: {
      ...CORS_HEADERS,
      "access-control-allow-methods": method,
      "access-control-allow-headers": request.headers.get("access-control-request-headers") ?? "*",
      "access-control-max-age": "86400",
      vary: "access-control-request-headers",
    },
  });
