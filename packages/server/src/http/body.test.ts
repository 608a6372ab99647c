import { once } from "node:events";
import { connect } from "node:net";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { serve as serveSite } from "#testing/http";
import { exposure, KEYS, routesOf, serve } from "#testing/server";
import { createRelay } from "../relay.js";
import { MAX_BODY_BYTES, readBytes } from "./body.js";
import { listen } from "./listen.js";

afterEach(() => vi.useRealTimers());

/** Sends the start of a request and then nothing. `status` settles when the server has closed the connection. */
function stall(url, head, body) {
  const socket = connect(new URL(url).port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => void socket.destroy());
  socket.write(`${head}\r\nhost: test\r\n\r\n${body}`);
  let answer = "";
  socket.on("data", (text) => (answer += text));
  const closed = new Promise((resolve) => socket.on("close", resolve));
  return { socket, status: closed.then(() => Number([...answer.matchAll(/HTTP\/1.1 (\d+)/g)].at(-1)?.[1])) };
}
const POST = `POST /v1/events?key=${KEYS.sdkKey} HTTP/1.1`;

async function relayTo(upstream) {
  const relay = await listen(createRelay({ upstream }), { port: 0 });
  onTestFinished(relay.close);
  return routesOf(relay.url);
}

describe.each([
  ["the server", () => serve(undefined, { keepAlive: 0 })],
  ["the relay", async () => relayTo((await serve()).url)],
])("%s", (_, start) => {
  it.each([
    ["content-length: 100", "{"],
    ["content-length: 1000000", "{"],
    ["transfer-encoding: chunked", "1\r\n{\r\n"],
  ])("closes a request with %s after 20 s without its body", async (header, body) => {
    const { url } = await start();
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const { socket, status } = stall(url, `${POST}\r\nexpect: 100-continue\r\n${header}`, body);
    await once(socket, "data");
    await vi.advanceTimersByTimeAsync(20_000);
    vi.useRealTimers();
    expect(await status).toBe(408);
  });

  it("drops the oldest stalled bodies past 32 MB, and serves others meanwhile", async () => {
    const server = await start();
    const statuses = [];
    for (let count = 0; count < 45; count++)
      void stall(server.url, `${POST}\r\ncontent-length: 1000001`, " ".repeat(1e6)).status.then((status) =>
        statuses.push(status),
      );
    await expect.poll(() => statuses.length).toBeGreaterThanOrEqual(45 - 33);
    expect(statuses).toContain(429);
    expect((await server.send([exposure("u", "a")])).accepted).toBe(1);
  });

  it("closes a stalled request that it refused without reading the body", async () => {
    const { url } = await start();
    expect(await stall(url, "POST /nowhere HTTP/1.1\r\ncontent-length: 100", "{").status).toBe(404);
  });
});

it("gives a body that trickles in no more time than one that stalls", async () => {
  vi.useFakeTimers();
  const body = new ReadableStream({
    pull: (stream) =>
      new Promise((resolve) => setTimeout(() => resolve(stream.enqueue(new Uint8Array(1))), 900)),
  });
  const failed = vi.fn();
  readBytes(new Request("http://test", { method: "POST", body, duplex: "half" }), MAX_BODY_BYTES).catch(
    failed,
  );
  await vi.advanceTimersByTimeAsync(19_999);
  expect(failed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(failed.mock.calls[0][0].status).toBe(408);
});

it("the relay holds at most 32 MB for an upstream that does not answer", async () => {
  let answer;
  const answered = new Promise((resolve) => (answer = resolve));
  const upstream = await serveSite(() => answered);
  const relay = createRelay({ upstream: upstream.url, timeout: 60_000 });
  const post = async () =>
    (await relay(new Request("http://test/v1/events", { method: "POST", body: " ".repeat(MAX_BODY_BYTES) })))
      .status;
  const waiting = [];
  for (let count = 1; count <= 32; count++) {
    waiting.push(post());
    await expect.poll(() => upstream.requests.length, { interval: 5 }).toBe(count);
  }
  expect(await post()).toBe(429);
  answer({ body: "{}" });
  expect(new Set(await Promise.all(waiting))).toEqual(new Set([200]));
  expect(await post()).toBe(200);
});
