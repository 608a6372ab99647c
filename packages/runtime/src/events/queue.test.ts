import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { collector } from "#testing/http";
import { createProject } from "#testing/project";
import { compile, everybodyIn, observedClient, userIds } from "#testing/settings";
import { memoryStorage } from "../index.js";

const settings = compile(everybodyIn("a"));

async function connected(options) {
  const site = await collector(settings);
  return {
    site,
    ...observedClient(settings, { url: site.url, sdkKey: "k", settingsUrl: false, ...options }),
  };
}

describe("delivery", () => {
  it("posts batches as plain text, with the key, the headers and the time of sending", async () => {
    const { site, client, events } = await connected({ batch: { size: 2 }, headers: { "x-team": "web" } });
    for (const id of userIds(4)) client.activateExperiment("e", id);
    client.trackGoal("e", "user-0", "buy", {}, { value: 0 });
    await client.flush();
    expect(site.events).toEqual(events);
    expect(site.requests.map(({ body }) => JSON.parse(body).events.length)).toEqual([2, 2, 1]);
    expect(site.requests[0]).toMatchObject({
      url: "/v1/events?key=k",
      headers: { "content-type": "text/plain", "x-team": "web" },
    });
    expect(JSON.parse(site.requests[0].body).sentAt).toBeGreaterThanOrEqual(events[0].time);
  });

  it("sends by itself after the interval", async () => {
    const { site, client } = await connected({ batch: { interval: 10 } });
    client.activateExperiment("e", "u");
    await expect.poll(() => site.events.length).toBe(1);
  });

  it("includes in a flush what was tracked while another was under way", async () => {
    const { site, client } = await connected();
    let answer;
    site.fault = () => (answer ? undefined : new Promise((resolve) => (answer = resolve)));
    client.activateExperiment("e", "u");
    void client.flush();
    await expect.poll(() => site.requests).toHaveLength(1);
    client.activateExperiment("e", "v");
    const flushed = client.flush();
    answer();
    await flushed;
    expect(site.events.map(({ userId }) => userId)).toEqual(["u", "v"]);
  });

  it("makes a promised call wait for its event", async () => {
    const { site, client } = await connected({
      returnPromiseFor: { trackGoal: true },
      batch: { interval: 1e9 },
    });
    expect([await client.trackGoal("e", "u", "buy"), site.events.length]).toEqual(["a", 1]);
  });

  it("marks a record delivered only once acknowledged, so that a lost exposure is sent at the next visit", async () => {
    const storage = memoryStorage();
    const lost = await connected({ storage, timeout: 100 });
    lost.site.fault = () => ({ status: 503 });
    for (let visit = 0; visit < 3; visit++) lost.client.activateExperiment("e", "u");
    await lost.client.close();
    expect([lost.events.length, storage.get("u", "e").delivered]).toEqual([1, undefined]);

    const { site, client } = await connected({ storage });
    for (let visit = 0; visit < 3; visit++) await client.flush(client.activateExperiment("e", "u"));
    expect([site.events.length, storage.get("u", "e").delivered]).toEqual([1, true]);
  });

  it.each(["", "await client.flush(); process.exit();"])(
    "delivers when a script ends with '%s'",
    async (ending) => {
      const site = await collector(settings);
      const options = { settings, url: site.url, sdkKey: "k", batch: { interval: 1e9 } };
      const project = createProject({
        "run.js": `import { createClient } from "@expt/runtime";
        const client = createClient(${JSON.stringify(options)});
        for (let user = 0; user < 250; user++) client.activateExperiment("e", user);
        ${ending}`,
      });
      expect([(await project.node("run.js")).code, site.events.length]).toEqual([0, 250]);

      site.fault = ({ method }) => (method === "POST" ? { status: 503 } : undefined);
      if (!ending) expect((await project.node("run.js")).code).toBe(0);
    },
  );
});

