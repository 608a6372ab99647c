import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "@expt/runtime";
import { expect, it, onTestFinished, vi } from "vitest";
import { nextMillisecond } from "#testing/clock";
import { exposure, goal, KEYS, onEachDatabase, serve } from "#testing/server";
import { compile, userIds } from "#testing/settings";
import { follows } from "../model/order.js";
import { cutsFor } from "./ranges.js";

const SETTINGS = {
  attributes: { spent: { type: "number", report: true }, shop: { type: "string", report: true } },
  experiments: { e: { cohorts: ["a", "b"], goals: ["buy"] } },
};
const HOUR = 3_600_000;
const SAFARI =
  "Mozilla/5.0 (iPhone; CPU iPhone OS 17_4 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Mobile/15E148";
const CRAWLERS = [
  "Mozilla/5.0 (compatible; bingbot/2.0; +http://www.bing.com/bingbot.htm)",
  "Mozilla/5.0 (Linux; Android 6.0.1; Nexus 5X) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/122.0.0.0 Mobile Safari/537.36 (compatible; Googlebot/2.1)",
  "Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko; compatible; GPTBot/1.2)",
  "facebookexternalhit/1.1",
  "LinkPreviewBot/1.0 CFNetwork/1494 Darwin/23",
  "curl/8.5.0",
  "Googlebot-Image/1.0",
  "WhatsApp/2.23.20.0",
  "python-requests/2.32.3",
  "kube-probe/1.30",
  "Mozilla/5.0",
  "anthropic-ai",
];
const PHONES = [
  SAFARI,
  "okhttp/4.12.0",
  "Shop/3.1 okhttp/4.12.0",
  "Shop/7 CFNetwork/1494.0.7 Darwin/23.4.0",
  "Shop/3.1",
  "Shop/412",
  "Shop/1.0; build 4",
  "Corner Shop v3.1.4",
  "com.example.shop/3.1 (412)",
  "Shop-iOS/3.1",
  "Shop 3.1 Android (34/14; 420dpi; 1080x2400; Google; Pixel 8)",
  "Dalvik/2.1.0 (Linux; U; Android 10; CUBOT X30)",
  "Dart/3.3 (dart:io)",
  "ktor-client",
  "UnityPlayer/2022.3.10f1 (UnityWebRequest/1.0, libcurl/8.1.1-DEV)",
];

const total = ({ cohorts }, of = ({ users }) => users) => cohorts.reduce((sum, one) => sum + of(one), 0);
const buyers = (results) => total(results, ({ goals }) => goals.buy.conversions);
const either = (index) => (index % 2 ? "a" : "b");

/** A real client, whose requests wait for `held` on their way. */
function clientOf({ url }, { held, ...options } = {}) {
  const client = createClient({
    settings: compile(SETTINGS),
    url,
    sdkKey: KEYS.sdkKey,
    fetch: async (address, init) => (init.method === "POST" && (await held?.()), fetch(address, init)),
    ...options,
  });
  onTestFinished(() => client.close());
  return client;
}

