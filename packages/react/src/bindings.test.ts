import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { bundle, newProfile, openPage } from "#testing/browser";
import { serve } from "#testing/http";
import { createProject, ROOT, TSCONFIG } from "#testing/project";
import { describeWith } from "#testing/services";
import { compile, everybodyIn, fixture } from "#testing/settings";

const feature = (cohort) => ({
  experiments: {
    ...everybodyIn(cohort).experiments,
    unseen: { cohorts: ["a"] },
    paused: { cohorts: ["control", "new"], status: "paused" },
    f: { type: "rollout", variables: { size: 1 }, cohorts: [{ name: "on", variables: { size: 2 } }] },
  },
});

const APP = `
  import { createClient, fromAssignments, memoryStorage } from "@expt/runtime";
  import { StrictMode, Suspense } from "react";
  import { createBindings } from "./src/index.ts";
  const [inA, inB] = ${JSON.stringify(["a", "b"].map((cohort) => compile(feature(cohort))))};
  const { ExperimentsProvider, useVariation, useInCohort, useFeature, useVariable, useTrackGoal, Variation } = createBindings(inA);
  const [events, renders] = [[], new Set()];
  const onEvent = ({ type = "exposure", experiment, cohort }) => events.push([type, experiment, cohort].join());

  function Page() {
    const trackGoal = useTrackGoal();
    const text = [useVariation("e"), useInCohort("e", "b"), useFeature("f"), useVariable("f", "size")].join();
    renders.add(text);
    return <button onClick={() => trackGoal("e", "buy")}>{text}
      <Variation experiment="e" branches={{ a: " A", b: " B" }} />
      <Variation experiment="paused" branches={{ control: " control", new: " new" }} />
      <Variation experiment="paused" branches={{ control: " control", new: " new" }} fallback={null} />
    </button>;
  }
  function NeverShown() {
    useVariation("unseen");
    throw new Promise(() => {});
  }
  const app = (user, more) => <StrictMode><ExperimentsProvider user={user}><Page />{more}</ExperimentsProvider></StrictMode>;`;

const SERVER = `${APP}
  import { renderToString } from "react-dom/server";
  const user = createClient({ settings: inB, onEvent }).forUser("u");
  console.log(JSON.stringify({ html: renderToString(app(user)), snapshot: user.snapshot(), events }));`;

const BROWSER = `${APP}
  import { createRoot, hydrateRoot } from "react-dom/client";
  import { version } from "react";
  const [element] = document.getElementsByTagName("main");
  const client = createClient({ settings: inA, onEvent, storage: memoryStorage(), requireActivation: true });
  Object.assign(window, {
    events, renders, version,
    hydrate: (snapshot) => void hydrateRoot(element, app(client.forUser("u", {}, { snapshot }))),
    mount: () => createRoot(element).render(app(client.forUser("u"), <Suspense><NeverShown /></Suspense>)),
    assigned: () => createRoot(element).render(app(fromAssignments(inA, { e: "b" }, { onExposure: onEvent }))),
  });`;

describeWith("chromium", "in Chromium", () => {
  describe.each([
    ["18", { react: "react-18", "react-dom": "react-dom-18" }],
    ["19", {}],
  ])("React %s", (major, alias) => {
    const resolveDir = join(ROOT, "packages/react");
    const build = (contents, more) =>
      bundle("", {
        stdin: { contents, resolveDir, loader: "jsx" },
        absWorkingDir: resolveDir,
        alias,
        jsx: "automatic",
        ...more,
      });
    let rendered, site;

    beforeAll(async () => {
      const project = createProject({
        "server.cjs": await build(SERVER, { platform: "node", format: "cjs" }),
      });
      rendered = JSON.parse((await project.node("server.cjs")).stdout);
      const script = await build(BROWSER);
      site = await serve(({ path }) => ({
        headers: { "content-type": path === "/app.js" ? "text/javascript" : "text/html" },
        body:
          path === "/app.js"
            ? script
            : `<main>${rendered.html}</main><script type="module" src="/app.js"></script>`,
      }));
    });

    async function start(how, argument) {
      const page = await openPage(await newProfile(), site.url);
      const errors = [];
      page
        .on("pageerror", (error) => errors.push(error))
        .on("console", (message) => message.type() === "error" && errors.push(message.text()));
      await page.evaluate(([name, value]) => window[name](value), [how, argument]);
      await page.waitForFunction(() => window.events.length > 0);
      await page.click("button");
      const seen = await page.evaluate(() => ({
        events: window.events.sort(),
        renders: [...window.renders],
        version: window.version,
      }));
      expect([errors, seen.version.split(".")[0]]).toEqual([[], major]);
      return { text: await page.innerText("button"), events: seen.events, renders: seen.renders };
    }

    it("sends nothing from the server, and hydrates its decisions without a flicker", async () => {
      expect(rendered.events).toEqual([]);
      expect(await start("hydrate", rendered.snapshot)).toEqual({
        text: "b,true,true,2 B control",
        renders: ["b,true,true,2"],
        events: ["exposure,e,b", "exposure,f,on", "goal,e,b"],
      });
    });

    it("sends one exposure under StrictMode, and none for what never mounts", async () => {
      expect(await start("mount")).toEqual({
        text: "a,false,true,2 A control",
        renders: ["a,false,true,2"],
        events: ["exposure,e,a", "exposure,f,on", "goal,e,a"],
      });
    });

    it("takes the result of fromAssignments", async () => {
      expect(await start("assigned")).toMatchObject({
        text: "b,true,false,1 B control",
        events: ["exposure,e,b"],
      });
    });
  });
});

it("is typed as strictly as the runtime", async () => {
  const wrong = (code) => `// @ts-expect-error\n${code};`;
  const project = createProject({
    "experiments.json": fixture("settings/everything.json"),
    "tsconfig.json": { ...TSCONFIG, compilerOptions: { ...TSCONFIG.compilerOptions, jsx: "react-jsx" } },
    "src/app.tsx": `import { type Bindings, createBindings } from "@expt/react";
      import { createClient, fromAssignments } from "@expt/runtime";
      import { type Schema, settings } from "./experiments.gen.js";
      const { ExperimentsProvider, useVariation, useInCohort, useFeature, useVariable, useTrack, useTrackGoal, Variation } = createBindings(settings);
      useTrack()("share", { time: new Date() });
      declare const older: Omit<Bindings<Schema>, "useTrack">;
      older satisfies Bindings<Schema>;
      <ExperimentsProvider user={createClient({ settings }).forUser("u", { country: null, plan: null })} />;
      <ExperimentsProvider user={fromAssignments(settings, {})} />;
      <Variation experiment="one_click" branches={{ off: null, on: <b /> }} />;
      [useInCohort("map_size", "big"), useFeature("dark_mode"), useVariable("one_click", "limit") satisfies number, useTrackGoal()("map_size", "share")];
      ${[
        '<Variation experiment="one_click" branches={{ off: null }} />',
        '<Variation experiment="one_click" branches={{ off: null, on: null, big: null }} />',
        'useVariation("map_sise")',
        'useVariation("map_size").length',
        'useInCohort("map_size", "on")',
        'useFeature("map_size")',
        'useVariable("one_click", "limit") satisfies string',
        'useTrackGoal()("map_size", "print")',
        'useTrack()("shore")',
      ]
        .map(wrong)
        .join("\n")}`,
  });
  project.link("@expt/react", "packages/react");
  project.link("@types/react", "packages/react/node_modules/@types/react");
  await project.cli();
  for (const version of [5, 6, 7]) expect((await project.tsc(version)).output).toBe("");
});
