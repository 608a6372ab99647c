import { cpSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "@expt/runtime";
import { withRules } from "@expt/runtime/rules";
import { beforeAll, beforeEach, describe, expect, it } from "vitest";
import { newProfile, openPage } from "#testing/browser";
import { serve } from "#testing/http";
import { installNextApp, QUIET, startNext } from "#testing/next-app";
import { shell } from "#testing/packed";
import { KEYS, runServer } from "#testing/server";
import { describeWith } from "#testing/services";
import { compile, fixture, fixturePath, userIds } from "#testing/settings";

const BROWSER = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";
const CRAWLER = "Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)";

const HIDE = 'Object.defineProperty(document, "visibilityState", { get: () => window.state ?? "hidden" })';
const SHOW = 'window.state = "visible"; document.dispatchEvent(new Event("visibilitychange"))';
/** Counts a page's requests that have no answer yet. */
const COUNT_REQUESTS = `{
  const { fetch } = window;
  window.unanswered = 0;
  window.fetch = (...args) => (window.unanswered++, fetch(...args).finally(() => window.unanswered--));
}`;
/** React has run its effects once the page is idle, and the reports of those effects are then under way. */
const WAIT_UNTIL_QUIET = `(async () => {
  do await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 5000 }));
  while (window.unanswered > 0);
})()`;

const SETTINGS = JSON.parse(fixture("next-shop/experiments.json"));
const withMapSize = (more) => ({
  experiments: { ...SETTINGS.experiments, map_size: { ...SETTINGS.experiments.map_size, ...more } },
});
const client = createClient({ settings: compile(SETTINGS) });
const inHellaBig = userIds(300).filter((id) => client.getVariationName("map_size", id) === "hella_big");

const FOR_PROS = compile({
  attributes: { plan: { type: "string" } },
  ...withMapSize({ audience: { plan: "pro" } }),
});

const WITH_RULES = compile({
  attributes: { team: { type: "string" } },
  experiments: {
    holdout: { cohorts: ["held_out", "everything"], bucketBy: "team" },
    gift_wrap: { cohorts: ["on"], bucketBy: "team", requires: { holdout: "everything" } },
    dark_mode: { type: "rollout", traffic: 100 },
    new_menu: { type: "rollout", traffic: 99 },
  },
});
const teamIn = (cohort) =>
  userIds(50).find(
    (team) =>
      createClient({ settings: withRules(WITH_RULES) }).getVariationName("holdout", "u", { team }) === cohort,
  );

const WITH_SHARED_GOALS = compile({ goals: ["renewal"], experiments: {} });
const PAID_AT = Date.UTC(2025, 0, 11);

/** Pages that a shop would not have. */
const ODD_PAGES = {
  "src/app/account/route.ts": `import { createExperiments } from "@expt/next";
    import { memoryStorage, type Settings } from "@expt/runtime";
    import { headers } from "next/headers";
    import type { Schema } from "@/experiments.gen";
    type Needy = Omit<Schema, "attributes" | "needed"> & { attributes: { plan: string | null }; needed: "plan" };
    const settings: Settings<Needy> = JSON.parse(${JSON.stringify(JSON.stringify(FOR_PROS))});
    // @ts-expect-error
    void (() => createExperiments({ settings }));
    // @ts-expect-error
    void (() => createExperiments({ settings, visitor: () => ({ id: "u" }) }));
    const { getUser } = createExperiments({
      settings,
      url: process.env.EXPT_URL,
      sdkKey: process.env.EXPT_SDK_KEY,
      settingsUrl: false,
      storage: memoryStorage(),
      async visitor() {
        const request = await headers();
        const consent = (request.has("x-refuses") ? "false" : true) as boolean;
        return { id: request.get("x-account"), attributes: { plan: request.get("x-plan") }, consent };
      },
    });
    export async function GET() {
      return Response.json([(await getUser()).activate("map_size"), (await getUser()).activate("map_size")]);
    }`,
  "src/teams.ts": `import { createExperiments } from "@expt/next";
    import type { Settings } from "@expt/runtime";
    import { withRules } from "@expt/runtime/rules";
    import { cookies } from "next/headers";
    const settings: Settings = withRules(JSON.parse(${JSON.stringify(JSON.stringify(WITH_RULES))}));
    export const { getUser, Experiments, POST } = createExperiments({
      settings,
      url: process.env.EXPT_URL,
      sdkKey: process.env.EXPT_SDK_KEY,
      settingsUrl: false,
      route: "/teams/report",
      visitor: async () => ({ attributes: { team: (await cookies()).get("team")?.value ?? null } }),
    });`,
  "src/app/teams/report/route.ts": 'export { POST } from "@/teams";',
  "src/app/teams/server/page.tsx": `import { Experiments, getUser } from "@/teams";
    export default async function Page() {
      const { activate, preview } = await getUser();
      const rollouts = ["dark_mode", "new_menu"].filter((name) => preview(name).enabled);
      return <Experiments><p>{activate("gift_wrap") ?? "none"}</p><b>{rollouts.join()}</b></Experiments>;
    }`,
  "src/app/teams/client/wrap.tsx": `"use client";
    import { createHooks } from "@expt/next/client";
    const { useVariation } = createHooks();
    export const Wrap = () => <p>{useVariation("gift_wrap") ?? "none"}</p>;`,
  "src/app/teams/client/page.tsx": `import { Experiments } from "@/teams";
    import { Wrap } from "./wrap";
    export default function Page() {
      return <Experiments><Wrap /></Experiments>;
    }`,
  "src/billing.ts": `import { createExperiments } from "@expt/next";
    import type { Schema as AnySchema, Settings } from "@expt/runtime";
    import { previews } from "@expt/next/preview";
    import { cookies } from "next/headers";
    export type Schema = AnySchema & { sharedGoal: "renewal" };
    const settings: Settings<Schema> = JSON.parse(${JSON.stringify(JSON.stringify(WITH_SHARED_GOALS))});
    export const { getUser, Experiments, POST, track } = createExperiments({
      settings,
      url: process.env.EXPT_URL,
      sdkKey: process.env.EXPT_SDK_KEY,
      settingsUrl: false,
      route: "/billing/report",
      preview: previews(),
      visitor: async () => ({ id: (await cookies()).get("customer")?.value }),
    });`,
  "src/app/billing/report/route.ts": 'export { POST } from "@/billing";',
  "src/app/billing/webhook/route.ts": `import { track } from "@/billing";
    export async function POST() {
      track("customer-7", "renewal", { eventId: "webhook", time: ${PAID_AT} });
      return new Response();
    }`,
  "src/app/billing/renew.tsx": `"use client";
    import { createHooks } from "@expt/next/client";
    const { useTrack } = createHooks();
    export function Renew() {
      const track = useTrack();
      return <button onClick={() => track("renewal", { eventId: "click", time: Date.now() - 3_600_000 })}>Renew</button>;
    }`,
  "src/app/billing/page.tsx": `import { Experiments, getUser } from "@/billing";
    import { Renew } from "./renew";
    export default async function Page() {
      (await getUser()).track("renewal", { eventId: "page", time: new Date(${PAID_AT}) });
      return <Experiments><Renew /></Experiments>;
    }`,
  "src/app/unset/route.ts": `import { createExperiments } from "@expt/next";
    import { settings } from "@/experiments.gen";
    const { getUser } = createExperiments({ settings, url: process.env.NOT_SET, visitor: () => ({ userId: "u", consent: true }) });
    export const GET = async () => Response.json((await getUser()).activate("map_size"));`,
  "src/app/forgetful/page.tsx": `import { getUser } from "@/expt";
    export default async function Page() {
      const user = await getUser();
      return <p>{user.activate("free_shipping")} {user === (await getUser()) && "one-user"}</p>;
    }`,
  "src/app/receipt/page.tsx": `import { Experiments, getUser } from "@/expt";
    export default async function Page() {
      const user = await getUser();
      user.activate("map_size");
      user.trackGoal("map_size", "purchase", { value: 5 });
      // @ts-expect-error
      if (Math.random() > 1) user.inCohort("map_size", "bigg");
      return <Experiments>Paid</Experiments>;
    }`,
};

async function shopOn15() {
  const app = await installNextApp("next@15", ODD_PAGES);
  cpSync(fixturePath("next-shop/src"), app.path("src"), { recursive: true });
  renameSync(app.path("src/proxy.ts"), app.path("src/middleware.ts"));
  return app.folder;
}

describeWith("chromium", "the Next.js shop", () => {
  describe.each([
    ["16", async () => fixturePath("next-shop")],
    ["15", shopOn15],
  ])("on Next.js %s", (version, prepare) => {
    let cwd, server, relay, shop, url;

    async function startShop() {
      await shop?.stop("SIGKILL");
      shop = await startNext(cwd, { EXPT_URL: relay.url, EXPT_SDK_KEY: KEYS.sdkKey });
      url = shop.url;
    }

    beforeAll(async () => {
      cwd = await prepare();
      server = await runServer([]);
      await server.publish(SETTINGS);
      // In front of the real server, to see each event.
      relay = await serve(async ({ url, method, body }) => {
        const reply = await fetch(server.url + url, { method, body: body || undefined });
        return { status: reply.status, body: await reply.text() };
      });
      await shell(cwd, "npm run build", { ...QUIET, EXPT_URL: relay.url, EXPT_SDK_KEY: KEYS.sdkKey });
      expect(relay.requests).toEqual([]);
      await startShop();
    });

    function eventsOf(id) {
      const all = relay.requests.flatMap(({ body }) => (body ? JSON.parse(body).events : []));
      return [...new Map(all.map((event) => [event.id, event])).values()]
        .filter(({ userId }) => id === undefined || userId === id)
        .map(({ experiment, goal = "seen" }) => `${experiment} ${goal}`)
        .sort();
    }
    const request = (path, id, headers, init) =>
      fetch(url + path, {
        ...init,
        headers: { "user-agent": BROWSER, ...(id && { cookie: `expt_id=${id}` }), ...headers },
      });
    const report = (id, reports, headers = { origin: url }) =>
      request("/api/expt", id, headers, { method: "POST", body: JSON.stringify(reports) });
    const cohortIn = async (reply) => /data-cohort="(\w+)"/.exec(await (await reply).text())[1];
    const SEEN = { type: "exposure", experiment: "map_size", cohort: "hella_big" };
    const HOME = ["map_size seen", "one_click seen"];

    /** The pages that the current test has opened. */
    const pages = [];
    beforeEach(() => void pages.splice(0));

    /** Shows that nothing is on its way, by an event that was sent after all pages fell quiet, and has arrived. */
    async function settle() {
      for (const page of pages) await page.evaluate(WAIT_UNTIL_QUIET);
      const id = inHellaBig.pop();
      await report(id, [SEEN]);
      await expect.poll(() => eventsOf(id)).toEqual(["map_size seen"]);
    }

    async function visit(cookies, { path = "/", script, ...options } = {}) {
      const profile = await newProfile(options);
      const [complaints, answered] = [[], []];
      profile.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
      profile.on("weberror", (failure) => complaints.push(failure.error()));
      profile.on("response", (response) => answered.push(new URL(response.url()).pathname));
      await profile.addCookies(Object.entries(cookies).map(([name, value]) => ({ name, value, url })));
      if (script) await profile.addInitScript(script);
      await profile.addInitScript(COUNT_REQUESTS);
      const page = await openPage(profile, url + path);
      pages.push(page);
      const prefetched = () =>
        expect.poll(() => answered).toEqual(expect.arrayContaining(["/offer", "/api/shipping"]));
      return { profile, page, complaints, answered, prefetched };
    }

    it("takes a visitor from the first render to the results, and counts no prefetch", async () => {
      const id = inHellaBig.pop();
      const { page, complaints, prefetched } = await visit({ expt_id: id });
      await prefetched();
      await expect.poll(() => eventsOf(id)).toEqual(HOME);
      await page.getByText("Share this huge map").click();
      await expect.poll(() => eventsOf(id)).toContain("map_size share");
      await settle();
      expect(eventsOf(id).join()).not.toContain("free_shipping");

      await page.getByText("Shipping").click();
      await expect.poll(() => eventsOf(id)).toContain("free_shipping seen");
      await page.goBack();
      await page.click("#buy");
      await page.getByText("Thank you.").waitFor();
      // The other user is the one whose event `settle` sent.
      await expect
        .poll(async () => (await server.results("map_size")).cohorts[2])
        .toMatchObject({ users: 2, goals: { purchase: { value: 49.9 }, share: { conversions: 1 } } });
      expect([[...new Set(eventsOf(id))].filter((event) => event.endsWith("seen")), complaints]).toEqual([
        ["free_shipping seen", ...HOME],
        [],
      ]);
      expect(shop.output).not.toContain("[expt]");
    });

    it("decides the first request by the id that it sets, and keeps that id", async () => {
      for (const cookie of [undefined, undefined, undefined, "not%20an%20id"]) {
        const reply = await request("/", cookie);
        const [, id] = /^expt_id=([\w-]{36});.*HttpOnly/.exec(reply.headers.get("set-cookie"));
        expect(reply.headers.get("cache-control")).toContain("no-store");
        expect(await cohortIn(reply)).toBe(client.getVariationName("map_size", id));
        expect((await request("/", id)).headers.get("set-cookie")).toBeNull();
      }
    });

    it("sends the browser no settings", async () => {
      const folder = join(cwd, ".next/static");
      const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".js"));
      const textOf = (name) => readFileSync(join(folder, name), "utf8");
      const panels = names.filter((name) => textOf(name).includes("expt-panel"));
      // The panel's own script explains the reason "whitelist", in these words.
      const scripts = names.map(textOf).join().replaceAll('whitelist:"the user is on the whitelist"', "");
      const html = await (await request("/", inHellaBig[0])).text();
      expect([/huge map/.test(scripts), /free_shipping|Buy now/.test(scripts)]).toEqual([true, false]);
      expect(/buckets|whitelist/.test(scripts + html)).toBe(false);
      // A page without the panel does not load that script.
      expect(panels.map((name) => html.includes(name))).toEqual([false]);
    });

    it("counts a route handler, but no crawler, prefetch or page that nobody shows", async () => {
      const [crawler, unseen, caller] = inHellaBig.splice(0, 3);
      const { page } = await visit({ expt_id: crawler }, { userAgent: CRAWLER });
      await page.waitForLoadState("networkidle");
      await report(crawler, [SEEN], { origin: url, "user-agent": CRAWLER });
      await request("/api/shipping", crawler, { "user-agent": CRAWLER });
      await request("/api/shipping", unseen, { "sec-purpose": "prefetch" });
      await request("/api/shipping", unseen, { "x-moz": "prefetch" });
      await request("/api/shipping", unseen, {}, { method: "HEAD" });
      for (const name of ["", "Applebot/0.1 CFNetwork/1"])
        await request("/api/shipping", crawler, { "user-agent": name });
      await cohortIn(request("/", unseen));
      await request("/api/shipping", caller);
      await settle();
      expect([crawler, unseen, caller].map(eventsOf)).toEqual([[], [], ["free_shipping seen"]]);
    });

    it("keeps a preview through navigation, counts nothing of it, and ends it", async () => {
      const id = inHellaBig.pop();
      const path = "/?expt.map_size=big&expt.map_sise=big";
      expect(await cohortIn(request(path, id))).toBe("hella_big");
      const { page, complaints } = await visit({ expt_id: id, staff: "1" }, { path });
      await page.getByText("Preview of map_size: big.").waitFor();
      await page.click("#share");
      await page.getByRole("link", { name: "Shipping" }).click();
      await page.waitForURL("**/offer");
      // Not by navigating there, since the browser would ask for an icon that a JSON page does not name.
      expect(await page.evaluate('fetch("/api/shipping").then(({ status }) => status)')).toBe(200);
      await page.goto(url);
      expect(await page.getAttribute("h1", "data-cohort")).toBe("big");
      await page.click("#buy");
      await page.getByText("Thank you.").waitFor();
      await settle();
      expect({ events: eventsOf(id), complaints }).toEqual({ events: [], complaints: [] });
      expect(shop.output).toContain('No experiment "map_sise" to preview');

      await page.goto(url);
      await page.getByRole("button", { name: "End preview" }).click();
      await page.locator("h1[data-cohort=hella_big]").waitFor();
      await expect.poll(() => eventsOf(id)).toEqual(HOME);
    });

    it("shows the panel, which lists events and switches a cohort", async () => {
      const id = inHellaBig.pop();
      const { page, complaints } = await visit({ expt_id: id, staff: "1" });
      const row = page.getByRole("listitem").filter({ has: page.getByRole("group", { name: "map_size" }) });
      const event = (text) =>
        page.getByRole("log").getByRole("listitem").filter({ hasText: text }).textContent();
      await page.getByRole("button", { name: "expt" }).click();
      expect(await row.textContent()).toContain("bucketed");
      expect(await row.getByRole("button", { pressed: true }).textContent()).toBe("hella_big");
      expect(await event("Exposure to map_size: hella_big")).toContain("reported to /api/expt");
      await expect.poll(() => eventsOf(id)).toEqual(HOME);

      await row.getByRole("button", { name: "status_quo" }).click();
      await row.getByText("set by the preview").waitFor();
      expect(await page.getAttribute("h1", "data-cohort")).toBe("status_quo");
      await page.click("#share");
      expect(await event("Goal share in map_size")).toContain("not sent: a preview is on");
      await settle();
      expect({ events: eventsOf(id), complaints }).toEqual({ events: HOME, complaints: [] });
    });

    it("waits until a background tab is looked at", async () => {
      const id = inHellaBig.pop();
      const { page, prefetched } = await visit({ expt_id: id }, { script: HIDE });
      await prefetched();
      await settle();
      expect(eventsOf(id)).toEqual([]);
      await page.evaluate(SHOW);
      await expect.poll(() => eventsOf(id)).toEqual(HOME);
    });

    it("keeps and sends nothing without consent, and draws no cohort", async () => {
      const id = inHellaBig.pop();
      const before = eventsOf().length;
      const { profile, page, answered, prefetched } = await visit({ expt_id: id, consent: "no" });
      await prefetched();
      expect(await page.getAttribute("h1", "data-cohort")).toBe("none");
      await page.click("#share");
      await page.click("#buy");
      await page.getByText("Thank you.").waitFor();
      await report(`${id}; consent=no`, [SEEN]);
      await settle();
      expect((await profile.cookies()).map(({ name }) => name)).toEqual(["consent"]);
      expect([answered.includes("/api/expt"), eventsOf().length]).toEqual([false, before + 1]);
    });

    it("takes reports only from its own pages, and decides the cohort itself", async () => {
      const id = inHellaBig.pop();
      const refused = await Promise.all([
        report(id, [SEEN], {}),
        report(id, [SEEN], { origin: "http://127.0.0.1:1" }),
        report(id, [SEEN], { origin: url, "sec-fetch-site": "same-site" }),
        report(id, SEEN),
        report(id, [{ type: "goal", goal: "share", value: "1" }]),
        report(id, ["x".repeat(70_000)]),
      ]);
      expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 400, 400, 413]);
      const before = eventsOf().length;
      for (const [who, one] of [
        [id, { ...SEEN, cohort: "big" }],
        [id, { ...SEEN, experiment: "constructor" }],
        [id, { type: "goal", goal: "unheard_of" }],
        [`${id}; consent=no`, SEEN],
      ]) {
        expect(await (await report(who, [one])).json()).toEqual({ isStale: true });
      }
      const cookieless = await report(undefined, [SEEN]);
      expect(await cookieless.json()).toEqual({ isStale: false });
      expect(cookieless.headers.get("set-cookie")).toBeNull();
      await settle();
      expect([eventsOf(id), eventsOf().length]).toEqual([[], before + 1]);
    });

    it("sends a report again when the route has failed", async () => {
      const id = inHellaBig.pop();
      const { page } = await visit({ expt_id: id });
      await expect.poll(() => eventsOf(id)).toEqual(HOME);
      await page.route("**/api/expt", (route) => route.fulfill({ status: 503 }), { times: 1 });
      await page.click("#share");
      await expect.poll(() => eventsOf(id)).toContain("map_size share");
    });

    it.each([
      ["#share", "share"],
      ["#buy", "purchase"],
    ])("counts a goal from %s that overtakes the report of its exposure", async (button, goal) => {
      const id = inHellaBig.pop();
      const conversions = async () => (await server.results("map_size")).cohorts[2].goals[goal].conversions;
      const { page, prefetched } = await visit({ expt_id: id }, { script: HIDE });
      await prefetched();
      await settle();
      const before = await conversions();
      await page.route("**/api/expt", () => {}, { times: 1 });
      await page.evaluate(SHOW);
      await page.click(button);
      await expect.poll(conversions).toBe(before + 1);
    });

    if (version === "15") {
      it("takes the id, the attributes and the consent from the app, once for a request", async () => {
        const ids = inHellaBig.splice(0, 3);
        const asked = [{ "x-plan": "pro" }, { "x-plan": "free" }, { "x-plan": "pro", "x-refuses": "1" }].map(
          async (more, at) =>
            (await request("/account", undefined, { "x-account": ids[at], ...more })).json(),
        );
        expect((await Promise.all(asked)).map(([cohort]) => cohort)).toEqual([
          "hella_big",
          null,
          "hella_big",
        ]);
        await settle();
        expect(ids.map(eventsOf)).toEqual([["map_size seen"], [], []]);
      });

      it("counts a user of the team's own app, whose name the list of robots does not know", async () => {
        const ids = inHellaBig.splice(0, 2);
        for (const [at, name] of ["Shop/3.1", CRAWLER].entries())
          await request("/account", undefined, { "x-account": ids[at], "x-plan": "pro", "user-agent": name });
        await settle();
        expect(ids.map(eventsOf)).toEqual([["map_size seen"], []]);
      });

      it.each(["server", "client"])("counts an account in its holdout from a %s component", async (side) => {
        for (const [cohort, shown, events] of [
          ["held_out", "none", ["holdout seen"]],
          ["everything", "on", ["gift_wrap seen", "holdout seen"]],
        ]) {
          relay.requests.length = 0;
          const { page } = await visit({ team: teamIn(cohort) }, { path: `/teams/${side}` });
          expect(await page.textContent("p")).toBe(shown);
          await expect.poll(() => eventsOf(teamIn(cohort))).toEqual(events);
        }
      });

      it("sends a sign-in, and shared goals with their time from a page, a wrong clock and a webhook", async () => {
        const script = "{ const { now } = Date; Date.now = () => now() + 72 * 3_600_000; }";
        const sent = () => relay.requests.flatMap(({ body }) => (body ? JSON.parse(body).events : []));
        const goal = (id) => sent().find(({ eventId }) => eventId === id);
        const { page } = await visit(
          { expt_id: "visitor-7", customer: "customer-7" },
          { path: "/billing", script },
        );
        await expect.poll(() => goal("page")).toMatchObject({ userId: "customer-7", time: PAID_AT });
        expect(sent().find(({ type }) => type === "link")).toMatchObject({
          userId: "customer-7",
          previousId: "visitor-7",
        });

        const before = Date.now();
        await page.getByText("Renew").click();
        await expect.poll(() => goal("click")).toMatchObject({ userId: "customer-7" });
        expect(Math.round((before - goal("click").time) / 3_600_000)).toBe(1);

        await request("/billing/webhook", undefined, { "user-agent": "Stripe/1.0" }, { method: "POST" });
        await expect.poll(() => goal("webhook")).toMatchObject({ userId: "customer-7", time: PAID_AT });
      });

      it("gives a visitor without consent the rollouts that everybody has", async () => {
        const reply = await request("/teams/server", "u; consent=no");
        expect(await reply.text()).toContain("<b>dark_mode</b>");
      });

      it("sends no shared goal or link of a customer in a preview, not even by track", async () => {
        const before = eventsOf("customer-7").length;
        const cookies = { expt_id: inHellaBig.pop(), customer: "customer-7", expt_preview: "1.%7B%7D" };
        const { page } = await visit(cookies, { path: "/billing" });
        await page.getByRole("button", { name: "End preview" }).waitFor();
        await page.getByText("Renew").click();
        await page.evaluate('fetch("/billing/webhook", { method: "POST" })');
        await settle();
        expect(eventsOf("customer-7")).toHaveLength(before);
      });

      it("says so when its url is not set, or the id has another name", async () => {
        await request("/unset", inHellaBig.pop());
        await expect
          .poll(() => shop.output)
          .toMatch(/The url of createExperiments is not set[^]*visitor gave "userId"/);
      });

      it("keeps the cookie's cohort for a visitor who signs in", async () => {
        const account = userIds(50).find((id) => client.getVariationName("map_size", id) === "big");
        const id = inHellaBig.pop();
        for (const more of [{}, { "x-account": account, "x-refuses": "1" }, { "x-account": account }]) {
          const reply = await request("/account", id, { "x-plan": "pro", ...more });
          expect(await reply.json()).toEqual(["hella_big", "hella_big"]);
        }
      });

      it("counts a server component's goal once it is shown, and tells of a forgotten <Experiments>", async () => {
        const id = inHellaBig.pop();
        await (await request("/receipt", id)).text();
        expect(await (await request("/forgetful", id)).text()).toContain("one-user");
        await expect.poll(() => shop.output).toContain('activated "free_shipping" and rendered no');
        await settle();
        expect(eventsOf(id)).toEqual([]);
        await visit({ expt_id: id }, { path: "/receipt" });
        await expect.poll(() => eventsOf(id)).toEqual(["map_size purchase", "map_size seen"]);
      });
    }

    it("obeys a pause without a deploy, after a quiet spell and after a cold start", async () => {
      const id = inHellaBig.pop();
      const { page, prefetched } = await visit({ expt_id: id }, { script: HIDE });
      await prefetched();
      expect(await page.getAttribute("h1", "data-cohort")).toBe("hella_big");
      await server.publish(withMapSize({ status: "paused" }));
      // The shop's settings must grow older than its poll interval. Waiting longer does no harm.
      await sleep(1500);
      expect(await cohortIn(request("/", id))).toBe("none");
      await page.evaluate(SHOW);
      await page.getByText("Share this map").waitFor();
      await expect.poll(() => eventsOf(id)).toEqual(["one_click seen"]);

      await startShop();
      expect(await cohortIn(request("/", id))).toBe("none");

      await server.publish(withMapSize({ status: "finished", winner: "big" }));
      await expect.poll(() => cohortIn(request("/", `${id}; consent=no`))).toBe("big");
    });
  });
});
