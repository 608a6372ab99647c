// Previews and the panel in a plain page. The example apps have them in walk-through.heavy.test.ts and next.heavy.test.ts.
import { createClient } from "@expt/runtime";
import { readPreview } from "@expt/runtime/preview";
import { beforeAll, beforeEach, expect, it } from "vitest";
import { bundle, newProfile, openPage } from "#testing/browser";
import { collector, serve } from "#testing/http";
import { describeWith } from "#testing/services";
import { compile, everybodyIn } from "#testing/settings";

const MARKUP = "<img src=x>";
const settings = compile({
  attributes: { team: { type: "string" } },
  goals: ["purchase"],
  experiments: {
    ...everybodyIn("a").experiments,
    draft: { cohorts: ["off", MARKUP], status: "draft" },
    teams: { cohorts: ["all"], bucketBy: "team", goals: ["buy", "purchase"] },
  },
});
const STRICT = "default-src 'self'; connect-src *; require-trusted-types-for 'script'";
const PAGE_STYLES =
  "html, html > * { font-size: 40px; letter-spacing: 9px; } section { color: red !important; }";

describeWith("chromium", "in Chromium", () => {
  let server, site;
  const onServer = createClient({ settings, logger: { level: "error" } });

  beforeAll(async () => {
    const script = await bundle(`
      import { createClient } from "@expt/runtime";
      import { showPanel } from "@expt/runtime/panel";
      import { enablePreviews } from "@expt/runtime/preview";
      import { withRules } from "@expt/runtime/rules";
      window.logs = [];
      window.client = createClient({
        settings: withRules(${JSON.stringify(settings)}),
        url: location.pathname === "/panel/offline" ? undefined : "SERVER_URL",
        sdkKey: "k",
        settingsUrl: false,
        logger: { log: ({ code }) => logs.push(code) },
      });
      if (location.pathname.startsWith("/panel")) showPanel(client);
      else if (location.pathname !== "/plain") enablePreviews(client);
      window.user = client.forUser("u", { team: "acme" }, { previousId: "v" });
      document.querySelector("main").textContent = [user.activate("e"), user.getVariation("draft")].join();
      window.buy = async () => {
        user.activate("teams");
        user.track("buy");
        user.track("purchase", { value: 5 });
        client.trackGoal("e", "u", "buy");
        client.track("u", "purchase");
        await client.flush();
      };`);
    site = await serve((request) => {
      if (request.path === "/app.js")
        return {
          headers: { "content-type": "text/javascript" },
          body: script.replace("SERVER_URL", server.url),
        };
      if (request.path === "/app.css") return { headers: { "content-type": "text/css" }, body: PAGE_STYLES };
      const preview = request.path === "/rendered" ? readPreview(onServer, request) : { notice: "" };
      const cohort = onServer.getVariationName("e", "u", {}, preview.options);
      return {
        headers: {
          "content-type": "text/html; charset=utf-8",
          "content-security-policy": STRICT,
          "set-cookie": preview.setCookie ?? [],
        },
        body: `<!doctype html><link rel="stylesheet" href="/app.css"><header>${cohort}</header><main></main>${preview.notice}<script type="module" src="/app.js"></script>`,
      };
    });
  });
  // A page of an earlier test may still be sending to that test's server.
  beforeEach(async () => void (server = await collector(settings)));

  async function open(path, options) {
    const profile = await newProfile(options);
    const page = await openPage(profile, site.url + path);
    return { profile, page };
  }
  const shown = (page) => page.locator("main").textContent();
  const reloading = (page, act) => Promise.all([page.waitForEvent("load"), act()]);

  it("a preview lasts, stores and sends nothing, and has a way out", async () => {
    const { page, profile } = await open("/?expt.e=b&expt.typo=b");
    expect(await page.evaluate("logs")).toEqual(["unknown-experiment"]);
    await page.goto(`${site.url}/next?q=1#here`);
    await page.evaluate("buy()");
    expect(await shown(page)).toBe("b,");
    expect(await page.getByRole("status").textContent()).toBe(
      "Preview of e: b. Nothing is counted. End preview",
    );
    expect(server.events).toEqual([]);
    expect(await page.evaluate("localStorage.length")).toBe(0);

    await page.goto(`${site.url}/last?q=1&expt.e=#here`);
    expect(await shown(page)).toBe(",");
    await reloading(page, () => page.getByRole("button", { name: "End preview" }).click());
    await page.evaluate("buy()");
    expect(page.url()).toBe(`${site.url}/last?q=1#here`);
    expect(await shown(page)).toBe("a,");
    expect(await profile.cookies()).toEqual([]);
    expect(new Set(server.events.map(({ type }) => type))).toEqual(new Set(["link", "exposure", "goal"]));
  });

  it("an app that has not opted in heeds neither the link nor the cookie", async () => {
    const { page } = await open("/?expt.e=b");
    await page.goto(`${site.url}/plain?expt.e=b`);
    await page.evaluate("client.flush()");
    expect(await shown(page)).toBe("a,");
    expect(server.events).toHaveLength(2);
  });

  it("a tab that was open before the preview stops sending, and shows the way out too", async () => {
    const { page, profile } = await open("/");
    await page.evaluate("buy()");
    const before = server.events.length;
    await openPage(profile, `${site.url}/?expt.e=b`);
    await page.evaluate("buy()");
    expect(server.events).toHaveLength(before);
    expect(await page.getByRole("button", { name: "End preview" }).count()).toBe(1);
  });

  it("the app's server reads the browser's cookie, and its notice is the only one", async () => {
    const { page } = await open("/?expt.e=b");
    await page.goto(`${site.url}/rendered`);
    expect(await page.locator("header, main").allTextContents()).toEqual(["b", "b,"]);
    await reloading(page, () => page.getByText("End preview").click());
    expect(await page.locator("header, main, [role=status]").allTextContents()).toEqual(["a", "a,"]);
  });

  it("the server's cookie works without scripts", async () => {
    const { page } = await open("/rendered?expt.e=b", { javaScriptEnabled: false });
    await page.goto(`${site.url}/rendered`);
    expect(await page.locator("header").textContent()).toBe("b");
  });

  const eventsIn = (page) => page.getByRole("log").locator("li > div").allTextContents();
  const BOUGHT = (cohort) => [
    "Goal purchase",
    `Goal buy in e: ${cohort}`,
    "Goal purchase (5)",
    "Goal buy in teams: all",
    `Goal buy in e: ${cohort}`,
    "Exposure to teams: all",
    `Exposure to e: ${cohort}`,
  ];

  it("the panel works by keyboard, and keeps its place over a switch", async () => {
    const { page } = await open("/panel");
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const focused = () => page.locator("button:focus").textContent();
    await page.evaluate('addEventListener("keydown", ({ key }) => (window.lastKey = key))');
    await press("Tab", "Enter", "Tab", "d");
    expect(await page.evaluate("lastKey")).toBe("Tab");
    expect(await page.getByRole("heading", { level: 3 }).allTextContents()).toEqual(["draft"]);
    expect(await page.getByRole("listitem").first().textContent()).toContain("not-running");
    await press("Tab", "Tab");
    await reloading(page, () => press("Enter"));
    expect(await shown(page)).toBe(`a,${MARKUP}`);
    expect(await focused()).toBe(MARKUP);
    expect(await page.getByRole("button", { pressed: true }).allTextContents()).toEqual([MARKUP]);
    expect(await page.locator("img").count()).toBe(0);

    await press("Tab", "Tab");
    await reloading(page, () => press("Space"));
    expect(await shown(page)).toBe("a,");
    await press("Escape");
    expect(await focused()).toBe("expt");
    expect(await page.getByRole("region").count()).toBe(0);
  });

  it("the panel shows events, changes none, and shows those that a preview holds back", async () => {
    const plain = await open("/plain");
    await plain.page.evaluate("buy()");
    const summary = () => server.events.splice(0).map((event) => ({ ...event, id: "", time: 0 }));
    const expected = summary();

    const { page } = await open("/panel", { permissions: ["clipboard-read", "clipboard-write"] });
    await page.getByRole("button", { name: "expt" }).click();
    await page.evaluate("buy()");
    expect(await eventsIn(page)).toEqual([...BOUGHT("a"), "Sign-in link"]);
    expect(summary()).toEqual(expected);

    await reloading(page, () => page.getByRole("button", { name: "b", exact: true }).click());
    await page.evaluate("buy()");
    await expect.poll(() => eventsIn(page)).toEqual(BOUGHT("b"));
    expect(server.events).toEqual([]);

    await page.getByText("Copy preview link").click();
    await page.getByText("Copied").waitFor();
    expect(await page.evaluate("navigator.clipboard.readText()")).toBe(`${site.url}/panel?expt.e=b`);
  });

  it("the panel shows the events of a client without a server, and takes no style from the page", async () => {
    const { page } = await open("/panel/offline");
    await page.getByRole("button", { name: "expt" }).click();
    expect(await page.getByRole("log").textContent()).toMatch(/Exposure to e: a.*the client has no url/);
    const style = await page.getByRole("region").evaluate((section) => {
      const { color, fontSize, letterSpacing } = getComputedStyle(section);
      return { color, fontSize, letterSpacing };
    });
    expect(style).toEqual({ color: "rgb(27, 31, 36)", fontSize: "14px", letterSpacing: "normal" });
    expect(await page.evaluate("document.styleSheets.length + document.adoptedStyleSheets.length")).toBe(1);
  });
});
