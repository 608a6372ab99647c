import { beforeAll, describe, expect, it } from "vitest";
import { collector } from "#testing/http";
import { openReactPage, REACTS } from "#testing/react-page";
import { describeWith } from "#testing/services";
import { compile, everybodyIn, observedClient } from "#testing/settings";

const [inA, inB] = ["a", "b"].map((cohort) => compile(everybodyIn(cohort)));
const paused = compile(everybodyIn("a", { status: "paused" }));

const HTML = "<main><h1>a</h1><!--$--><p>a</p><!--/$--></main>";
const APP = `
  import { createClient } from "@expt/runtime";
  import { lazy, Suspense, useEffect, useState } from "react";
  import { createRoot, hydrateRoot } from "react-dom/client";
  import { createBindings } from "./src/index.ts";
  const settings = ${JSON.stringify(inA)};
  const { ExperimentsProvider, useVariation } = createBindings(settings);
  const main = document.querySelector("main");

  const Late = lazy(() => new Promise((resolve) => {
    window.loadLate = () => resolve({ default: () => <p>{useVariation("e") ?? "none"}</p> });
  }));
  const Title = () => <h1>{useVariation("e") ?? "none"}</h1>;
  const page = <><Title /><Suspense fallback="spinner"><Late /></Suspense></>;

  function Live({ snapshot, consent }) {
    const [userId, setUserId] = useState("u");
    window.setUserId = setUserId;
    window.render = useState()[1];
    return <ExperimentsProvider client={client} userId={userId} attributes={{}} options={{ snapshot, consent }}>{page}</ExperimentsProvider>;
  }
  function Glued() {
    const [user, setUser] = useState(() => client.forUser("u"));
    useEffect(() => client.subscribe(() => setUser(client.forUser("u"))), []);
    return <ExperimentsProvider user={user}>{page}</ExperimentsProvider>;
  }

  window.events = [];
  window.connect = (url) => {
    const onEvent = ({ userId, cohort }) => events.push(userId + " " + cohort);
    window.client = createClient({ settings, settingsUrl: url + "/v1/settings", onEvent });
    return client.ready();
  };
  window.hydrate = ({ isGlued, snapshot }) => void hydrateRoot(main, isGlued ? <Glued /> : <Live snapshot={snapshot} />);
  window.mount = ({ consent }) => createRoot(main).render(<Live consent={consent} />);`;

describeWith("chromium", "live settings in Chromium", () => {
  describe.each(REACTS)("React %s", (_, alias) => {
    let server, page, url, errors;

    beforeAll(async () => {
      server = await collector(inA);
      ({ page, url, errors } = await openReactPage(HTML, APP, { alias }));
    });

    async function start(settings, how, argument = {}) {
      server.settings = settings;
      errors.length = 0;
      await page.evaluate(() => localStorage.clear());
      await page.goto(url);
      await page.evaluate((url) => window.connect(url), server.url);
      await page.evaluate(([name, value]) => window[name](value), [how, argument]);
      await page.waitForFunction(() => window.loadLate);
    }
    async function publish(settings) {
      server.settings = settings;
      await page.evaluate(() => window.client.refresh());
    }
    const shows = (text) => expect.poll(() => page.textContent("main")).toBe(text);
    const events = () => page.evaluate(() => window.events);

    it.each([
      ["the provider follows the client", false],
      ["the app makes a user in subscribe", true],
    ])("keeps content that has yet to hydrate when %s", async (_, isGlued) => {
      await start(inA, "hydrate", { isGlued });
      await publish(paused);
      await shows("nonea");
      await page.evaluate(() => window.loadLate());
      await shows("nonenone");
      expect([errors, await events()]).toEqual([[], ["u a"]]);
    });

    it("hydrates the server's snapshot, and then obeys a pause that came first", async () => {
      await start(paused, "hydrate", { snapshot: observedClient(inA).client.forUser("u").snapshot() });
      await page.evaluate(() => window.loadLate());
      await shows("nonenone");
      expect([errors, await events()]).toEqual([[], []]);
    });

    it.each([null, 0, "no"])(
      "shows the cohort and sends nothing when the option consent is %j",
      async (consent) => {
        await start(inA, "mount", { consent });
        await page.evaluate(() => window.loadLate());
        await shows("aa");
        expect([errors, await events(), await page.evaluate(() => localStorage.expt_data)]).toEqual([
          [],
          [],
          expect.not.stringContaining('"userId"'),
        ]);
      },
    );

    it.each(["mount", "hydrate"])("after %s, makes a user only when a prop's value changes", async (how) => {
      await start(inA, how);
      await page.evaluate(() => window.loadLate());
      await shows("aa");
      await page.evaluate(() => window.render({}));
      await publish(inB);
      await page.evaluate(() => window.setUserId("v"));
      await shows("bb");
      expect([errors, await events()]).toEqual([[], ["u a", "v b"]]);
    });
  });
});
