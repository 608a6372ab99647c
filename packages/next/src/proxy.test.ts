import { NextRequest, NextResponse } from "next/server.js";
import { describe, expect, test, vi } from "vitest";
import { createProxy } from "./proxy.js";

test.each([
  [true, true],
  ["true", true],
  [false, false],
  ["false", false],
  [undefined, false],
  ["yes", true],
  ["no", false],
  ["0", false],
  [null, false],
])("with the consent %j, whether it sets the cookie is %j", async (answer, isSet) => {
  const response = await createProxy({ consent: () => answer })(new NextRequest("http://127.0.0.1/"));
  expect(response.cookies.has("expt_id")).toBe(isSet);
});

const pageRequest = (cookie, headers = {}, init = {}) =>
  new NextRequest("https://www.shop.example/", {
    headers: { ...(cookie && { cookie }), ...headers },
    ...init,
  });
const forwarded = (response, name) => response.headers.get(`x-middleware-request-${name}`);
const idOf = (response) => /expt_id=([^;]+)/.exec(forwarded(response, "cookie"))?.[1];

/** Each Set-Cookie header in short, such as "expt_id=a on shop.example". */
const cookiesSet = (response) =>
  response.headers.getSetCookie().map((line) => {
    const scope = /Domain=([^;]+)/.exec(line)?.[1] ?? "host";
    return `${line.split(";")[0]} on ${scope}${line.includes("Partitioned") ? ", partitioned" : ""}`;
  });

describe("the app's own request", () => {
  test("keeps its cookies as they were sent, and gains the id", async () => {
    const own = 'cart={"a":1}; twice=1; twice=2; odd=100%';
    const request = pageRequest(own);
    const response = await createProxy()(request);
    expect(forwarded(response, "cookie")).toMatch(`${own}; expt_id=`);
    expect(request.cookies.get("expt_id").value).toBe(response.cookies.get("expt_id").value);
  });

  test("sets nothing for a known visitor, or on a POST", async () => {
    for (const request of [pageRequest("expt_id=a"), pageRequest("", {}, { method: "POST" })]) {
      const response = await createProxy()(request);
      expect([cookiesSet(response), response.headers.get("cache-control")]).toEqual([[], null]);
    }
  });

  test("is warned of if Next.js will cut it off", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    await createProxy()(pageRequest("", { "content-length": "15000000" }, { method: "POST" }));
    expect(warn.mock.calls.join()).toContain("matcher");
    warn.mockRestore();
  });

  test("may get cookies of the app's on the response afterwards", async () => {
    const response = await createProxy()(pageRequest());
    response.cookies.set("theme", "dark");
    expect(cookiesSet(response)).toEqual(
      expect.arrayContaining([`expt_id=${idOf(response)} on host`, "theme=dark on host"]),
    );
  });
});

describe.each([
  ["as wrap", (other, request) => createProxy({ wrap: other })(request)],
  ["as a response", async (other, request) => createProxy()(request, await other(request))],
])("another proxy, given %s", (_, run) => {
  test("keeps its rewrite, its request headers and its cookies", async () => {
    const response = await run(
      () => {
        const headers = new Headers({ "x-tenant": "acme", cookie: "session=renewed" });
        const own = NextResponse.rewrite("https://www.shop.example/acme", { request: { headers } });
        own.cookies.set("session", "renewed");
        return own;
      },
      pageRequest("session=old", { "x-secret": "removed" }),
    );
    expect(response.headers.get("x-middleware-rewrite")).toBe("https://www.shop.example/acme");
    expect(response.headers.has("x-middleware-next")).toBe(false);
    expect(response.headers.get("x-middleware-override-headers")).toBe("cookie,x-tenant");
    expect(forwarded(response, "cookie")).toMatch(/^session=renewed; expt_id=/);
    expect(cookiesSet(response)).toEqual([
      `expt_id=${idOf(response)} on host`,
      expect.stringMatching(/^expt_new_/),
      "session=renewed on host",
    ]);
  });

  test.each([
    ["redirect", () => Response.redirect("https://www.shop.example/de", 308), 308, ""],
    ["own answer", () => new Response("No entry", { status: 401 }), 401, "No entry"],
  ])("keeps its %s, which shows no request header", async (_, other, status, text) => {
    const response = await run(other, pageRequest("session=secret"));
    expect([response.status, await response.text()]).toEqual([status, text]);
    expect(response.headers.get("location")).toBe(other().headers.get("location"));
    expect(response.cookies.has("expt_id")).toBe(true);
    expect([...response.headers].join()).not.toContain("secret");
  });

  test.each([() => undefined, () => NextResponse.next()])("may just let the request pass", async (other) => {
    const response = await run(other, pageRequest("expt_id=a", { "x-own": "1" }));
    expect(response.headers.has("x-middleware-next")).toBe(true);
    expect([idOf(response), forwarded(response, "x-own")]).toEqual(["a", "1"]);
  });
});

