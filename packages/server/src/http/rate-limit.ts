import { getConnInfo } from "@hono/node-server/conninfo";
import type { MiddlewareHandler } from "hono";
import { Refusal } from "../model/errors.js";

export const DEFAULT_RATE_LIMIT = 1000;

/** Allows each address so many requests a second. Addresses are held for that second only. */
export function rateLimit(perSecond: number, proxies: number): MiddlewareHandler {
  const counts = new Map<string | undefined, number>();
  let windowStart = -Infinity;

  return (context, next) => {
    if (performance.now() - windowStart >= 1000) {
      counts.clear();
      windowStart = performance.now();
    }
    // Each proxy adds the address that it saw. A caller can write the entries before theirs.
    const forwarded =
      proxies > 0 ? context.req.header("x-forwarded-for")?.split(",").slice(-proxies)[0]!.trim() : undefined;
    const address = forwarded ?? getConnInfo(context).remote.address;
    const count = (counts.get(address) ?? 0) + 1;
    counts.set(address, count);
    if (count > perSecond) throw new Refusal(429, `At most ${perSecond} requests a second.`);
    return next();
  };
}