describe("faults", () => {
  it("delivers all of 10,000 events through dropped connections, 429, 503 and lost acknowledgements", async () => {
    const { site, client, events, codes } = await connected({ batch: { size: 200 }, timeout: 100_000 });
    const faults = fc.sample(fc.integer({ min: 0, max: 15 }), { seed: 5, numRuns: 500, unbiased: true });
    const seen = new Set();
    site.fault = ({ body }, response) => {
      const fault = ["drop", "lose", 429, 503][faults.pop()];
      seen.add(fault);
      if (typeof fault === "number") return { status: fault };
      if (fault === "lose") site.events.push(...JSON.parse(body).events);
      return fault && (response.destroy(), "handled");
    };
    for (const id of userIds(10_000)) client.activateExperiment("e", id);
    await client.flush();

    expect(seen.size).toBe(5);
    expect(site.events.length).toBeGreaterThan(10_000);
    expect([...new Set(site.events.map((event) => JSON.stringify(event)))]).toEqual(
      events.map((event) => JSON.stringify(event)),
    );
    expect(codes()).not.toContain("events-dropped");
  });

  it("stays bounded while the collector is down, counts the drops, and does not retry a 400", async () => {
    const { site, client, logs } = await connected({ batch: { maxQueue: 50 }, timeout: 100_000 });
    site.fault = () => ({ status: site.requests.length > 1 ? 400 : 503 });
    for (const id of userIds(1000)) client.activateExperiment("e", id);
    await client.flush();
    await client.flush();
    expect(site.requests.map(({ body }) => JSON.parse(body).events.length)).toEqual([50, 50]);
    expect(logs.filter(({ code }) => code === "events-dropped").map(({ message }) => message)).toEqual([
      "1 dropped so far (queue full)",
      "950 dropped so far (queue full)",
      "1000 dropped so far (HTTP 400)",
    ]);
  });

  it("does not take a web page for an acknowledgement", async () => {
    const { site, client } = await connected();
    site.fault = () => (site.requests.length > 1 ? undefined : { body: "<!doctype html>" });
    await client.flush(client.activateExperiment("e", "u"));
    expect(site.events).toHaveLength(1);
  });

  it("does not let a late acknowledgement undo a new run", async () => {
    const storage = memoryStorage();
    const { client } = await connected({ storage });
    client.activateExperiment("e", "u");
    observedClient(everybodyIn("b", { salt: "again" }), { storage }).client.activateExperiment("e", "u");
    await client.flush();
    expect(storage.get("u", "e")).toMatchObject({ cohort: "b", salt: "again" });
  });

  it("logs an event that the server rejects", async () => {
    const { site, client, logs } = await connected();
    site.fault = () => ({ body: { accepted: 1, rejected: [{ index: 1, reason: "why" }] } });
    for (const id of userIds(2)) client.activateExperiment("e", id);
    await client.flush();
    expect(logs).toMatchObject([{ level: "error", message: "1 dropped so far (rejected: why)" }]);
  });

  it.each(["1", "date"])("honours a Retry-After of %s", async (form) => {
    const { site, client } = await connected();
    const header = () => (form === "date" ? new Date(Date.now() + 2000).toUTCString() : form);
    site.fault = () =>
      site.requests.length > 1 ? undefined : { status: 429, headers: { "retry-after": header() } };
    await client.flush(client.activateExperiment("e", "u"));
    expect(site.requests[1].time - site.requests[0].time).toBeGreaterThanOrEqual(990);
  });

  it.each(["99999999999", "Infinity", "NaN", "-5"])(
    "raises no storm for a Retry-After of %s",
    async (value) => {
      const { site, client } = await connected({ timeout: 300 });
      site.fault = () => ({ status: 503, headers: { "retry-after": value } });
      const start = Date.now();
      await client.close(client.activateExperiment("e", "u"));
      expect(site.requests.length).toBeLessThanOrEqual(1 + (Date.now() - start) / 100);
    },
  );

  it("sends nothing after close, and goes on deciding", async () => {
    const { site, client, codes } = await connected();
    await client.close();
    expect(client.activateExperiment("e", "u")).toBe("a");
    await client.flush();
    expect([site.requests, codes()]).toEqual([[], ["events-dropped"]]);
  });
});
