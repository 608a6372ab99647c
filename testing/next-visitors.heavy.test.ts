// How a Next.js app keeps its visitors, in browsers and networks that make it hard. One app holds all the cases.
import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "@expt/runtime";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { newProfile, openPage } from "#testing/browser";
import { collector, serve } from "#testing/http";
import { filesIn } from "#testing/pages";
import { installNextApp, QUIET, startNext } from "#testing/next-app";
import { shell } from "#testing/packed";
import { describeWith } from "#testing/services";
import { compile, fixture, userIds } from "#testing/settings";

const settings = compile(JSON.parse(fixture("next-shop/experiments.json")));
const client = createClient({ settings });
const cohortOf = (id) => client.getVariationName("map_size", id);
const idIn = (cohort) => userIds(50).find((id) => cohortOf(id) === cohort);
const UPLOAD_BYTES = 15_000_000;

const pageWith = (module, more = "") => `import { Experiments, getUser } from "${module}";
  ${more}
  export default async function Page() {
    return <Experiments><h1>{(await getUser()).activate("map_size") ?? "none"}</h1></Experiments>;
  }`;

const FILES = {
  "src/expt.ts": filesIn("docs/next.md", "Set-up")["expt.ts"],
  "src/app/api/expt/route.ts": 'export { POST } from "@/expt";',
  "src/app/layout.tsx": `export const metadata = { icons: "data:," };
    export default function Layout({ children }: { children: React.ReactNode }) {
      return <html><body>{children}</body></html>;
    }`,
  "src/app/page.tsx": pageWith("@/expt"),
  "src/app/[locale]/about/page.tsx": `import { headers } from "next/headers";
    import { Experiments, getUser } from "@/expt";
    export default async function Page() {
      const cohort = (await getUser()).activate("map_size");
      return <Experiments><h1>{cohort}</h1><p>{(await headers()).get("x-next-intl-locale")}</p></Experiments>;
    }`,
  "src/app/api/upload/route.ts": `export async function PUT(request: Request) {
      return Response.json((await request.arrayBuffer()).byteLength);
    }`,
  "src/app/upload/page.tsx": `import { redirect } from "next/navigation";
    import { Experiments, getUser } from "@/expt";
    async function save(form: FormData) {
      "use server";
      (await getUser()).track("purchase", { value: (form.get("file") as File).size });
      redirect("/");
    }
    export default async function Page() {
      (await getUser()).activate("map_size");
      return <Experiments><form action={save}><input type="file" name="file" /><button>Save</button></form></Experiments>;
    }`,
  // Its pages and its route never agree, and each render is for another visitor.
  "src/fickle.ts": `import { createExperiments } from "@expt/next";
    import { headers } from "next/headers";
    import { settings } from "@/experiments.gen";
    export const { getUser, Experiments, POST } = createExperiments({
      settings,
      route: "/api/fickle",
      visitor: async () => ({
        id: crypto.randomUUID(),
        overrides: { map_size: (await headers()).has("origin") ? "big" : "status_quo" },
      }),
    });`,
  "src/app/api/fickle/route.ts": 'export { POST } from "@/fickle";',
  "src/app/fickle/page.tsx": pageWith("@/fickle"),
};

/** `cacheComponents` allows neither of these. */
const STATIC_PAGES = {
  "src/app/static/forced/page.tsx": pageWith("@/expt", 'export const dynamic = "force-static";'),
  "src/app/static/none/[id]/page.tsx": pageWith("@/expt", "export const generateStaticParams = () => [];"),
  "src/app/static/some/[id]/page.tsx": pageWith(
    "@/expt",
    'export const generateStaticParams = () => [{ id: "1" }];',
  ),
  "src/app/static/mended/[id]/page.tsx": pageWith(
    "@/expt",
    'export const generateStaticParams = () => []; export const dynamic = "force-dynamic";',
  ),
};

/** An app has one proxy, so this one picks a set-up by the request. Its matcher is the manual's. */
const PROXY = `import { createProxy } from "@expt/next/proxy";
  import createMiddleware from "next-intl/middleware";
  import { type NextFetchEvent, type NextRequest } from "next/server";
  const intl = createMiddleware({ locales: ["en", "de"], defaultLocale: "en", localePrefix: "as-needed" });
  const plain = createProxy();
  const wrapping = createProxy({ wrap: intl });
  const shared = createProxy({ domain: "shop.test", consent: ({ cookies }) => !cookies.has("refuses") });
  export default function proxy(request: NextRequest, event: NextFetchEvent) {
    const { pathname, searchParams } = request.nextUrl;
    if (searchParams.has("response")) return plain(request, intl(request));
    if (pathname.endsWith("/about")) return wrapping(request, event);
    return (request.headers.get("host")?.includes(".shop.test") ? shared : plain)(request, event);
  }
  ${/export const config[^]*/.exec(filesIn("docs/next.md", "Set-up")["proxy.ts"])[0]}`;

