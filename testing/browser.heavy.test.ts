import { beforeAll, beforeEach, expect, it } from "vitest";
import { newProfile, openPage, runtimeSite } from "#testing/browser";
import { collector, serve } from "#testing/http";
import { describeWith } from "#testing/services";
import { compile, everybodyIn } from "#testing/settings";

const [inA, inB] = ["a", "b"].map((cohort) => compile(everybodyIn(cohort)));

/** Makes the page's client, and activates its anonymous visitor. */
const visit = (page, options, provider) =>
  page.evaluate(
    async ([options, provider]) => {
      let exposures = 0;
      if (provider) options.clientStorage = { provider: window[provider] };
      window.client = window.expt.createClient({ ...options, onEvent: () => exposures++ });
      await window.client.ready();
      const ask = () => window.client.forUser(window.client.anonymousId()).activate("e");
      return [ask(), ask(), exposures];
    },
    [options, provider],
  );
const keys = (page) => page.evaluate(() => [Object.keys(localStorage), Object.keys(sessionStorage)]);

describeWith("chromium", "in Chromium", () => {
  let site, profile, page;
  beforeAll(async () => void (site = await runtimeSite()));
  beforeEach(async () => {
    profile = await newProfile();
    page = await openPage(profile, site.url);
    return () => profile.close();
  });

  it.each([
    ["localStorage", {}, undefined, [["expt_data"], []]],
    ["a custom key", { clientStorage: { key: "mine" } }, undefined, [["mine"], []]],
    ["sessionStorage", {}, "sessionStorage", [[], ["expt_data"]]],
  ])(
    "a cohort in %s survives a reload and a change of weights",
    async (_, options, provider, expectedKeys) => {
      expect(await visit(page, { settings: inA, ...options }, provider)).toEqual(["a", "a", 1]);
      await page.reload();
      expect(await visit(page, { settings: inB, ...options }, provider)).toEqual(["a", "a", 0]);
      expect(await keys(page)).toEqual(expectedKeys);
    },
  );

  it("stores and sends nothing before consent, everything after it, and erases on a refusal", async () => {
    const server = await collector(inA);
    await visit(page, { settings: inA, url: server.url, sdkKey: "k", consent: false });
    const id = await page.evaluate(async () => {
      window.dispatchEvent(new Event("pagehide"));
      await window.client.flush();
      return window.client.anonymousId();
    });
    expect([await keys(page), await profile.cookies(), server.events]).toEqual([[[], []], [], []]);

    await page.evaluate(() => (window.client.setConsent(true), window.client.flush()));
    expect(server.events).toMatchObject([{ type: "exposure", userId: id }]);
    await page.reload();
    expect(await visit(page, { settings: inB })).toEqual(["a", "a", 0]);

    await page.evaluate(() => (window.client.setConsent(false), window.client.anonymousId()));
    expect(await keys(page)).toEqual([[], []]);
  });

  it("isDisabled stores nothing", async () => {
    await visit(page, { settings: inA, clientStorage: { isDisabled: true } });
    expect(await keys(page)).toEqual([[], []]);
  });

  it.each([
    [
      "blocked",
      'Object.defineProperty(window, "localStorage", { get() { throw new DOMException("No", "SecurityError"); } })',
    ],
    ["without methods", 'Object.defineProperty(window, "localStorage", { value: {} })'],
    [
      "full",
      'for (let size = 2 ** 23; size >= 1; size /= 2) try { localStorage.setItem(size, "x".repeat(size)); } catch {}',
    ],
  ])("storage that is %s breaks nothing", async (_, spoil) => {
    const warnings = [];
    page.on("console", (message) => warnings.push(message.text()));
    await page.evaluate(`void (() => { ${spoil} })()`);
    expect(await visit(page, { settings: inA })).toEqual(["a", "a", 1]);
    await expect.poll(() => warnings[0]).toContain("client-storage-failed");
  });

  it("two tabs that write at once keep each other's records", async () => {
    const tabs = [page, await openPage(profile, site.url)];
    const write = async ([settings, tab, at]) => {
      const client = window.expt.createClient({ settings });
      await new Promise((resolve) => setTimeout(resolve, at - Date.now()));
      for (let user = 0; user < 20; user++) client.activateExperiment("e", `${tab}-${user}`);
    };
    const at = Date.now() + 300;
    await Promise.all(tabs.map((tab, index) => tab.evaluate(write, [inA, index, at])));
    const stored = (tab) => tab.evaluate(() => JSON.parse(localStorage.expt_data).records.length);
    await expect.poll(() => Promise.all(tabs.map(stored))).toEqual([40, 40]);
  });

  it("two tabs that open at once on a first visit are one visitor", async () => {
    const tabs = [page, await openPage(profile, site.url)];
    // Each tab stays busy until both are, so that neither can have heard of the other's write to localStorage.
    let release;
    const gate = await serve(async () => {
      await (release ? release() : new Promise((resolve) => (release = resolve)));
      return { headers: { "access-control-allow-origin": "*" } };
    });
    const open = ([settings, url]) => {
      const request = new XMLHttpRequest();
      const wasEmpty = localStorage.length === 0;
      request.open("GET", url, false);
      request.send();
      window.client = window.expt.createClient({ settings });
      const id = window.client.anonymousId();
      window.client.activateExperiment("e", id);
      return { id, wasEmpty };
    };
    const opened = await Promise.all(
      tabs.map((tab, index) => tab.evaluate(open, [inA, `${gate.url}/${index}`])),
    );
    const { id } = opened[0];
    expect(opened).toEqual(tabs.map(() => ({ id, wasEmpty: true })));
    for (const tab of tabs) {
      await tab.reload();
      expect(
        await tab.evaluate((settings) => window.expt.createClient({ settings }).anonymousId(), inA),
      ).toBe(id);
    }
    await expect.poll(() => profile.cookies()).toEqual([]);
  });

  it("a tab keeps its id when another, which has not heard of it, writes over it", async () => {
    const other = await openPage(profile, site.url);
    const id = await page.evaluate(
      (settings) => (window.client = window.expt.createClient({ settings })).anonymousId(),
      inA,
    );
    await other.waitForFunction(() => localStorage.expt_data);
    await other.evaluate(() => (localStorage.expt_data = '{"version":1,"records":[]}'));
    await expect.poll(() => other.evaluate(() => JSON.parse(localStorage.expt_data).anonymousId)).toBe(id);
    expect(await page.evaluate(() => window.client.anonymousId())).toBe(id);
  });

  it("a tab does not put back what a refusal in another has erased", async () => {
    const other = await openPage(profile, site.url);
    await page.evaluate((settings) => {
      window.client = window.expt.createClient({ settings });
      window.client.activateExperiment("e", window.client.anonymousId());
      addEventListener("storage", ({ key }) => (window.lastKey = key));
    }, inA);
    await other.waitForFunction(() => localStorage.expt_data);
    await other.evaluate((settings) => {
      const client = window.expt.createClient({ settings });
      client.setConsent(false);
      client.setConsent(true);
      localStorage.done = "yes";
    }, inA);
    await page.waitForFunction(() => window.lastKey === "done");
    expect(await page.evaluate(() => JSON.parse(localStorage.expt_data))).toEqual({
      version: 1,
      records: [],
    });
  });

  it("sets no cookie without consent, and brings no id back that a refusal has erased", async () => {
    await page.evaluate(
      (settings) => window.expt.createClient({ settings, consent: false }).anonymousId(),
      inA,
    );
    expect(await profile.cookies()).toEqual([]);
    const ids = await page.evaluate((settings) => {
      const client = window.expt.createClient({ settings });
      const before = client.anonymousId();
      client.setConsent(false);
      client.setConsent(true);
      return [before, client.anonymousId()];
    }, inA);
    expect(ids[1]).not.toBe(ids[0]);
  });

  it("hashes ids that are not ASCII as Node.js does", async () => {
    const { createClient } = await import("@expt/runtime");
    const bucket = (settings) =>
      window.expt.createClient({ settings }).forUser("用户😀1").explain("e").bucket;
    expect(await page.evaluate(bucket, inA)).toBe(
      createClient({ settings: inA }).forUser("用户😀1").explain("e").bucket,
    );
  });

  it("caches the settings of another origin, and polls with their ETag", async () => {
    const server = await collector(inB);
    const options = { settings: inA, settingsUrl: `${server.url}/s.json` };
    expect(await visit(page, options)).toEqual(["b", "b", 1]);
    await page.reload();
    await visit(page, options);
    expect(server.requests).toHaveLength(1);
    await page.evaluate(() => window.client.refresh());
    expect(server.requests.at(-1).headers["if-none-match"]).toBe('"0"');
  });

  it("keeps a relative url under its path", async () => {
    await visit(page, { settings: inA, url: "/ab/", sdkKey: "k" });
    await page.evaluate(() => window.client.flush());
    expect(site.requests.map(({ url }) => url).filter((url) => url.includes("v1"))).toEqual([
      "/ab/v1/settings?key=k",
      "/ab/v1/events?key=k",
    ]);
  });

  it.each([
    ["leaves", () => page.goto("about:blank")],
    ["is closed", () => page.close({ runBeforeUnload: true })],
  ])("events reach another origin, with no preflight, when the page %s", async (_, leave) => {
    const server = await collector(inA);
    await visit(page, { settings: inA, url: server.url, sdkKey: "k", batch: { interval: 1e9, size: 1000 } });
    await page.evaluate(() => {
      for (let order = 0; order < 200; order++) window.client.trackGoal("e", "u", "buy");
      addEventListener("pagehide", () => window.client.trackGoal("e", "last", "buy"));
    });
    await leave();
    await expect.poll(() => new Set(server.events.map(({ id }) => id)).size).toBe(202);
    expect(server.requests.map(({ method }) => method)).not.toContain("OPTIONS");
  });

  it("a hidden page delivers more than the 64 KiB that keepalive allows", async () => {
    const server = await collector(inA);
    await visit(page, { settings: inA, url: server.url, sdkKey: "k", batch: { interval: 1e9, size: 1000 } });
    await page.evaluate(() => {
      for (let order = 0; order < 900; order++) window.client.trackGoal("e", "u", "buy");
      // Headless Chromium never hides a tab by itself.
      Object.defineProperty(document, "visibilityState", { value: "hidden" });
      document.dispatchEvent(new Event("visibilitychange"));
    });
    await expect.poll(() => new Set(server.events.map(({ id }) => id)).size).toBe(901);
  });
});
