import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll } from "vitest";

const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

/**
 * A real HTTP server on loopback. `answer(request, response)` returns `{ status, headers, body }`, or
 * nothing if it deals with the response itself. It can be swapped while the server runs.
 */
export async function serve(answer) {
  const site = { answer, requests: [], url: "" };
  const server = createServer(async (incoming, response) => {
    const { method, url, headers } = incoming;
    const body = await text(incoming).catch(() => undefined);
    if (body === undefined) return;
    const request = { method, url, path: url.split("?")[0], headers, body, time: Date.now() };
    site.requests.push(request);
    const reply = await site.answer(request, response);
    if (!reply) return;
    const content = typeof reply.body === "object" ? JSON.stringify(reply.body) : reply.body;
    response.writeHead(reply.status ?? 200, reply.headers).end(content);
  });
  servers.push(server.listen(0, "127.0.0.1"));
  await once(server, "listening");
  site.url = `http://127.0.0.1:${server.address().port}`;
  return site;
}

const CORS = {
  "access-control-allow-origin": "*",
  "access-control-allow-headers": "if-none-match",
  "access-control-expose-headers": "etag, retry-after",
};

/** A stand-in for the server, which gives `site.settings` and keeps `site.events`. `site.fault` may answer first. */
export async function collector(settings) {
  const site = await serve(async (request, response) => {
    const reply = (await site.fault?.(request, response)) ?? normal(request);
    return reply === "handled" ? undefined : { ...reply, headers: { ...CORS, ...reply.headers } };
  });
  function normal({ method, headers, body }) {
    if (method === "OPTIONS") return { status: 204 };
    if (method === "POST") {
      const { events } = JSON.parse(body);
      site.events.push(...events);
      return { body: { accepted: events.length, rejected: [] } };
    }
    if (!versions.includes(site.settings)) versions.push(site.settings);
    const etag = `"${versions.indexOf(site.settings)}"`;
    return headers["if-none-match"] === etag
      ? { status: 304, headers: { etag } }
      : { headers: { etag }, body: site.settings };
  }
  const versions = [];
  return Object.assign(site, { settings, events: [], fault: undefined });
}
