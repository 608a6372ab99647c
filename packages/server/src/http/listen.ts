import { once } from "node:events";
import { createServer, type ServerOptions } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { messageOf } from "../model/errors.js";

export const DEFAULT_HOST = "127.0.0.1";
export const DEFAULT_PORT = 4400;
/** Longer than the 60 s after which most load balancers close an idle connection. */
export const DEFAULT_KEEP_ALIVE = 65;

export interface ListenOptions {
  /** Default 4400; 0 takes any free port. */
  port?: number | undefined;
  /** Default `127.0.0.1`. */
  host?: string | undefined;
  /** Seconds that an idle connection stays open. It must be longer than a load balancer in front keeps it. Default 65. */
  keepAlive?: number | undefined;
}

export interface Listening {
  url: string;
  /** Answers the requests under way, for at most 10 s, and stops. */
  close(): Promise<void>;
}

const GRACE = 10_000;

/** A load balancer may open a connection long before it needs it, and Node.js counts that time towards the first request. */
function timeoutsFor(keepAlive: number): ServerOptions {
  const atLeast = (seconds: number): number => keepAlive && Math.max(keepAlive, seconds) * 1000;
  return { keepAliveTimeout: keepAlive * 1000, headersTimeout: atLeast(60), requestTimeout: atLeast(300) };
}

export async function listen(
  handle: Parameters<typeof getRequestListener>[0],
  { port = DEFAULT_PORT, host = DEFAULT_HOST, keepAlive = DEFAULT_KEEP_ALIVE }: ListenOptions,
): Promise<Listening> {
  const server = createServer(
    timeoutsFor(keepAlive),
    getRequestListener(handle, { overrideGlobalObjects: false }),
  );
  await once(server.listen(port, host), "listening").catch((error: unknown) => {
    throw new Error(`Cannot listen on ${host}:${port}: ${messageOf(error)}.`, { cause: error });
  });
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    async close() {
      const sweep = setInterval(() => server.closeIdleConnections(), 20);
      const deadline = setTimeout(() => server.closeAllConnections(), GRACE);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}
