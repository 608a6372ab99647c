import { memoryStorage } from "@expt/runtime";
import { withRules } from "@expt/runtime/rules";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { compile } from "#testing/settings";
import { traitsOf } from "../../../server/src/receive/user-agent.js";
import { shownUser } from "../browser/shown-user.js";
import { panel } from "../panel.js";
import { previews } from "../preview.js";
import { createExperiments } from "./create-experiments.js";

// Next.js is replaced by one request at a time. testing/next.heavy.test.ts runs the real thing.
const request = vi.hoisted(() => ({ headers: new Headers(), work: [] }));
vi.mock("next/headers.js", () => ({
  headers: async () => request.headers,
  cookies: async () => ({ get: (name) => (name === "expt_id" ? { value: "visitor" } : undefined) }),
}));
vi.mock("next/server.js", () => ({ connection: async () => {}, after: (work) => request.work.push(work) }));

const NOW = Date.UTC(2027, 0, 11);
const HOUR = 3_600_000;
const BROWSER = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";
const SETTINGS = {
  attributes: { account: { type: "string" } },
  goals: ["buy", "renew"],
  experiments: {
    e: { cohorts: ["a"], goals: ["buy", "zoom"] },
    teams: { cohorts: ["a"], bucketBy: "account" },
  },
};

