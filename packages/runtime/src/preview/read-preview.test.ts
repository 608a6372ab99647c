import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { collector } from "#testing/http";
import { observedClient } from "#testing/settings";
import { memoryStorage } from "../index.js";
import { enablePreviews, readPreview } from "../preview.js";
import { cookieFor, findCookie, parseCookie, queryWith, readQuery } from "./format.js";

const AB = { cohorts: ["a", "b"], goals: ["buy", "purchase"] };
const MARKUP = "<img src=x>";
const SETTINGS = {
  goals: ["purchase"],
  experiments: { e: AB, draft: { ...AB, status: "draft" }, other: AB, odd: { cohorts: [MARKUP] } },
};
const KEPT = "expt_preview=1.%7B%22e%22%3A%22b%22%7D";
const END = "expt_preview=; Path=/; Max-Age=0; SameSite=Lax";

function read(url, cookie, settings = SETTINGS) {
  const { client, codes, logs } = observedClient(settings);
  return { ...readPreview(client, { url, headers: { cookie } }), codes: codes(), logs };
}

it.each([
  ["/", undefined, undefined, undefined],
  ["/?expt.e=b#expt.other=a", undefined, { e: "b" }, `${KEPT}; Path=/; Max-Age=86400; SameSite=Lax`],
  ["/", `x${KEPT}; id=7`, undefined, undefined],
  ["/?expt=on", `id=7; ${KEPT}`, { e: "b" }, undefined],
  ["/?expt.draft=a&expt.other=", KEPT, { draft: "a", other: null }, expect.stringContaining("draft")],
  ["/?expt=off", KEPT, undefined, END],
])("reads %s with the cookie %s", (url, cookie, cohorts, setCookie) => {
  expect(read(url, cookie)).toMatchObject({ cohorts, setCookie, codes: [] });
});

it("reads a standard Request", () => {
  const request = new Request("http://127.0.0.1/", { headers: { cookie: KEPT } });
  expect(readPreview(observedClient(SETTINGS).client, request).cohorts).toEqual({ e: "b" });
});

it("logs names that do not exist, and starts no preview for them", () => {
  const { cohorts, setCookie, logs } = read("/?expt.ee=b&expt.e=c%0A&expt.__proto__=");
  expect({ cohorts, setCookie }).toEqual({});
  expect(logs.map(({ message }) => message)).toEqual([
    'No experiment "ee" to preview',
    'No cohort "c\\n" in "e" to preview',
    'No experiment "__proto__" to preview',
  ]);
  const flood = Array.from({ length: 100 }, (_, index) => `expt.${index}${"x".repeat(1000)}=a`).join("&");
  expect(JSON.stringify(read(`/?${flood}`).logs).length).toBeLessThan(1500);
});

it.each([
  ["1.%7B%22gone%22%3A%22b%22%7D", "unknown-experiment"],
  ["2.%7B%22e%22%3A%22b%22%7D", "invalid-value"],
  ["1.%7B%22e%22%3A1%7D", "invalid-value"],
  ["1.%", "invalid-value"],
])("keeps the visitor of the unusable cookie %s uncounted, and shows the way out", (value, code) => {
  const { options, notice, codes } = read("/", `expt_preview=${value}`);
  expect({ options, codes }).toEqual({ options: { overrides: {}, consent: false }, codes: [code] });
  expect(notice).toContain('href="?expt=off"');
});

it("says so when a preview does not fit in a cookie", () => {
  const names = Array.from({ length: 200 }, (_, index) => `experiment_number_${index}`);
  const experiments = Object.fromEntries(names.map((name) => [name, { cohorts: ["a"] }]));
  const preview = read(`/?${names.map((name) => `expt.${name}=a`).join("&")}`, KEPT, { experiments });
  expect(preview).toMatchObject({ setCookie: END, codes: ["invalid-value"] });
  expect(Object.keys(preview.cohorts)).toEqual(names);
});

it("keeps names and the address as text in the notice", () => {
  const { notice } = read(`/?q="><b>&expt.odd=${MARKUP}`);
  expect(notice.match(/<\w+/g)).toEqual(["<div", "<a"]);
  expect(notice).toContain('href="?q=&#34;&#62;&#60;b&#62;&#38;expt=off"');
});

it("stores and sends nothing with its options, and everything without a preview", async () => {
  const server = await collector();
  const storage = memoryStorage();
  const set = vi.spyOn(storage, "set");
  const { client } = observedClient(SETTINGS, { storage, url: server.url, sdkKey: "k", settingsUrl: false });
  async function visit(cookie) {
    const { options } = readPreview(client, { url: "/", headers: { cookie } });
    const user = await client.loadUser("u", {}, { ...options, previousId: "v" });
    user.snapshot({ store: true });
    user.activate("other");
    user.track("purchase");
    client.track("u", "purchase", options);
    await client.flush();
  }
  await visit(KEPT);
  expect({ events: server.events, writes: set.mock.calls }).toEqual({ events: [], writes: [] });
  await visit(undefined);
  expect(server.events.map(({ type }) => type)).toEqual(["link", "exposure", "goal", "goal"]);
  expect(set).toHaveBeenCalled();
  await client.close();
});

it("refuses what is no client, and leaves a server's client alone", () => {
  const { client } = observedClient(SETTINGS);
  expect(() => readPreview(client.settings, { headers: {} })).toThrow("readPreview needs a client");
  expect(() => readPreview(client, "/?expt.e=b")).toThrow("needs a request");
  expect(() => enablePreviews(client.settings)).toThrow("enablePreviews needs a client");
  enablePreviews(client);
  expect(client.forUser("u").explain("e").reason).toBe("bucketed");
});

it("carries any names through a link and a cookie", () => {
  const name = fc.string({ unit: "binary", minLength: 1, maxLength: 12 });
  const previews = fc.dictionary(name, fc.option(name), { maxKeys: 5 });
  const property = fc.property(previews, (cohorts) => {
    const pairs = Object.entries(cohorts);
    const query = queryWith("?q=a%20b&expt.old=x&expt=off&flag", cohorts);
    expect(query).toMatch(/^q=a%20b&flag/);
    expect(readQuery(query)).toEqual({ pairs, isEnd: false });
    expect(parseCookie(findCookie(cookieFor(cohorts)))).toEqual(pairs);
  });
  fc.assert(property, { seed: 1 });
});