const installs = {};

async function build(version, cacheComponents) {
  const app = await (installs[version] ??= installNextApp(`next@${version} next-intl@4`, FILES));
  app.write(version === 15 ? "src/middleware.ts" : "src/proxy.ts", PROXY);
  const config = { experimental: { serverActions: { bodySizeLimit: "20mb" } } };
  if (cacheComponents) {
    rmSync(app.path("src/app/static"), { recursive: true, force: true });
    app.write("src/app/loading.tsx", "export default function Loading() { return null; }");
    Object.assign(config, { cacheComponents, typescript: { ignoreBuildErrors: true } });
  } else for (const [name, text] of Object.entries(STATIC_PAGES)) app.write(name, text);
  app.write("next.config.js", `export default ${JSON.stringify(config)};`);
  return { cwd: app.folder, log: await shell(app.folder, "npm run build 2>&1", QUIET) };
}

describeWith("chromium", "the visitors of a Next.js app", () => {
  describe.each([
    ["15", 15, false],
    ["16", 16, false],
    ["16 with cacheComponents", 16, true],
  ])("on Next.js %s", (_, version, cacheComponents) => {
    let built, server, app;
    const profiles = [];

    beforeAll(async () => {
      built = await build(version, cacheComponents);
      server = await collector(settings);
      app = await startNext(built.cwd, { EXPT_URL: server.url, EXPT_SDK_KEY: "key" });
    });
    afterAll(() => app?.stop("SIGKILL"));
    afterEach(() => Promise.all(profiles.splice(0).map((profile) => profile.close())));

    const at = (host, url = app.url) => url.replace("127.0.0.1", host);
    const eventsOf = (id) => server.events.filter(({ userId }) => userId === id);

    /** A browser that lists its reports' answers, and how often it has asked for the page at `path`. */
    async function newVisitor({ path = "/", ...options } = {}) {
      const profile = await newProfile(options);
      profiles.push(profile);
      const visitor = { profile, renders: 0, answers: 0 };
      profile.on("request", (request) => {
        const { pathname, hostname } = new URL(request.url());
        if (pathname === path && hostname !== "other.test") visitor.renders++;
      });
      profile.on("response", (response) => response.request().method() === "POST" && visitor.answers++);
      visitor.idCookies = async () => (await profile.cookies()).filter(({ name }) => name === "expt_id");
      visitor.id = async () => (await visitor.idCookies())[0]?.value;
      /** No signal says that a page will not refresh, so this gives it time to, after so many answers. */
      visitor.rendersAfter = async (answers) => {
        await expect.poll(() => visitor.answers).toBeGreaterThanOrEqual(answers);
        await sleep(700);
        return visitor.renders;
      };
      return visitor;
    }

    /** Passes a request on to the app, as a CDN does, without the header that it strips. */
    async function forward({ url, method, headers, body }, stripped) {
      const strip = (all) => Object.fromEntries(Object.entries(all).filter(([name]) => name !== stripped));
      const reply = await fetch(app.url + url, { method, headers: strip(headers), body: body || undefined });
      const kept = {
        "content-type": reply.headers.get("content-type"),
        "set-cookie": reply.headers.getSetCookie(),
      };
      return { status: reply.status, headers: strip(kept), body: await reply.text() };
    }

    async function embed(profile, url) {
      const headers = { "content-type": "text/html" };
      const other = await serve(() => ({ headers, body: `<iframe src="${url}"></iframe>` }));
      return (await openPage(profile, at("other.test", other.url))).frames()[1];
    }

    describe("a cookie that does not come back", () => {
      it("leaves one stable page in another site's iframe without HTTPS", async () => {
        const visitor = await newVisitor();
        await embed(visitor.profile, at("plain.test"));
        expect(await visitor.rendersAfter(1)).toBe(1);
        expect(await visitor.idCookies()).toEqual([]);
        await expect.poll(() => app.output).toContain("A report came without the cookie expt_id");
      });

      it("is replaced by a partitioned one where the iframe is secure, as loopback is", async () => {
        const visitor = await newVisitor();
        const frame = await embed(visitor.profile, app.url);
        expect(await visitor.rendersAfter(1)).toBe(1);
        const id = await visitor.id();
        await expect.poll(() => eventsOf(id)).toMatchObject([{ cohort: await frame.textContent("h1") }]);
        await frame.goto(`${app.url}/?again`);
        expect(await visitor.idCookies()).toMatchObject([{ value: id, sameSite: "None" }]);
      });

      it.each(["cookie", "set-cookie"])(
        "leaves each page stable behind a CDN that strips %s",
        async (name) => {
          const visitor = await newVisitor();
          const cdn = await serve((request) => forward(request, name));
          const page = await openPage(visitor.profile, cdn.url);
          expect(await visitor.rendersAfter(1)).toBe(1);
          await page.reload();
          expect(await visitor.rendersAfter(2)).toBe(2);
        },
      );
    });

    describe("a page that its route never agrees with", () => {
      it("refreshes once, and once more after a click", async () => {
        const visitor = await newVisitor({ path: "/fickle" });
        const page = await openPage(visitor.profile, `${app.url}/fickle`);
        expect(await visitor.rendersAfter(2)).toBe(2);
        await page.click("h1");
        await page.reload();
        expect(await visitor.rendersAfter(4)).toBe(4);
      });

      it("stops too where a failed refresh makes Next.js reload the page", async () => {
        const visitor = await newVisitor({ path: "/fickle" });
        await visitor.profile.route(/_rsc/, (route) => route.fulfill({ status: 502, body: "" }));
        await openPage(visitor.profile, `${app.url}/fickle`);
        expect(await visitor.rendersAfter(2)).toBe(3);
      });
    });

    describe("an upload of 15 MB", () => {
      it("reaches a route handler whole, with or without a stated size", async () => {
        const bytes = new Uint8Array(UPLOAD_BYTES);
        const form = new FormData();
        form.set("file", new Blob([bytes]));
        for (const body of [bytes, new Blob([bytes]).stream(), form]) {
          const reply = await fetch(`${app.url}/api/upload`, { method: "PUT", body, duplex: "half" });
          expect(await reply.json()).toBeGreaterThanOrEqual(UPLOAD_BYTES);
        }
      });

      it("reaches a server action whole, which still knows the visitor", async () => {
        const visitor = await newVisitor();
        const page = await openPage(visitor.profile, `${app.url}/upload`);
        const id = await visitor.id();
        await expect.poll(() => eventsOf(id)).toHaveLength(1);
        const file = { name: "map.png", mimeType: "image/png", buffer: Buffer.alloc(UPLOAD_BYTES) };
        await page.setInputFiles("[type=file]", file);
        await page.click("button");
        await expect.poll(() => eventsOf(id).find(({ goal }) => goal)?.value).toBe(UPLOAD_BYTES);
      });
    });

    describe("another proxy", () => {
      it.each([
        ["rewrite", "en-US", "/about", "/about", "en", undefined],
        ["redirect", "de-DE", "/about", "/de/about", "de", undefined],
        ["cookie", "en-US", "/de/about", "/de/about", "de", "de"],
        ["response, handed over", "de-DE", "/en/about?response", "/about", "en", "en"],
      ])("keeps next-intl's %s", async (_, locale, path, finalPath, language, cookie) => {
        const visitor = await newVisitor({ locale });
        const page = await openPage(visitor.profile, app.url + path);
        const id = await visitor.id();
        expect({
          path: new URL(page.url()).pathname,
          language: await page.textContent("p"),
          cohort: await page.textContent("h1"),
          cookie: (await visitor.profile.cookies()).find(({ name }) => name === "NEXT_LOCALE")?.value,
        }).toEqual({ path: finalPath, language, cohort: cohortOf(id), cookie });
        await expect.poll(() => eventsOf(id)).toMatchObject([{ cohort: cohortOf(id) }]);
      });
    });

    describe("a domain that is deployed later", () => {
      const [older, newer] = [idIn("big"), idIn("hella_big")];
      const onWww = { name: "expt_id", value: older, domain: "www.shop.test", path: "/" };
      const onDomain = { name: "expt_id", value: newer, domain: ".shop.test", path: "/" };
      async function visitorWith(...cookies) {
        const visitor = await newVisitor();
        for (const cookie of cookies) await visitor.profile.addCookies([cookie]);
        visitor.cohortAt = async (host) => (await openPage(visitor.profile, at(host))).textContent("h1");
        return visitor;
      }

      it.each([
        ["its only one", [onWww]],
        ["the older of two", [onWww, onDomain]],
      ])("takes over the id that www has, as %s", async (_, cookies) => {
        const visitor = await visitorWith(...cookies);
        expect(await visitor.cohortAt("www.shop.test")).toBe("big");
        expect(await visitor.cohortAt("app.shop.test")).toBe("big");
        expect(await visitor.idCookies()).toMatchObject([{ value: older, domain: ".shop.test" }]);
      });

      it("removes both cookies, and all that came with them, when consent is refused", async () => {
        const visitor = await visitorWith();
        await visitor.cohortAt("www.shop.test");
        await visitor.rendersAfter(1);
        await visitor.profile.addCookies([onWww, { ...onDomain, name: "refuses" }]);
        expect(await visitor.idCookies()).toHaveLength(2);
        expect(await visitor.cohortAt("www.shop.test")).toBe("none");
        expect((await visitor.profile.cookies()).map(({ name }) => name)).toEqual(["refuses"]);
      });
    });

    describe("two tabs that open at once", () => {
      const HIDE =
        'Object.defineProperty(document, "visibilityState", { get: () => window.state ?? "hidden" })';
      const SHOW = 'window.state = "visible"; document.dispatchEvent(new Event("visibilitychange"))';

      /** Both leave without a cookie, and get ids of different cohorts. The second's answer waits for `release`. */
      async function openTwo({ hideFirst, hideSecond }) {
        const visitor = await newVisitor();
        const ids = {};
        let release;
        const released = new Promise((resolve) => (release = resolve));
        const site = await serve(async (request) => {
          const tab = !request.headers.cookie && /^\/\?(first|second)$/.exec(request.url)?.[1];
          let reply;
          do {
            reply = await forward(request);
            if (tab) ids[tab] = /^expt_id=([^;]+)/.exec(reply.headers["set-cookie"][0])[1];
          } while (tab === "first" && cohortOf(ids.first) === cohortOf(ids.second));
          if (tab === "second") await released;
          return reply;
        });
        const [first, second] = [await visitor.profile.newPage(), await visitor.profile.newPage()];
        if (hideFirst) await first.addInitScript(HIDE);
        if (hideSecond) await second.addInitScript(HIDE);
        const secondLoaded = second.goto(`${site.url}/?second`);
        await expect.poll(() => ids.second).toBeDefined();
        await first.goto(`${site.url}/?first`);
        const loadSecond = () => (release(), secondLoaded);
        return { visitor, ids, first, second, loadSecond };
      }

      async function expectOneVisitor({ visitor, ids, first, second }) {
        const cohort = cohortOf(ids.first);
        await expect.poll(() => second.textContent("h1")).toBe(cohort);
        expect(await first.textContent("h1")).toBe(cohort);
        await first.reload();
        expect(await first.textContent("h1")).toBe(cohort);
        expect(await visitor.id()).toBe(ids.first);
        await expect.poll(() => eventsOf(ids.first)[0]).toMatchObject({ cohort });
        expect(eventsOf(ids.second)).toEqual([]);
      }

      it.each([
        ["before it is looked at", true],
        ["where it is visible too", false],
      ])("keep the cohort that was shown first, which the later tab takes %s", async (_, hideSecond) => {
        const tabs = await openTwo({ hideSecond });
        await expect.poll(() => tabs.visitor.answers).toBe(1);
        await tabs.loadSecond();
        await expectOneVisitor(tabs);
      });

      it("keep the cohort of the tab that is looked at, though the other has overwritten its cookie", async () => {
        const tabs = await openTwo({ hideFirst: true, hideSecond: true });
        await tabs.loadSecond();
        await tabs.first.evaluate(SHOW);
        await expectOneVisitor(tabs);
      });
    });

    if (cacheComponents)
      it("builds its static shells without a warning", () => expect(built.log).not.toContain("[expt]"));
    else
      describe("a static page", () => {
        const request = (path) => fetch(app.url + path, { headers: { cookie: `expt_id=${idIn("big")}` } });

        it("is named by the build if it is forced, which alone warns", async () => {
          const warnings = new Set(built.log.match(/\[expt\].*/g).filter((line) => !line.includes("url of")));
          expect([...warnings]).toEqual([expect.stringContaining('dynamic = "force-static"')]);
          expect(await (await request("/static/forced")).text()).toContain("<h1>none</h1>");
        });

        it("is named by the server if generateStaticParams lists no path", async () => {
          expect((await request("/static/none/1")).status).toBe(500);
          await expect
            .poll(() => app.output)
            .toMatch(/\[expt\] \/static\/none\/\[id\] uses .*generateStaticParams/);
        });

        it.each(["some/1", "some/2", "mended/1"])(
          "runs its experiment at %s, being dynamic",
          async (path) => {
            expect(await (await request(`/static/${path}`)).text()).toContain("<h1>big</h1>");
          },
        );
      });

    it("never blames the proxy", () => expect(app.output).not.toMatch(/not passed createProxy|over 10 MB/));
  });
});
