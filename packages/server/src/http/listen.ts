import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { messageOf } from "../errors.js";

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

export async function listen(
  handle: Parameters<typeof getRequestListener>[0],
  { port = DEFAULT_PORT, host = DEFAULT_HOST, keepAlive = DEFAULT_KEEP_ALIVE }: ListenOptions,
): Promise<Listening> {
  const server = createServer(
    { keepAliveTimeout: keepAlive * 1000 },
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
