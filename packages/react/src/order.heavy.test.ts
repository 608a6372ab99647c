import { beforeAll, describe, expect, it } from "vitest";
import { collector } from "#testing/http";
import { openReactPage, REACT_DIR, REACTS } from "#testing/react-page";
import { describeWith } from "#testing/services";
import { compile, everybodyIn, fixture, observedClient } from "#testing/settings";

const [inA, inB] = ["a", "b"].map((cohort) => compile(everybodyIn(cohort)));
const paused = compile(everybodyIn("a", { status: "paused" }));

const APP = `
  import { createClient } from "@expt/runtime";
  import * as React from "react";
  import { createRoot, hydrateRoot } from "react-dom/client";
  import { createBindings as today } from "./src/index.ts";
  import { createBindings as released } from "released";
  const settings = ${JSON.stringify(inA)};
  const main = document.querySelector("main");
  window.events = [];
  window.connect = (options) => createClient({ settings, ...options, onEvent: ({ type, cohort }) => events.push(type + " " + cohort) });

  window.show = ({ options, snapshot, effect = "useEffect", shape = "child", isReleased, isShared }) => {
    const { ExperimentsProvider, useVariation, useTrack, useTrackGoal, Variation } = (isReleased ? released : today)(settings);
    const user = connect(isShared ? { settings: { ...settings, goals: ["buy"] } } : options).forUser("u", {}, { snapshot });
    function SharedGoal() {
      const track = useTrack();
      React.useLayoutEffect(() => track("buy"), [track]);
      React.useEffect(() => void setTimeout(() => (window.isDone = true)), []);
      return null;
    }
    function Goal() {
      const trackGoal = useTrackGoal();
      React[effect](() => void (shape === "direct" ? user.trackGoal : trackGoal)("e", "buy"), [trackGoal]);
      React.useEffect(() => void setTimeout(() => (window.isDone = true)), []);
      return null;
    }
    const Reader = ({ children }) => <p>{useVariation("e") ?? "none"}{children}</p>;
    const page = {
      shared: <Reader><SharedGoal /></Reader>,
      sibling: <><Goal /><Reader /></>,
      branch: <Variation experiment="e" branches={{ a: <p>a<Goal /></p> }} />,
    }[shape] ?? <Reader><Goal /></Reader>;
    const app = <ExperimentsProvider user={user}>{page}</ExperimentsProvider>;
    if (snapshot) hydrateRoot(main, app);
    else createRoot(main).render(app);
  };`;

const releasedBindings = (resolveDir) => ({
  name: "released",
  setup(build) {
    build.onResolve({ filter: /^released$/ }, ({ path }) => ({ path, namespace: "released" }));
    build.onLoad({ filter: /./, namespace: "released" }, () => ({
      contents: fixture("released/react.js.txt"),
      resolveDir,
    }));
  },
});

describeWith("chromium", "in Chromium", () => {
  describe.each(REACTS)("React %s", (_, alias) => {
    let page, url, errors;

    beforeAll(async () => {
      const plugins = [releasedBindings(REACT_DIR)];
      ({ page, url, errors } = await openReactPage("<main><p>b</p></main>", APP, { alias, plugins }));
    });

    async function show(how) {
      errors.length = 0;
      await page.goto(url);
      await page.evaluate((how) => window.show(how), how);
      await page.waitForFunction(() => window.isDone);
      return page.evaluate(() => {
        localStorage.clear();
        return [document.querySelector("main").textContent, window.events];
      });
    }

    it.each([
      ["useEffect", "child"],
      ["useEffect", "direct"],
      ["useLayoutEffect", "child"],
      ["useLayoutEffect", "sibling"],
      ["useLayoutEffect", "branch"],
    ])("a goal in %s (%s) follows the exposure, and counts", async (effect, shape) => {
      const seen = await show({ options: { requireActivation: true }, effect, shape });
      expect([seen, errors]).toEqual([["a", ["exposure a", "goal a"]], []]);
    });

    it.each([
      ["a shared goal, without a cohort", true, "goal undefined"],
      ["another goal, with the cohort", false, "goal a"],
    ])("useTrack sends %s, after the exposure", async (_, isShared, goal) => {
      expect(await show({ shape: "shared", isShared })).toEqual(["a", ["exposure a", goal]]);
      expect(errors).toEqual([]);
    });

    it("the released bindings work on today's runtime", async () => {
      const [text, events] = await show({ isReleased: true });
      expect([text, events.sort(), errors]).toEqual(["a", ["exposure a", "goal a"], []]);
    });

    it("hydrates and tracks a snapshot that is newer than a cached pause, and no other", async () => {
      const server = await collector(inB);
      const options = { url: server.url, sdkKey: "k", batch: { interval: 1e9 } };
      async function render() {
        server.settings = inB;
        const { client } = observedClient(inA, options);
        await client.close(await client.ready());
        return client.forUser("u").snapshot();
      }
      async function cachePause() {
        server.settings = paused;
        await page.evaluate((options) => window.connect(options).ready(), options);
      }

      await cachePause();
      const snapshot = await render();
      expect([await show({ options, snapshot }), errors]).toEqual([["b", ["exposure b", "goal b"]], []]);
      await cachePause();
      expect(await show({ options, snapshot })).toEqual(["none", []]);
    });
  });
});
