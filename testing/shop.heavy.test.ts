import { rmSync } from "node:fs";
import { join } from "node:path";
import { createClient } from "@expt/runtime";
import { expect, it } from "vitest";
import { newProfile, openPage } from "#testing/browser";
import { CLI, createProject, exec } from "#testing/project";
import { KEY_VARIABLES, runServer } from "#testing/server";
import { describeWith, freePort, startProgram } from "#testing/services";
import { compile, fixture, fixturePath, userIds } from "#testing/settings";

describeWith("chromium", "the example shop", () => {
  it("takes a visitor from the first render to the results, and then obeys a pause", async () => {
    const cwd = fixturePath("shop");
    rmSync(join(cwd, "dist"), { recursive: true, force: true });
    // Only the JSON is written, since the committed types are fresh.
    expect(await exec("npm", ["run", "-s", "build"], { cwd })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("Wrote dist/compiled.json"),
    });
    const server = await runServer(["--settings", join(cwd, "dist/compiled.json")]);
    const env = { ...KEY_VARIABLES, PORT: await freePort(), EXPT_URL: server.url };
    await startProgram(process.execPath, ["dist/server.js"], { cwd, env, ready: /The shop is on/ });

    const url = `http://127.0.0.1:${env.PORT}`;
    const settings = fixture("shop/experiments.json");
    const client = createClient({ settings: compile(settings) });
    const visitor = userIds(50).find((id) => client.getVariationName("map_size", id) === "hella_big");
    const firstRender = async () => (await fetch(url, { headers: { cookie: `visitor=${visitor}` } })).text();
    const totals = async () =>
      (await server.results("map_size")).cohorts.map(({ users, goals }) => [
        users,
        goals.purchase.conversions,
        goals.purchase.value,
      ]);
    expect(await firstRender()).toContain("-->240<!--");

    const profile = await newProfile();
    const [complaints, sent] = [[], []];
    profile.on(
      "console",
      (message) => /error|warning/.test(message.type()) && complaints.push(message.text()),
    );
    profile.on("weberror", (failure) => complaints.push(failure.error()));
    profile.on("request", (request) => sent.push(...(request.postDataJSON()?.events ?? [])));
    await profile.addCookies([{ name: "visitor", value: visitor, url }]);
    const page = await openPage(profile, url);
    await expect.poll(() => page.evaluate(() => localStorage.expt_data?.match(/delivered/g)?.length)).toBe(2);

    await page.reload();
    expect(await page.locator("h1").innerText()).toContain("240 cm");
    await page.getByRole("button").click();
    await expect.poll(totals).toEqual([
      [0, 0, 0],
      [0, 0, 0],
      [1, 1, 49.9],
    ]);
    await page.reload();
    expect(sent.filter(({ experiment }) => experiment === "map_size").map(({ type }) => type)).toEqual([
      "exposure",
      "goal",
    ]);

    const paused = createProject({
      "experiments.json": settings.replace('"description"', '"status": "paused", "description"'),
    });
    expect(
      (
        await exec(process.execPath, [CLI, "publish", "--url", server.url], {
          cwd: paused.folder,
          env: KEY_VARIABLES,
        })
      ).code,
    ).toBe(0);
    await expect.poll(firstRender).toContain("-->60<!--");
    await page.reload();
    await page.getByRole("button").click();
    await page.getByText("Thank you.").waitFor();
    expect([await page.locator("h1").innerText(), (await totals())[2], complaints]).toEqual([
      expect.stringContaining(" 60 cm"),
      [1, 1, 49.9],
      [],
    ]);
  });
});
