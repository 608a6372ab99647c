import { expect, it } from "vitest";
import { newProfile, openPage } from "#testing/browser";
import { serve as serveSite } from "#testing/http";
import { serve } from "#testing/server";
import { describeWith } from "#testing/services";

const NAME = 'a&b "c" <d>';
const QUERY = `?${new URLSearchParams({ name: NAME, by: "device" })}`;

async function start() {
  const server = await serve(
    {
      experiments: {
        [NAME]: { cohorts: ["a", "b"] },
        later: { cohorts: ["a", "b"], requires: { [NAME]: "a" } },
      },
    },
    { viewToken: "look" },
  );
  return { ...server, pausedSince: async () => (await server.results(encodeURIComponent(NAME))).pausedSince };
}

async function signIn({ url }, token) {
  const page = await openPage(await newProfile(), `${url}/experiment${QUERY}`);
  await page.getByLabel("Admin token or view token").fill(token);
  await page.getByRole("button", { name: "Sign in" }).click();
  await page.getByRole("button", { name: "Sign out" }).waitFor();
  return page;
}

describeWith("chromium", "the pause button", () => {
  it("pauses and lifts with one click each, and a viewer sees only since when", async () => {
    const server = await start();
    const [admin, viewer] = [await signIn(server, "secret"), await signIn(server, "look")];
    expect(await viewer.locator("main button").count()).toBe(0);
    expect(await admin.locator("#dependants").innerText()).toContain(
      "also stops those that require it: “later”",
    );

    await admin.getByRole("button", { name: "Pause", exact: true }).click();
    await admin.locator("#pause").waitFor();
    await viewer.reload();
    const since = new Date(await server.pausedSince()).toISOString();
    for (const page of [admin, viewer])
      expect(await page.locator("#pause h2").innerText()).toBe(
        `Paused since ${since.slice(0, 16).replace("T", " ")} UTC`,
      );
    expect([admin.url(), await viewer.locator("main button").count()]).toEqual([
      `${server.url}/experiment${QUERY}`,
      0,
    ]);

    await admin.getByRole("button", { name: "Lift the pause" }).click();
    await admin.getByRole("button", { name: "Pause", exact: true }).waitFor();
    expect([await server.pausedSince(), await admin.locator("#pause").count()]).toEqual([null, 0]);
  });

  it("takes no form from another origin, and none without this sign-in's key", async () => {
    const server = await start();
    const page = await signIn(server, "secret");
    const key = await page.locator("[name=formKey]").inputValue();
    const action = `${server.url}/pause${QUERY}`;

    // Another port is the same site, so the browser does send the cookie.
    const other = await serveSite(() => ({
      headers: { "content-type": "text/html" },
      body: `<form method="post" action="${action}"><button name="formKey" value="${key}">Go</button></form>`,
    }));
    await page.goto(other.url);
    await page.getByRole("button").click();
    await page.getByText("Nothing was changed").waitFor();

    // Over plain HTTP a browser does not say where a form comes from, and the key alone decides.
    const [{ name, value }] = await page.context().cookies();
    const cookie = `${name}=${value}`;
    const post = async (body, headers) =>
      (await fetch(action, { method: "POST", body, headers, redirect: "manual" })).status;
    const again = await fetch(`${server.url}/sign-in`, {
      method: "POST",
      body: "token=secret",
      redirect: "manual",
    });
    expect([
      await post("", { cookie }),
      await post("formKey=wrong", { cookie }),
      await post(`formKey=${key}`, { cookie: again.headers.get("set-cookie").split(";")[0] }),
      await post(`formKey=${key}`),
      await server.pausedSince(),
      await post(`formKey=${key}`, { cookie }),
    ]).toEqual([403, 403, 403, 401, null, 303]);
  });
});
