import type { Log } from "../support/log.js";
import { within } from "../support/timers.js";

export interface NetworkOptions {
  /** The server that gives settings and takes events. Without it or `settingsUrl`, there is no network. */
  url?: string | undefined;
  /** The server's public key. Required with `url`. */
  sdkKey?: string | undefined;
  /** A static file to take the settings from instead; `false` keeps the built-in ones. */
  settingsUrl?: string | false | undefined;
  /** Replaces the origin of every request, and keeps its own path as a prefix. */
  proxyUrl?: string | undefined;
  /** Added to every request. */
  headers?: Record<string, string> | undefined;
  /** Default: the global `fetch`. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

/** The response, and its body. */
type Reply = [Response, string];

/** Rejects on a network error, or if the whole reply has not arrived in time. */
export type Send = (address: string, init: RequestInit, abort?: AbortController) => Promise<Reply>;

/** Relative addresses work in browsers. */
export const parseUrl = (text: string): URL => new URL(text, globalThis.location?.href);

function under(base: string, path: string, query: URLSearchParams): string {
  const url = parseUrl(base);
  url.pathname = url.pathname.replace(/\/+$/, "") + path;
  query.forEach((value, name) => url.searchParams.set(name, value));
  return url.href;
}

export function addressesOf({ url, sdkKey, settingsUrl }: NetworkOptions): {
  settings?: string;
  events?: string;
} {
  const route = (path: string): string | undefined =>
    url && under(url, path, new URLSearchParams({ key: sdkKey! }));
  return {
    settings: settingsUrl === false ? undefined : (settingsUrl ?? route("/v1/settings")),
    events: route("/v1/events"),
  };
}

export function createSend(
  { proxyUrl, headers, fetch: customFetch }: NetworkOptions,
  timeout: number,
  log: Log,
): Send {
  async function exchange(address: string, init: RequestInit): Promise<Reply> {
    const url = parseUrl(address);
    const target = proxyUrl ? under(proxyUrl, url.pathname, url.searchParams) : url.href;
    log("request", `${init.method} ${target}`);
    const response = await (customFetch ?? fetch)(target, {
      ...init,
      headers: { ...headers, ...init.headers },
      // A redirect could lead away from the proxy, or turn a POST into a GET that seems to succeed.
      redirect: proxyUrl || init.body ? "manual" : "follow",
    });
    return [response, await response.text()];
  }

  return (address, init, abort = new AbortController()) =>
    within(timeout, exchange(address, { ...init, signal: abort.signal }), true).catch((error: unknown) => {
      abort.abort();
      throw error;
    });
}

/** The wait that a reply asks for, in milliseconds: `Retry-After` is whole seconds or a date. */
export function retryAfter({ headers }: Response): number {
  const text = headers.get("retry-after") ?? "";
  return (/^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now()) || 0;
}
