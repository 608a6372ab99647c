import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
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

describeWith("chromium", "the pages", () => {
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
          time: index * 60_000,
          attributes: { "<i>": value },
        }),
        ...(index % 2 || index % 10 === 0
          ? [goal(id, index % 2 ? cohort : "a", { ...run, goal: target })]
          : []),
      ]),
    );

    const page = await signIn(server.url, "secret", { viewport: { width: 360, height: 700 } });
    const complaints = [];
    page.on("console", (message) => complaints.push(message.text()));
    page.on("request", (request) => request.url().startsWith(server.url) || complaints.push(request.url()));
    await page.getByRole("link", { name }).click();
    await page.getByRole("link", { name: "<i>", exact: true }).click();
    expect(await page.locator("h3").innerText()).toBe(value);
    expect(await page.locator(".verdict h2").innerText()).toBe(`“${cohort}” beats “a”`);
    expect(await page.locator("polyline, line.interval").count()).toBe(3);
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
  });
});
