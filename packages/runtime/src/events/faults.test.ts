import { afterEach, describe, expect, it, vi } from "vitest";
import { newProfile, openPage, runtimeSite } from "#testing/browser";
import { SIMULATED_CLOCK } from "#testing/clock";
import { collector } from "#testing/http";
import { createProject } from "#testing/project";
import { describeWith } from "#testing/services";
import { compile, everybodyIn, observedClient } from "#testing/settings";

const settings = compile(everybodyIn("a"));
const optionsFor = ({ url }, more) => ({ settings, url, sdkKey: "k", settingsUrl: false, ...more });
const runScript = (code) =>
  createProject({ "run.js": `import { createClient } from "@expt/runtime";\n${code}` }).node("run.js");

afterEach(() => vi.useRealTimers());

it.each([
  [-1, "a timer"],
  [-1, "flush"],
  [1, "flush"],
])("delivers when the clock moves by %i hour after a failed send, by %s", async (hours, how) => {
  const site = await collector(settings);
  const { client, codes } = observedClient(settings, optionsFor(site, { batch: { interval: 0 } }));
  site.fault = () => (site.requests.length > 1 ? undefined : { status: 503 });
  client.activateExperiment("e", "u");
  await expect.poll(codes).toEqual(["events-failed"]);
  vi.setSystemTime(Date.now() + hours * 3_600_000);
  client.activateExperiment("e", "v");
  await (how === "flush" ? client.flush() : expect.poll(() => site.events.length).toBe(2));
  expect(site.events.map(({ userId }) => userId)).toEqual(["u", "v"]);
});

it.each([
  ["\r\n<!doctype html>", 2],
  ["\ufeff \t<html>{}", 2],
  ["Warning: no session <a href='/login'>", 2],
  ["OK", 1],
  ['\n{"accepted":1,"note":"<b>"}', 1],
])("a 200 with %j takes %i requests", async (body, count) => {
  const site = await collector(settings);
  const { client } = observedClient(settings, optionsFor(site));
  site.fault = () => (site.requests.length > 1 ? undefined : { body });
  await client.flush(client.activateExperiment("e", "u"));
  expect(site.requests).toHaveLength(count);
});

describe("a script", () => {
  describe.each(["", "await client.close();", "await client.flush();"])("that ends with '%s'", (ending) => {
    const TIMEOUT = 1500;
    /** Activates four batches of users. `setUp` defines `send`, which stands for `fetch`. */
    async function runAgainst(site, setUp) {
      const options = optionsFor(site, { settingsUrl: undefined, timeout: TIMEOUT });
      const { code, stdout, stderr } = await runScript(`
        ${setUp}
        const requests = [];
        const watched = (url, init) => (requests.push(init), send(url, init));
        const client = createClient({ ...${JSON.stringify(options)}, fetch: watched });
        for (let user = 0; user < 350; user++) client.activateExperiment("e", user);
        ${ending}
        const start = performance.now();
        process.on("exit", () => console.log(JSON.stringify({
          aborted: requests.map(({ signal }) => signal.aborted),
          firstUsers: requests.filter(({ body }) => body).map(({ body }) => JSON.parse(body).events[0].userId),
          timeToExit: performance.now() - start,
        })));`);
      return { code, stderr, ...JSON.parse(stdout) };
    }

    it.concurrent("is not held by a collector that hangs", async ({ expect }) => {
      const site = await collector(settings);
      site.fault = () => "handled";
      const { code, stderr, aborted, firstUsers } = await runAgainst(site, "const send = fetch;");
      expect([code, new Set(aborted)]).toEqual([0, new Set([true])]);
      // The settings, a batch, its retry within a flush, and a last attempt. The other three batches are not tried.
      expect(aborted.length).toBeLessThanOrEqual(4);
      expect(new Set(firstUsers)).toEqual(new Set(["0"]));
      expect(stderr).toContain("events-dropped");
    });

    it.concurrent("waits for a silent collector once, not once for each request", async ({ expect }) => {
      const { timeToExit, firstUsers } = await runAgainst(
        { url: "https://host.example" },
        `${SIMULATED_CLOCK}
        function send() {
          // The first request is slow to start, as it is on a busy machine.
          if (requests.length === 1) simulatedTime += 200;
          return new Promise(() => {});
        }`,
      );
      expect(new Set(firstUsers)).toEqual(new Set(["0"]));
      expect(timeToExit).toBeLessThan(2 * TIMEOUT);
    });
  });

  it("with thirty clients gets no warning, delivers for each, and keeps no listener", async () => {
    const site = await collector(settings);
    const { output } = await runScript(`
      for (let user = 0; user < 30; user++) createClient(${JSON.stringify(optionsFor(site))}).activateExperiment("e", user);
      process.on("exit", () => console.log(process.listenerCount("beforeExit")));`);
    expect([output, site.events.length]).toEqual(["0\n", 30]);
  });

  it("drains a queue in steps that grow with its length", async () => {
    // A step is one turn of an iterator or of a callback on a list, or one item that is copied.
    const { stdout } = await runScript(`
      let steps = 0;
      const counted = (run) => function (...args) { return steps++, run.apply(this, args); };
      for (const kind of [[], new Set(), new Map()]) {
        const iterator = Object.getPrototypeOf(kind.values());
        iterator.next = counted(iterator.next);
      }
      for (const name of ["find", "filter", "map", "some", "every", "forEach", "slice"]) {
        const method = Array.prototype[name];
        Array.prototype[name] = function (first, ...rest) {
          const result = method.call(this, typeof first === "function" ? counted(first) : first, ...rest);
          if (name === "slice") steps += result.length;
          return result;
        };
      }
      for (const length of [2500, 10000]) {
        let requests = 0;
        const fetch = async () => (requests++, { ok: true, text: async () => "{}" });
        const client = createClient({ ...${JSON.stringify(optionsFor({ url: "https://host.example" }))}, timeout: 1e5, batch: { size: 10 }, fetch });
        steps = 0;
        for (let user = 0; user < length; user++) client.activateExperiment("e", user);
        await client.flush();
        console.log(JSON.stringify({ steps, requests }));
      }`);
    const [short, long] = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect([short.requests, long.requests]).toEqual([250, 1000]);
    // Work that grew with the square would take 16 times as many.
    expect(long.steps / short.steps).toBeLessThan(8);
  });
});

describeWith("chromium", "a page that is hidden while a batch is under way", () => {
  it.each([
    [200, [["u"], ["v"]]],
    [503, [["u"], ["v"], ["u"]]],
  ])("and gets a %i for it, sends %j", async (status, expected) => {
    const site = await collector(settings);
    let answer;
    site.fault = () => (site.requests.length > 1 ? undefined : new Promise((resolve) => (answer = resolve)));
    const page = await openPage(await newProfile(), (await runtimeSite()).url);
    await page.evaluate((options) => {
      window.client = window.expt.createClient(options);
      void window.client.flush(window.client.activateExperiment("e", "u"));
    }, optionsFor(site));
    await expect.poll(() => site.requests.length).toBe(1);
    await page.evaluate(() => {
      window.client.activateExperiment("e", "v");
      // Headless Chromium never hides a tab by itself.
      Object.defineProperty(document, "visibilityState", { value: "hidden" });
      document.dispatchEvent(new Event("visibilitychange"));
      window.dispatchEvent(new Event("pagehide"));
    });
    await expect.poll(() => site.events.length).toBeGreaterThan(0);
    answer({ status });
    await page.evaluate(() => window.client.flush());
    expect(site.requests.map(({ body }) => JSON.parse(body).events.map(({ userId }) => userId))).toEqual(
      expected,
    );
  });
});
