import { MAX_BODY_BYTES, readBytes } from "./http/body.js";
import { CORS_HEADERS, preflight, PUBLIC_ROUTES } from "./http/cors.js";
import { MAX_HELD_BYTES, StoppedUpload } from "./http/uploads.js";
import { Refusal } from "./model/errors.js";

export interface RelayOptions {
  /** The server's address, as the client's `url` would give it. */
  upstream: string;
  /** How long to wait for it, in milliseconds. Default 8,000, which is under the client's own limit. */
  timeout?: number | undefined;
}

// Only these pass, so that no cookie or token of the relay's own site reaches the upstream, or the reverse.
const REQUEST_HEADERS = ["content-type", "content-encoding", "if-none-match", "user-agent"];
const REPLY_HEADERS = ["content-type", "etag", "cache-control", "retry-after"];

const pick = (headers: Headers, names: readonly string[]): Record<string, string> =>
  Object.fromEntries([...headers].filter(([name]) => names.includes(name)));

const fail = (status: number, error: string, headers?: Record<string, string>): Response =>
  Response.json({ error }, { status, headers: { ...CORS_HEADERS, ...headers } });

/**
 * A handler for the client's `proxyUrl`, under any path. It forwards the two public routes to the
 * upstream and nothing else, and uses web standards only.
 *
 * @example
 * export default { fetch: createRelay({ upstream: "https://expt.example.com" }) };
 */
export function createRelay({
  upstream,
  timeout = 8000,
}: RelayOptions): (request: Request) => Promise<Response> {
  if (!/^https?:\/\//i.test(upstream) || !URL.canParse(upstream)) {
    throw new TypeError(`The upstream must be an http or https URL, not ${JSON.stringify(upstream)}.`);
  }

  /** The size of the bodies that wait for the upstream's answer. */
  let forwardedBytes = 0;

  return async (request) => {
    const asked = new URL(request.url);
    const [path, method] =
      Object.entries(PUBLIC_ROUTES).find(([route]) => asked.pathname.endsWith(route)) ?? [];
    if (!path || !method) return fail(404, "The relay forwards only /v1/settings and /v1/events.");
    if (request.method === "OPTIONS") return preflight(request, method);
    if (request.method !== method) return fail(405, `The relay forwards only ${method} ${path}.`);

    const target = new URL(upstream);
    target.pathname = target.pathname.replace(/\/+$/, "") + path;
    target.searchParams.set("key", asked.searchParams.get("key") ?? "");
    let size = 0;
    try {
      const body = method === "POST" ? await readBytes(request, MAX_BODY_BYTES) : undefined;
      size = body?.byteLength ?? 0;
      forwardedBytes += size;
      if (size > 0 && forwardedBytes > MAX_HELD_BYTES)
        return fail(429, "The upstream is behind. Send these again.");
      const headers = pick(request.headers, REQUEST_HEADERS);
      const reply = await fetch(target, {
        method,
        headers,
        body,
        redirect: "manual",
        signal: AbortSignal.timeout(timeout),
      });
      const { status } = reply;
      const content = await reply.arrayBuffer();
      if (status >= 300 && status < 400 && status !== 304)
        return fail(502, "The upstream answered with a redirect.");
      return new Response(content.byteLength > 0 ? content : null, {
        status,
        headers: { ...pick(reply.headers, REPLY_HEADERS), ...CORS_HEADERS },
      });
    } catch (error) {
      if (error instanceof StoppedUpload) return fail(error.status, error.message, { connection: "close" });
      if (error instanceof Refusal) return fail(error.status, error.message);
      const isTimeout = (error as Error).name === "TimeoutError";
      return isTimeout
        ? fail(504, "The upstream did not answer in time.")
        : fail(502, "The upstream cannot be reached.");
    } finally {
      forwardedBytes -= size;
    }
  };
}
