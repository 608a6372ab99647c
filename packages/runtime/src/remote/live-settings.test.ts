import { describe, expect, it, onTestFinished, vi } from "vitest";
import { collector } from "#testing/http";
import { compile, everybodyIn, observedClient } from "#testing/settings";
import { memoryStorage } from "../index.js";

const built = compile(everybodyIn("a"));
const published = compile(everybodyIn("b"));

function connect(site, options, settings = built) {
  const observed = observedClient(settings, { url: site.url, sdkKey: "k", ...options });
  onTestFinished(() => observed.client.close());
  return { ...observed, cohort: () => observed.client.forUser("u").explain("e").cohort };
}

/** A client on simulated time. Its requests get the replies of `script` in turn, and then the published settings. */
function simulate(site, options, script = []) {
  vi.useFakeTimers();
  const fetch = vi.fn(async () => script.shift() ?? Response.json(published));
  const connected = connect(site, { ...options, fetch });
  onTestFinished(() => void vi.useRealTimers());
  return { ...connected, fetch };
}
const NO_SITE = { url: "https://host.example" };

describe("fetching", () => {
  it("decides from the built settings until others arrive, and user objects keep theirs", async () => {
    const site = await collector(published);
    const { client, cohort } = connect(site);
    const [early, listener] = [client.forUser("u"), vi.fn()];
    const stop = client.subscribe(listener);
    expect(cohort()).toBe("a");
    await client.ready();
    await client.refresh();
    expect([cohort(), early.getVariation("e"), listener.mock.calls.length]).toEqual(["b", "a", 1]);
    expect(site.requests.map(({ url, headers }) => [url, headers["if-none-match"]])).toEqual([
      ["/v1/settings?key=k", undefined],
      ["/v1/settings?key=k", '"0"'],
    ]);

    stop();
    site.settings = { format: 1, experiments: {} };
    await client.refresh();
    expect([client.forUser("u").explain("e").reason, listener.mock.calls.length]).toEqual(["not-running", 1]);
  });

  it("says that an experiment is not published, once it is asked for", async () => {
    const { client, cohort, logs } = connect(await collector({ format: 1, experiments: {} }));
    await client.ready();
    expect(logs).toEqual([]);
    expect([cohort(), cohort()]).toEqual([null, null]);
    expect(logs).toMatchObject([{ code: "not-published", message: expect.stringContaining('"e"') }]);
  });

  it("keeps one request in flight and recovers after a hang, a 502 and a 401", async () => {
    const script = [new Promise(() => {}), ...[502, 401].map((status) => new Response("", { status }))];
    const { client, cohort, logs, fetch } = simulate(NO_SITE, { pollInterval: 5, timeout: 500 }, script);
    void client.refresh();
    await vi.advanceTimersByTimeAsync(499);
    expect(fetch).toHaveBeenCalledOnce();
    await vi.advanceTimersByTimeAsync(500);
    expect(cohort()).toBe("b");
    expect(logs.map(({ message }) => /timed out|\d+/.exec(message)[0])).toEqual(["timed out", "502", "401"]);
  });

  const withExperiment = (e) => ({ format: 1, experiments: { e: { ...published.experiments.e, ...e } } });
  it.each([
    "<html>",
    "null",
    { ...published, format: 2 },
    everybodyIn("b"),
    withExperiment({ cohorts: [{ name: "b", buckets: [[0, 10_000]] }] }),
    withExperiment({ cohorts: ["a", "b"].map((name) => ({ name, buckets: [[0, 9999]] })) }),
    withExperiment({ audience: "missing" }),
    {
      ...withExperiment({ audience: { attribute: "x", operator: "like", value: "" } }),
      attributes: { x: { type: "string" } },
    },
    withExperiment({ audience: { attribute: "missing", operator: "eq", value: 1 } }),
  ])("is not changed by the bad reply %j", async (body) => {
    const { client, cohort, codes } = connect(await collector(body));
    await client.ready();
    expect([cohort(), codes()]).toEqual(["a", ["settings-failed"]]);
  });

  it.each([0, 2 ** 31 + 1, Infinity])("asks once with a poll interval of %d", async (pollInterval) => {
    const { client, fetch } = simulate(NO_SITE, { pollInterval });
    await client.ready();
    await vi.advanceTimersByTimeAsync(3_600_000);
    expect(fetch).toHaveBeenCalledOnce();
    expect(() => connect(NO_SITE, { pollInterval: NaN })).toThrow("options.pollInterval must be a number");
  });

  it("never gives a cohort or a type that the build does not know", async () => {
    const site = await collector(
      compile(everybodyIn("b", { cohorts: ["a", "b", "new"], variables: { limit: "many" } })),
    );
    const storage = memoryStorage();
    const { client, events, codes } = connect(
      site,
      { storage },
      compile(everybodyIn("a", { variables: { limit: 3 } })),
    );
    await client.ready();
    const user = client.forUser("u");
    expect([user.activate("e"), user.getVariable("e", "limit"), events, storage.getAll("u")]).toEqual([
      null,
      3,
      [],
      [],
    ]);
    expect(codes()).toEqual(["unknown-cohort", "variable-type"]);
  });
});

