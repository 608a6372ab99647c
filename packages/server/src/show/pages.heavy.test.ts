import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { newProfile, openPage } from "#testing/browser";
import { ROOT } from "#testing/project";
import { compiledFile, exposure, goal, runServer } from "#testing/server";
import { describeWith, startProgram } from "#testing/services";
import { userIds } from "#testing/settings";

async function signIn(url, token, options) {
  const page = await openPage(await newProfile(options), url);
  await page.getByLabel("Admin token").fill(token);
  await page.getByRole("button", { name: "Sign in" }).click();
  await page.getByRole("button", { name: "Sign out" }).waitFor();
  return page;
}

const textsOf = async (page, selector) =>
  (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());

const DAY = 86_400_000;
/** In "a", 3 of 10 users buy and 2 ask for a refund. These are the figures of "b", and the experiments' rules. */
const STORIES = {
  winner: { buys: 6, refunds: 1 },
  waiting: { buys: 6, refunds: 2 },
  harmful: { buys: 6, refunds: 6 },
  flat: { buys: 3, refunds: 2, rules: { minimumLift: 80 } },
  skewed: { buys: 6, refunds: 1, users: 150 },
  early: { buys: 6, refunds: 1, earlyBuys: 2 },
  empty: {},
};

/** Users of one cohort, a fifth of them on each of five days. The last day's window is still open. */
function eventsOf(experiment, cohort, { buys, refunds, users = 500, earlyBuys = 0 }) {
  return userIds(users).flatMap((id, index) => {
    const time = Date.now() - (4.5 - Math.floor((5 * index) / users)) * DAY;
    const [user, run] = [cohort + id, { experiment, salt: experiment, time }];
    const share = (tenths, more) => (index % 10 < tenths ? [goal(user, cohort, { ...run, ...more })] : []);
    return [
      exposure(user, cohort, { ...run, attributes: { age: 5 + (index % 20) } }),
      ...share(buys, { value: 30 }),
      ...share(refunds, { goal: "refund" }),
      ...share(earlyBuys, { time: time - DAY }),
      ...share(1, { goal: "stray" }),
    ];
  });
}

