import type { Host } from "../host/host.js";
import { isWorkerd } from "../host/per-request.js";
import type { Rules } from "../support/check-options.js";
import { MAX_RETRY_AFTER } from "../support/limits.js";
import { absolute, isAddress, under } from "./addresses.js";

export interface NetworkOptions {
  /** The server that gives settings and takes events. */
  url?: string | undefined;
  /** The server's public key. Required with `url`. */
  sdkKey?: string | undefined;
  /** Replaces the origin of every request, and keeps its own path as a prefix. */
  proxyUrl?: string | undefined;
  /** Added to every request. */
  headers?: Record<string, string> | undefined;
  /** Default: the global `fetch`. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

export const NETWORK_RULES: Rules<NetworkOptions> = {
  url: isAddress,
  sdkKey: "string",
  proxyUrl: isAddress,
  // `Headers` throws on a name or value that HTTP does not allow.
  headers: (value) => typeof value === "object" && (!globalThis.Headers || new Headers({ ...value })),
  fetch: "function",
};

/** One address that a part talks to. */
export interface Endpoint {
  /** Gives the response and its body. Rejects, with text that is fit to log, on a network error, or if the whole reply has not arrived in time. */
  request(init: RequestInit): Promise<[Response, string]>;
  /** Aborts the requests that are under way. */
  close(): void;
}

/** A browser must ask again before it uses its cache, and Next.js must keep none. Older Workers refuse the option. */
function cacheMode(): RequestCache | undefined {
  if (globalThis.window) return "no-cache";
  return isWorkerd() && !("cache" in Request.prototype) ? undefined : "no-store";
}

/** An address may hold a password, and `fetch` then quotes it in its error. */
const withoutPassword = (text: unknown): string => String(text).replace(/\/\/[^/]*@/g, "//");

export function openEndpoint(
  address: string,
  { proxyUrl, headers, fetch: customFetch }: NetworkOptions,
  host: Host,
): Endpoint {
  const target = proxyUrl ? under(proxyUrl, absolute(address)) : absolute(address);
  const underWay = new Set<AbortController>();

  async function exchange(init: RequestInit, { signal }: AbortController): Promise<[Response, string]> {
    host.log("request", `${init.method} ${withoutPassword(target)}`);
    const response = await (customFetch ?? fetch)(target, {
      ...init,
      signal,
      cache: cacheMode(),
      headers: { ...headers, ...init.headers },
      // A redirect could lead away from the proxy, or turn a POST into a GET that seems to succeed.
      redirect: proxyUrl || init.body ? "manual" : "follow",
    });
    return [response, await response.text()];
  }

  return {
    async request(init) {
      const controller = new AbortController();
      host.abortOnClose(controller, underWay);
      try {
        // A first `fetch` is slow to start, so its time is counted from after that.
        return await host.limitRequest(exchange(init, controller), !!init.body);
      } catch (error) {
        controller.abort();
        throw withoutPassword(error);
      } finally {
        underWay.delete(controller);
      }
    },
    close: () => underWay.forEach((controller) => controller.abort()),
  };
}

/** The wait that a reply asks for, in milliseconds: `Retry-After` is whole seconds or a date. */
export function retryAfter({ headers }: Response): number {
  const text = headers.get("retry-after") ?? "";
  return Math.min(
    (/^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now()) || 0,
    MAX_RETRY_AFTER,
  );
}