test("a wrapped proxy gets the event, and a request with the new id", async () => {
  const event = { waitUntil() {} };
  const seen = [];
  const wrap = (request, given) => void seen.push(request.cookies.get("expt_id").value, given);
  const response = await createProxy({ wrap })(pageRequest(), event);
  expect(seen).toEqual([idOf(response), event]);
});

test("options that cannot work are refused", async () => {
  expect(() => createProxy({ wrap: NextResponse.next() })).toThrow("wrap of createProxy must be a function");
  expect(() => createProxy({ domain: "https://shop.example" })).toThrow('not "https://shop.example"');
  await expect(createProxy({ wrap() {} })(pageRequest(), NextResponse.next())).rejects.toThrow("cannot also");
});

describe("with a domain", () => {
  const proxy = createProxy({ domain: "shop.example" });
  const SHARED = ["expt_id=old on shop.example", "expt_domain=old.shop.example on shop.example"];

  test.each([
    "expt_id=old",
    "expt_id=old; expt_id=new; expt_domain=new.shop.example",
    "expt_id=not an id; expt_id=old",
    "expt_id=old; expt_domain=old.www.shop.example",
  ])("the oldest id in %j moves to it", async (cookie) => {
    const response = await proxy(pageRequest(cookie));
    expect(cookiesSet(response)).toEqual(["expt_id= on host", ...SHARED]);
    expect(forwarded(response, "cookie").match(/expt_id=[^;]*/g)).toEqual(["expt_id=old"]);
  });

  test("an id that has moved is left alone", async () => {
    expect(cookiesSet(await proxy(pageRequest("expt_id=old; expt_domain=old.shop.example")))).toEqual([]);
  });

  test("a host outside it keeps its own cookie", async () => {
    expect(cookiesSet(await proxy(pageRequest("expt_id=old", { host: "myshop.example" })))).toEqual(SHARED);
  });

  test("a refusal removes the id in every scope, and hides it from the app", async () => {
    const refusing = createProxy({ domain: "shop.example", consent: () => false });
    const response = await refusing(pageRequest("expt_id=old; theme=dark; expt_id=new"));
    expect(cookiesSet(response)).toEqual([
      "expt_id= on host, partitioned",
      "expt_id= on shop.example, partitioned",
      "expt_id= on host",
      "expt_id= on shop.example",
    ]);
    expect(forwarded(response, "cookie")).toBe("theme=dark");
  });
});

describe("the ids of tabs that opened together", () => {
  const CANDIDATES = "expt_new_1=first; expt_new_2=second";

  test.each([
    ["the claimed one replaces the last", "expt_id=second; expt_first=first", "first", 1],
    ["the last holds until one is claimed", "expt_id=second", "second", 0],
    ["a claim cannot name an id that was never given", "expt_id=second; expt_first=third", "second", 0],
    ["a claim cannot replace an established id", "expt_id=old; expt_first=first", "old", 0],
  ])("%s", async (_, cookie, id, writes) => {
    const response = await createProxy()(pageRequest(`${CANDIDATES}; ${cookie}`));
    expect(idOf(response)).toBe(id);
    expect(cookiesSet(response)).toEqual(Array(writes).fill(`expt_id=${id} on host`));
  });

  test("do not bring back an id that the app has deleted", async () => {
    const response = await createProxy()(pageRequest(`${CANDIDATES}; expt_first=first`));
    expect(idOf(response)).toHaveLength(36);
    expect(cookiesSet(response)).toContain("expt_first= on host");
  });

  test("never fill a browser with cookies", async () => {
    const names = new Set();
    for (let count = 0; count < 100; count++)
      for (const { name } of (await createProxy()(pageRequest())).cookies.getAll()) names.add(name);
    expect(names.size).toBe(17);
  });
});