describe("the cache", () => {
  async function warm(age = 0, options = {}) {
    const site = await collector(published);
    const storage = memoryStorage(options);
    await connect(site, { storage, pollInterval: 0 }).client.ready();
    storage.getSettings("k").timestamp -= age;
    site.requests.length = 0;
    return { site, storage };
  }

  it.each([
    ["young", 1000, {}, 0],
    ["under the least ttl", 30_000, { ttl: 1 }, 0],
    ["expired", 7_200_001, {}, 1],
    ["ancient but always used", 1e12, { alwaysUseCachedSettings: true }, 0],
  ])("when %s", async (_, age, options, requests) => {
    const { site, storage } = await warm(age, options);
    const { client, cohort, fetch } = simulate(site, { storage });
    expect(cohort()).toBe(requests ? "a" : "b");
    await client.ready();
    await vi.advanceTimersByTimeAsync(1000);
    expect([cohort(), fetch.mock.calls.length]).toEqual(["b", requests]);
  });

  it("is polled from its timestamp, so that a pause reaches short visits", async () => {
    const { site, storage } = await warm(61_000);
    site.settings = compile(everybodyIn("b", { status: "paused" }));
    const { cohort } = connect(site, { storage });
    expect(cohort()).toBe("b");
    await expect.poll(cohort).toBe(null);
  });

  it("is renewed by a job that closes at once", async () => {
    const { site, storage } = await warm(61_000);
    site.settings = compile(everybodyIn("b", { status: "paused" }));
    await connect(site, { storage }).client.close();
    expect(connect(site, { storage }).cohort()).toBe(null);
  });

  it("is not used for another key, address or build, or when it throws", async () => {
    const { site, storage } = await warm();
    const cached = storage.getSettings("k");
    const frozen = { get() {}, set() {}, getSettings: () => cached };
    const clients = [
      connect(site, { storage: frozen, sdkKey: "other" }),
      connect(site, { storage: frozen, url: `${site.url}/other` }),
      connect(site, { storage: frozen }, compile(everybodyIn("a", { traffic: 99 }))),
      connect(site, { storage: { ...frozen, getSettings: () => Promise.reject(new Error("down")) } }),
    ];
    await Promise.all(clients.map(({ client }) => client.ready()));
    expect([site.requests.length, clients[3].codes()]).toEqual([4, ["settings-cache-failed"]]);
  });
});

describe("addresses", () => {
  async function paths(options) {
    const site = await collector(published);
    const { client, logs } = connect(site, { ...options(site.url), logger: undefined });
    await client.ready();
    await client.flush(client.activateExperiment("e", "u"));
    expect(logs).toEqual([]);
    return site.requests.map(({ url }) => url);
  }

  it.each(["/ab", "/ab/"])("stay under the path %s", async (path) => {
    expect(await paths((url) => ({ url: url + path }))).toEqual([
      "/ab/v1/settings?key=k",
      "/ab/v1/events?key=k",
    ]);
  });

  it.each(["/via", "/via/"])("all go to a proxy at %s", async (path) => {
    const origin = await collector(published);
    const options = (url) => ({
      url: `${origin.url}/ab`,
      settingsUrl: `${origin.url}/s.json?v=2`,
      proxyUrl: url + path,
    });
    expect([await paths(options), origin.requests]).toEqual([
      ["/via/s.json?v=2", "/via/ab/v1/events?key=k"],
      [],
    ]);
  });

  it("follow no redirect away from the proxy", async () => {
    const [origin, proxy] = [await collector(published), await collector(published)];
    proxy.fault = ({ url }) => ({ status: 307, headers: { location: origin.url + url } });
    const { client, codes } = connect(origin, { proxyUrl: proxy.url, batch: { interval: 0 } });
    await client.ready();
    client.activateExperiment("e", "u");
    await expect.poll(codes).toEqual(["settings-failed", "events-failed"]);
    expect([proxy.requests.length > 1, origin.requests]).toEqual([true, []]);
    proxy.fault = undefined;
  });

  it("are logged at the debug level", async () => {
    const [site, log] = [await collector(published), vi.fn()];
    await connect(site, { logger: { level: "debug", log } }).client.ready();
    expect(log.mock.calls).toEqual([
      [{ level: "debug", code: "request", message: `GET ${site.url}/v1/settings?key=k` }],
    ]);
  });
});