let warn;
beforeEach(() => {
  vi.useFakeTimers({ now: NOW, toFake: ["Date"] });
  warn = vi.spyOn(console, "warn").mockImplementation(() => {});
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

function startApp(visitor = {}, options = {}) {
  const received = [];
  const app = createExperiments({
    settings: withRules(compile(SETTINGS)),
    url: "https://host.example",
    sdkKey: "k",
    settingsUrl: false,
    fetch: async (_, { body }) => Response.json(received.push(...JSON.parse(body).events)),
    visitor: () => ({ attributes: { account: "acme" }, ...visitor }),
    ...options,
  });
  /** Runs one request, and gives the events that it sent. */
  async function eventsOf(handle, userAgent = BROWSER) {
    request.headers = new Headers({ "user-agent": userAgent });
    await handle();
    await Promise.all(request.work.splice(0));
    return received.splice(0);
  }
  const post = (reports) =>
    app.POST(
      new Request("https://shop.example/api/expt", {
        method: "POST",
        headers: { "sec-fetch-site": "same-origin" },
        body: JSON.stringify(reports),
      }),
    );
  return { ...app, post, eventsOf };
}

/** What a browser whose clock is ahead by so much reports for these calls. */
function reportsOf(clockError, act) {
  const reports = [];
  vi.setSystemTime(NOW + clockError);
  act(shownUser({}, (report) => reports.push(report)));
  vi.setSystemTime(NOW);
  return reports;
}

describe("shared goals", () => {
  it("are sent from the browser as one event, for the visitor and account that the server knows", async () => {
    const { post, eventsOf } = startApp();
    const [report] = reportsOf(0, ({ track }) => track("renew", { value: 5, eventId: 7 }));
    const events = await eventsOf(async () => {
      const reply = await post([{ ...report, userId: "other", bucketBy: { account: "other" } }]);
      expect(await reply.json()).toEqual({ isStale: false });
    });
    expect(events).toEqual([
      {
        type: "goal",
        goal: "renew",
        userId: "visitor",
        id: expect.any(String),
        eventId: "7",
        value: 5,
        time: NOW,
        bucketBy: { account: "acme" },
      },
    ]);
    expect(warn).not.toHaveBeenCalled();
  });

  it.each([0, 72 * HOUR, -72 * HOUR])(
    "keep their time, as other goals do, when the browser is %d ms off",
    async (error) => {
      const { post, eventsOf } = startApp();
      const reports = reportsOf(error, ({ track, trackGoal }) => {
        track("buy", { time: new Date(Date.now() - HOUR) });
        track("zoom", { time: Date.now() - 2 * HOUR });
        trackGoal("e", "buy", { time: Date.now() - 3 * HOUR });
        track("buy");
      });
      expect(await eventsOf(() => post(reports))).toMatchObject([
        { goal: "buy", time: NOW - HOUR },
        { goal: "zoom", experiment: "e", time: NOW - 2 * HOUR },
        { goal: "buy", experiment: "e", time: NOW - 3 * HOUR },
        { goal: "buy", time: NOW },
      ]);
    },
  );

  it("warn of a bad time, and of an account that a page names", async () => {
    const reports = reportsOf(0, ({ track }) =>
      track("buy", { time: "soon", bucketBy: { account: "other" } }),
    );
    expect(JSON.parse(JSON.stringify(reports))).toEqual([
      { type: "goal", goal: "buy", eventId: expect.any(String) },
    ]);
    expect(warn.mock.calls.join()).toMatch(/cannot name the account.*A time of "buy"/);
    expect((await startApp().post([{ ...reports[0], time: "soon" }])).status).toBe(400);
  });

  it("are sent by a webhook, which has no visitor", async () => {
    const { track, eventsOf } = startApp();
    const events = await eventsOf(() => track("u-42", "renew", { time: NOW - HOUR }), "Stripe/1.0");
    expect(events).toMatchObject([{ goal: "renew", userId: "u-42", time: NOW - HOUR }]);
  });
});

describe("a sign-in", () => {
  it.each([
    ["without a store", {}],
    ["with a store", { storage: memoryStorage() }],
  ])("is linked once, %s, by a page that reports nothing", async (_, options) => {
    const { Experiments, getUser, eventsOf } = startApp({ id: 7 }, options);
    const link = { type: "link", userId: "7", previousId: "visitor", time: NOW };
    // A render hands `after` a function too, which `Promise.all` passes over.
    expect(await eventsOf(() => Experiments({}))).toEqual([link]);
    expect(await eventsOf(getUser)).toEqual([]);
    expect(warn).not.toHaveBeenCalled();
  });

  it("is not linked without consent, or without shared goals", async () => {
    const plain = compile({ experiments: { e: { cohorts: ["a"] } } });
    for (const { getUser, eventsOf } of [
      startApp({ id: 7, consent: false }),
      startApp({ id: 7 }, { settings: plain }),
    ])
      expect(await eventsOf(getUser)).toEqual([]);
  });
});

describe("previews", () => {
  /** The types and users of the events that a signed-in visitor's request sends. */
  async function sentWith(preview, headers) {
    const { getUser, track, post, eventsOf } = startApp({ id: 7 }, { preview });
    const events = await eventsOf(async () => {
      for (const [name, value] of Object.entries(headers)) request.headers.set(name, value);
      (await getUser()).activate("teams");
      await post([{ type: "goal", goal: "buy" }]);
      track(7, "renew");
      track("other", "renew");
      // These may hand `after` more work.
      await Promise.all(request.work);
    });
    return events.map(({ type, userId }) => `${type} ${userId}`).sort();
  }
  const LINK = { "x-expt-query": "expt.e=" };
  const COOKIE = { cookie: "expt_preview=1.%7B%22e%22%3Anull%7D" };

  it.each([LINK, COOKIE])("send nothing of the visitor of %j, but another user's goal", async (headers) => {
    for (const preview of [previews(), panel({ when: () => true })])
      expect(await sentWith(preview, headers)).toEqual(["goal other"]);
  });

  it.each([
    ["an app that has not opted in", undefined, COOKIE],
    ["a visitor who may not preview", previews({ when: async () => false }), LINK],
    ["the panel outside development", panel(), COOKIE],
    ["a request that ends one", previews(), { ...COOKIE, "x-expt-query": "expt=off" }],
  ])("change nothing for %s", async (_, preview, headers) => {
    expect(await sentWith(preview, headers)).toEqual([
      "exposure acme",
      "goal 7",
      "goal 7",
      "goal other",
      "link 7",
    ]);
  });

  it("refuse options that cannot work", () => {
    expect(() => previews({ wen: () => false })).toThrow('previews has no option "wen"');
    expect(() => panel({ when: false })).toThrow("must be a function");
    expect(() => previews(() => false)).toThrow("takes an object");
    expect(() => startApp({}, { preview: true })).toThrow("options.preview must be");
  });
});

describe("Next.js and the expt server agree on who counts", () => {
  async function isCounted(visitor, userAgent) {
    const { getUser, eventsOf } = startApp(visitor);
    const events = await eventsOf(async () => (await getUser()).activate("e"), userAgent);
    const exposure = events.find(({ type }) => type === "exposure");
    if (exposure?.userAgent) expect(traitsOf(exposure.userAgent).device).not.toBe("bot");
    return !!exposure;
  }

  it.each([
    ...[BROWSER, "okhttp/4.12.0", "Shop/3.1", "Baby Monitor/7 CFNetwork/1494 Darwin/23"].map((name) => [
      name,
      true,
      true,
    ]),
    ...["curl/8.5.0", "python-requests/2.32.3", "axios/1.7.2", "Shop"].map((name) => [name, false, true]),
    ...[
      "Mozilla/5.0 (compatible; Googlebot/2.1)",
      "Applebot/0.1 CFNetwork/1",
      "Uptime-Kuma/1.23.13",
      "Gatus/1.0",
      "Blackbox-Exporter/0.27",
      "Elastic-Heartbeat/8.1 (linux)",
      "ELB-HealthChecker/2.0",
      "kube-probe/1.30",
      "Monit/5.33.0",
      "Zabbix 6.0",
      "NewRelicPinger/1.0",
      "updown.io daemon 2.11",
    ].map((name) => [name, false, false]),
  ])("%s: %s as a visitor, %s when signed in", async (userAgent, asVisitor, signedIn) => {
    expect(await isCounted({}, userAgent)).toBe(asVisitor);
    expect(await isCounted({ id: 7 }, userAgent)).toBe(signedIn);
    expect(traitsOf(userAgent).device !== "bot").toBe(asVisitor);
  });
});