onEachDatabase((newDatabase) => {
  const start = async () => serve(SETTINGS, { db: await newDatabase() });

  it("keeps buyers who switch in their first cohort, whichever exposure arrives first", async () => {
    const server = await start();
    const [first, second] = [
      { time: Date.now() - 2 * HOUR, split: { a: 5000, b: 5000 } },
      { time: Date.now() - HOUR, split: { a: 7000, b: 3000 } },
    ];
    await server.sendAll(
      userIds(2400).flatMap((id, index) => [
        ...(index < 46 && either(index) === "b" ? [exposure(id, "a", second)] : []),
        exposure(id, either(index), first),
        ...(index < 50 ? [goal(id, "a")] : []),
      ]),
    );
    const { cohorts, leftOut, verdict } = await server.results();
    expect(cohorts.map(({ users, goals }) => [users, goals.buy.conversions])).toEqual([
      [1200, 25],
      [1200, 25],
    ]);
    expect([leftOut.multipleCohorts, verdict.kind]).toEqual([23, "too-early"]);
  });

  it("passes over goals that a client tracked just before its exposures, though they arrive later, and says so", async () => {
    const server = await start();
    let release;
    const requests = [new Promise((resolve) => (release = resolve))];
    const client = clientOf(server, { held: () => requests.pop() });
    const early = userIds(160).filter((id) => client.getVariationName("e", id) === "b");
    for (const id of early) client.forUser(id).track("buy");
    const flushed = client.flush();
    await nextMillisecond();
    // A second client of the same program, so that the exposures can overtake.
    const later = clientOf(server);
    for (const id of userIds(160)) later.forUser(id).activate("e");
    await later.flush();
    release();
    await flushed;
    const results = await server.results();
    expect([total(results), buyers(results), results.verdict.kind]).toEqual([160, 0, "too-early"]);
    expect(results.earlyGoals).toEqual({ users: { a: 0, b: early.length }, alarm: true });
  });

  it("passes over an early goal whose request is slow, from the one client that sent both", async () => {
    const server = await start();
    let release;
    const requests = [new Promise((resolve) => (release = resolve))];
    const client = clientOf(server, { held: () => requests.pop(), batch: { size: 1 } });
    client.forUser("u").track("buy");
    await expect.poll(() => requests).toEqual([]);
    await nextMillisecond();
    client.forUser("u").activate("e");
    // The goal's request takes far longer than the exposure's, so that the server's estimates of their times cross.
    await sleep(300);
    release();
    await client.flush();
    expect((await server.results()).leftOut.goalsBeforeExposure).toBe(1);
  });

  it("counts a goal that overtakes its exposure from another client", async () => {
    const server = await start();
    let release;
    const overtaken = new Promise((resolve) => (release = resolve));
    // The exposures arrive after the goals, and take longer than the server allows for an ordinary request.
    const held = () => Promise.all([overtaken, sleep(1300)]);
    const slow = {
      server: clientOf(server, { held }),
      phone: clientOf(server, { held, headers: { "user-agent": SAFARI } }),
    };
    const flushed = Object.entries(slow).map(
      ([id, client]) => (client.forUser(id).activate("e"), client.flush()),
    );
    await nextMillisecond();
    const backend = clientOf(server);
    for (const id of Object.keys(slow)) backend.forUser(id).track("buy");
    await backend.flush();
    release();
    await Promise.all(flushed);
    expect(buyers(await server.results())).toBe(2);
  });

  it("counts a goal whose exposure took 9 s, but not one from before it began", async () => {
    const server = await start();
    // The clock stands still, so that the request takes exactly that long.
    vi.setSystemTime(Date.now());
    onTestFinished(() => void vi.useRealTimers());
    const began = Date.now() - 9000;
    const exposures = ["after", "before"].map((id) => exposure(id, "a", { time: began }));
    await server.post(JSON.stringify({ sentAt: began, events: exposures }), { "user-agent": SAFARI });
    await server.send([
      goal("after", "a", { time: began + 500, value: 1 }),
      goal("before", "a", { time: began - 5000, value: 2 }),
    ]);
    expect((await server.results()).cohorts[0].goals.buy.value).toBe(1);
  });

  it("leaves crawlers out, and counts apps on phones", async () => {
    const server = await start();
    const client = clientOf(server);
    for (const userAgent of [...CRAWLERS, ...PHONES]) {
      const user = client.forUser(userAgent, {}, { userAgent });
      user.activate("e");
      user.track("buy", { value: Number(PHONES.includes(userAgent)) });
    }
    // A preview of a link that a real user shared.
    client.forUser(SAFARI, {}, { userAgent: "Slackbot-LinkExpanding 1.0" }).activate("e");
    await client.flush();
    await server.post(JSON.stringify({ events: [exposure("runs scripts", "a")] }), {
      "user-agent": CRAWLERS[0],
    });
    await server.post(JSON.stringify({ events: [exposure("app", "a")] }), { "user-agent": "okhttp/4.12.0" });
    const results = await server.results();
    expect([total(results), total(results, ({ goals }) => goals.buy.value)]).toEqual([
      PHONES.length + 1,
      PHONES.length,
    ]);
    expect(results.leftOut).toMatchObject({ crawlers: CRAWLERS.length + 1, goalsWithoutExposure: 0 });
  });

  it("keeps the largest splits, cohorts and goals, and cuts ranges among their users", async () => {
    const server = await start();
    await server.sendAll([
      ...userIds(700).map((id, index) => exposure(`a${id}`, "a", { split: { a: index + 1, b: 1 } })),
      ...userIds(30).flatMap((id) => [
        exposure(`b${id}`, id),
        exposure(`c${id}`, "a"),
        goal(`c${id}`, "a", { goal: id }),
      ]),
      ...userIds(300).flatMap((id, index) => [
        exposure(id, index < 100 ? "former" : either(index), {
          split: { a: 4000, b: 4000 },
          attributes: { spent: index },
        }),
        goal(id, "a", { goal: "unlisted" }),
      ]),
    ]);
    const results = await server.results("e?by=spent");
    expect([results.splits, total(results, ({ goals }) => goals.unlisted.conversions)]).toEqual([500, 300]);
    expect(results.leftOut.overLimit).toBe(1060 - total(results));
    expect(results.segments.filter(({ value }) => value).map((one) => total(one))).toEqual(
      Array(10).fill(30),
    );
  });

  it("breaks a number into ten ranges in order, and text into its largest values", async () => {
    const server = await start();
    await server.sendAll(
      userIds(1000).map((id, index) =>
        exposure(id, either(index), {
          attributes: { spent: (index - 100) / 4, shop: id >= "user-9" ? "large" : id },
        }),
      ),
    );
    const { segments } = await server.results("e?by=spent");
    expect(segments.map((one) => total(one))).toEqual(Array(10).fill(100));
    expect([0, 1, 9].map((at) => segments[at].value)).toEqual([
      "-25 to -0.25",
      "0 to 24.75",
      "200 to 224.75",
    ]);
    const shops = (await server.results("e?by=shop")).segments;
    expect([shops.length, ...shops.slice(0, 2).map((one) => [one.value, total(one)])]).toEqual([
      251,
      ["(other)", 640],
      ["large", 111],
    ]);
  });
});

