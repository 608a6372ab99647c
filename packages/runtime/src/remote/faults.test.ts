import { afterEach, describe, expect, it, vi } from "vitest";
import { collector } from "#testing/http";
import { compile, everybodyIn, observedClient } from "#testing/settings";
import { memoryStorage } from "../index.js";

const [inA, inB] = ["a", "b"].map((cohort) => compile(everybodyIn(cohort)));
const paused = compile(everybodyIn("a", { status: "paused" }));
const MINUTE = 60_000;
/** For clients whose `fetch` is the test's own. */
const SERVER = { url: "https://host.example", sdkKey: "k" };

afterEach(() => vi.useRealTimers().unstubAllGlobals());

describe("polling", () => {
  /** A client that polls every 10 s, and the gaps between its requests during an outage. */
  async function outage(fail, length) {
    vi.useFakeTimers();
    const times = [];
    const end = Date.now() + length;
    const fetch = async () => (times.push(Date.now()), Date.now() < end ? fail() : Response.json(inB));
    const { client } = observedClient(inA, { ...SERVER, pollInterval: 10_000, fetch });
    await vi.advanceTimersByTimeAsync(length);
    return { client, times, gaps: times.slice(1).map((time, index) => time - times[index]) };
  }

  it.each([
    ["a 502", () => new Response("", { status: 502 })],
    ["a network error", () => Promise.reject(new Error("reset"))],
    ["a web page", () => new Response("<html>")],
  ])("backs off from %s with jitter, up to a ceiling, and recovers", async (_, fail) => {
    const { client, times, gaps } = await outage(fail, 30 * MINUTE);
    expect(Math.min(...gaps.slice(3))).toBeGreaterThanOrEqual(80_000);
    expect(Math.max(...gaps)).toBeLessThanOrEqual(160_001);
    expect(new Set(gaps.slice(3)).size).toBeGreaterThan(3);

    await vi.advanceTimersByTimeAsync(3 * MINUTE);
    times.length = 0;
    await vi.advanceTimersByTimeAsync(MINUTE);
    expect([times.length, client.getVariationName("e", "u")]).toEqual([6, "b"]);
  });

  it.each([
    [429, () => "600"],
    [503, () => new Date(Date.now() + 601_000).toUTCString()],
  ])("honours the Retry-After of a %i, however much the client is used", async (status, header) => {
    const { client, times, gaps } = await outage(
      () => new Response("", { status, headers: { "retry-after": header() } }),
      25 * MINUTE,
    );
    await client.flush(client.getVariationName("e", "u"));
    expect(times).toHaveLength(3);
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(10 * MINUTE);
  });

  it("goes on when the clock is set back", async () => {
    const { times } = await outage(() => Response.json(inA), 1000);
    vi.setSystemTime(Date.now() - 60 * MINUTE);
    await vi.advanceTimersByTimeAsync(MINUTE);
    expect(times).toHaveLength(7);
  });

  it("forbids a framework that wraps fetch to cache the settings", async () => {
    const site = await collector(inA);
    const { client } = observedClient(inA, { url: site.url, sdkKey: "k" });
    await client.ready();
    const wrapped = vi.fn(fetch);
    vi.stubGlobal("fetch", wrapped);
    await client.refresh();
    await observedClient(inA, { settingsUrl: site.url }).client.ready();
    expect(wrapped.mock.calls.map(([, { cache }]) => cache)).toEqual(["no-store", "no-store"]);
  });
});

it.each([
  ["url", "me:secret"],
  ["url", "me:se@secret"],
  ["url", "secret"],
  ["settingsUrl", ":secret%2F"],
  ["proxyUrl", "me:secret"],
])("never logs the password in a %s with %s", async (option, credentials) => {
  const site = await collector(inA);
  const messages = [];
  const { client } = observedClient(inA, {
    url: site.url,
    sdkKey: "k",
    [option]: site.url.replace("//", `//${credentials}@`),
    timeout: 100,
    logger: { level: "debug", log: ({ code, message }) => messages.push(`${code}: ${message}`) },
  });
  await client.ready();
  await client.close(client.activateExperiment("e", "u"));
  expect(messages.join()).toContain("settings-failed");
  expect(messages.join()).not.toContain("secret");
});

describe("a pause against a snapshot", () => {
  const fetching = (settings, storage) =>
    observedClient(inA, { ...SERVER, storage, fetch: async () => Response.json(settings) }).client;
  async function lookUp(settings, storage) {
    vi.setSystemTime(Date.now() + 1000);
    const client = fetching(settings, storage);
    await client.refresh();
    return client;
  }
  const shown = (client, snapshot) => client.forUser("u", {}, { snapshot }).activate("e");

  it.each([
    ["fetched", () => lookUp(inB)],
    ["built-in", () => observedClient(inB).client],
  ])("a cached one yields to a server with %s settings, until it is confirmed", async (_, startServer) => {
    const storage = memoryStorage();
    await lookUp(paused, storage);
    const snapshot = (await startServer()).forUser("u").snapshot();
    const page = fetching(paused, storage);
    expect([shown(page, undefined), shown(page, snapshot)]).toEqual([null, "b"]);
    vi.setSystemTime(Date.now() + 1000);
    await page.refresh();
    expect(shown(page, snapshot)).toBe(null);
  });

  it("a cached one that is newer stops it", async () => {
    const storage = memoryStorage();
    const snapshot = (await lookUp(inB)).forUser("u").snapshot();
    await lookUp(paused, storage);
    expect(shown(fetching(paused, storage), snapshot)).toBe(null);
  });
});

describe("on a platform that lacks something", () => {
  /** React Native's: it has no setters, and adds a final slash. */
  class NativeUrl {
    #href;
    constructor(text) {
      this.#href = text.endsWith("/") ? text : `${text}/`;
    }
    get href() {
      return this.#href;
    }
  }

  it.each([
    [{ url: "https://host.example/ab" }, "https://host.example/ab/v1/settings?key=k"],
    [{ proxyUrl: "https://proxy.example/p?via=1" }, "https://proxy.example/p/v1/settings?via=1&key=k"],
    [{ settingsUrl: "https://cdn.example/s.json" }, "https://cdn.example/s.json"],
  ])("decides and sends with %j", async (network, address) => {
    const id = "用户😀\ud800";
    const { bucket } = observedClient(inA).client.forUser(id).explain("e");
    const requests = [];
    const fetch = async (url, { body }) => {
      requests.push(body ? JSON.parse(body).events[0].userId : url);
      return { ok: true, status: 200, headers: new Map(), text: async () => JSON.stringify(inB) };
    };
    vi.stubGlobal("URL", NativeUrl);
    for (const name of ["TextEncoder", "crypto", "structuredClone"]) vi.stubGlobal(name, undefined);

    const { client, logs } = observedClient(inA, { ...SERVER, ...network, fetch, storage: memoryStorage() });
    await client.ready();
    const user = client.forUser(id);
    expect([user.activate("e"), user.explain("e").bucket]).toEqual(["b", bucket]);
    await client.close();
    expect([requests, logs]).toEqual([[address, id], []]);
  });
});