describeWith("chromium", "the pages", () => {
  describe("of experiments with metrics", () => {
    let server, page;
    const open = (name, query = "") => page.goto(`${server.url}/experiment?name=${name}${query}`);

    beforeAll(async () => {
      const experiment = {
        cohorts: ["a", "b"],
        goals: ["buy", "refund"],
        decideBy: "revenue",
        guardrails: { refund: 10 },
      };
      const stories = Object.entries(STORIES);
      const settings = {
        attributes: { age: { type: "number", report: true } },
        metrics: {
          revenue: { goal: "buy", measure: "sum", cap: 20, windowDays: 1 },
          refund: { better: "lower" },
        },
        experiments: Object.fromEntries(
          stories.map(([name, { rules }]) => [name, { ...experiment, ...rules }]),
        ),
      };
      server = await runServer(["--settings", compiledFile(settings)]);
      const events = stories
        .filter(([, story]) => story.buys)
        .flatMap(([name, story]) => [
          ...eventsOf(name, "a", { buys: 3, refunds: 2 }),
          ...eventsOf(name, "b", story),
        ]);
      const run = { experiment: "waiting", salt: "waiting" };
      events.push(
        exposure(`a${userIds(1)[0]}`, "b", run),
        exposure("crawler", "a", { ...run, userAgent: "Googlebot/2.1 (+http://www.google.com/bot.html)" }),
      );
      events.push(...eventsOf("unknown", "a", { buys: 3, users: 10 }));
      while (events.length > 0) await server.send(events.splice(0, 1000));
      page = await signIn(server.url, "secret", { viewport: { width: 360, height: 700 } });
    });

    it.each([
      ["winner", "✓ Ship “b”", ["▲ better", "✓ passed"]],
      ["waiting", "▶ Keep it running, about", ["▲ better", "? waiting"]],
      ["harmful", "End the test: the change does harm", ["▲ better", "✕ failed"]],
      ["flat", "End the test: there is too little to gain", ["unclear", "? waiting"]],
      ["skewed", "Find the cause", ["", ""]],
      ["early", "Read the warning", ["▲ better", "✓ passed"]],
      ["empty", "No users yet", ["", "? waiting"]],
    ])("say in words what to do about %s, and fit a phone", async (name, action, judgements) => {
      await open(name);
      expect((await textsOf(page, ".verdict > *"))[0]).toContain(action);
      expect(await textsOf(page, ":is(#deciding, #guardrails) .judgement")).toEqual(judgements);
      expect(await textsOf(page, ".warning p")).toEqual(
        name === "early"
          ? [expect.stringContaining("0 of 500 users in “a” and 100 of 500 users in “b”")]
          : [],
      );
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    });

    it("answer in order, and explain windows, caps and who counts", async () => {
      await open("waiting");
      expect((await textsOf(page, "h2")).join("|")).toMatch(
        /^Too early.*\|Deciding metric: revenue\|Guardrails.*\|How long is left\|Other metrics.*\|Who was left out\|/,
      );
      expect((await textsOf(page, "#deciding .hint"))[0]).toMatch(
        /within 1 day .*capped at 20 .*: 200 users/,
      );
      expect((await textsOf(page, "#deciding tbody tr"))[1]).toMatch(/^b 400 of 500 users 12.00 \+100.0%/);
      expect(await textsOf(page, "#guardrails h3")).toEqual([
        "refund may rise by at most 10% ↓ lower is better",
      ]);
      expect(await textsOf(page, "#others h3")).toEqual(["buy", "stray"]);
      expect(await textsOf(page, "#left-out li")).toEqual(["Crawlers: 1"]);
      expect(await textsOf(page, "#checks li")).toContain(
        "Users seen in two cohorts: 1. They count in their first.",
      );
    });

    it("show the goals of an experiment that was never published, and compare nothing", async () => {
      await open("unknown");
      expect((await textsOf(page, "#others tbody tr"))[0]).toBe(
        "a 10 users 30.00% 3 users value 9.00 per user",
      );
    });

    it("draw the lift at its tick", async () => {
      await open("waiting");
      const tick = page.locator("text.y", { hasText: "+100%" });
      expect(await page.locator("figure circle").getAttribute("cy")).toBe(await tick.getAttribute("y"));
    });

    it("break the deciding metric down in the order of its ranges, or the goal that the address names", async () => {
      await open("winner", "&by=age");
      expect((await textsOf(page, "#break-down h3")).slice(1, 4)).toEqual(["7 to 8", "9 to 10", "11 to 12"]);
      expect(await textsOf(page, "[aria-current=true]")).toEqual(["age", "revenue"]);
      await open("winner", "&by=age&goal=stray");
      expect(await textsOf(page, "#others h3")).toEqual(["stray", "buy"]);
      expect((await textsOf(page, "#break-down tbody tr"))[0]).toBe("a 50 users 50.00% 25 users control");
    });
  });

  it("keep names and values as text, in pages and in CSV, and need no other host", async () => {
    const name = '../<img src=x onerror="window.ran=1">&\'';
    const [cohort, target, value] = ["</svg><script>window.ran=1</script>", '=1+1,"x"', "@SUM(A1)<b>"];
    const settings = {
      attributes: { "<i>": { type: "string", report: true } },
      experiments: { [name]: { cohorts: ["a", cohort], goals: [target] } },
    };
    const server = await runServer(["--settings", compiledFile(settings)]);
    const run = { experiment: name, salt: name };
    await server.send(
      userIds(400).flatMap((id, index) => [
        exposure(id, index % 2 ? cohort : "a", {
          ...run,
          time: Date.UTC(2026, 0) + index * 60_000,
          attributes: { "<i>": value },
        }),
        ...(index % 2 || index % 10 === 0
          ? [
              goal(id, index % 2 ? cohort : "a", {
                ...run,
                goal: target,
                time: Date.UTC(2026, 0) + index * 60_000,
              }),
            ]
          : []),
      ]),
    );

    const page = await signIn(server.url, "secret", { viewport: { width: 360, height: 700 } });
    const complaints = [];
    page.on("console", (message) => complaints.push(message.text()));
    page.on("request", (request) => request.url().startsWith(server.url) || complaints.push(request.url()));
    await page.getByRole("link", { name }).click();
    await page.getByRole("link", { name: "<i>", exact: true }).click();
    expect(await page.locator("#break-down h3").innerText()).toBe(value);
    expect(await page.locator(".verdict h2").innerText()).toBe(`“${cohort}” beats “a”`);
    expect(await page.locator("polyline, polygon, line.interval").count()).toBe(3);
    expect(
      await page.evaluate(() => [
        window.ran,
        document.querySelector("img, script"),
        document.documentElement.scrollWidth,
      ]),
    ).toEqual([undefined, null, 360]);

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByText("Download CSV").click(),
    ]);
    expect(readFileSync(await download.path(), "utf8").split("\r\n")[1]).toBe(
      `'@SUM(A1)<b>,a,"'=1+1,""x""",200,40,0.2,0,0,,,`,
    );
    expect(complaints).toEqual([]);

    await page.getByRole("button", { name: "Sign out" }).click();
    await page.getByLabel("Admin token").waitFor();
  });

  it("show the demo's true winner, marked as simulated", async () => {
    const { output } = await startProgram(process.execPath, ["scripts/demo-server.js"], {
      cwd: ROOT,
      ready: /Ctrl\+C/,
      env: {},
    });
    const page = await signIn(/Results: (\S+)/.exec(output)[1], /Sign in with: (\S+)/.exec(output)[1]);
    expect(await page.locator(".notice, .verdict h2").allInnerTexts()).toEqual([
      expect.stringContaining("Simulated"),
      "“hella_big” beats “status_quo”",
    ]);
    expect(await textsOf(page, "#deciding h2, #guardrails tr:last-child .judgement")).toEqual([
      "Deciding metric: revenue",
      "✓ passed",
    ]);
  });
});