it.each([
  ["few values", [3, 1, 2, 2], [1, 2]],
  [
    "mostly the least",
    [...Array(900).fill(0), ...Array(18).keys()].map((n, at) => (at < 900 ? n : n + 1)),
    [0, 2, 4, 6, 8, 10, 12, 14, 16],
  ],
  ["mostly the greatest", [...Array(20).keys(), ...Array(900).fill(99)], [19]],
])("cuts ranges among %s", (_, sample, cuts) => expect(cutsFor(sample)).toEqual(cuts));

/** An event that happened at `time`, on a client whose clock is `ahead`. */
const sent = (time, { ahead = 0, transit = 50, sender = 1 } = {}) => ({
  time: time + transit,
  clockGap: transit - ahead,
  sender,
});

it.each([
  [
    false,
    "one client, whose clock is an hour out",
    sent(-1, { ahead: HOUR, transit: 9000 }),
    sent(0, { ahead: HOUR }),
  ],
  [
    true,
    "one client, in the same millisecond",
    sent(0, { ahead: -HOUR }),
    sent(0, { ahead: -HOUR, transit: 9000 }),
  ],
  [false, "two clients, 2 s early", sent(-2000, { sender: 2 }), sent(0)],
  [true, "a slow exposure from a clock an hour out", sent(1000), sent(0, { ahead: HOUR, transit: 8000 })],
  [
    true,
    "a slow exposure from a clock 12 s ahead",
    sent(1000, { sender: 2 }),
    sent(0, { ahead: 12_000, transit: 8000 }),
  ],
  [
    true,
    "a goal from a clock 5 s behind",
    sent(1000, { ahead: -5000, sender: 2 }),
    sent(0, { transit: 8000 }),
  ],
  [false, "a minute early, whatever the clocks", sent(-60_000, { sender: 2 }), sent(0, { ahead: HOUR })],
])("a goal counts: %s with %s", (counts, _, tracked, exposed) =>
  expect(follows(tracked, exposed)).toBe(counts),
);
