import { existsSync, renameSync, rmSync } from "node:fs";
import { build, createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { newProfile, openPage } from "#testing/browser";
import { createProject } from "#testing/project";
import { describeWith } from "#testing/services";
import byDefault, { expt } from "./index.js";

const OUT = "src/experiments.gen.ts";
const named = (name) => ({ experiments: { [name]: { cohorts: ["a"] } } });
const BROKEN = '{\n  "experiments": {\n    "e": { "cohorts": ["a"], "trafic": 5 }\n  }\n}';

const app = (folder = "", from = "./experiments.gen.js") => ({
  [`${folder}index.html`]: '<h1></h1><script type="module" src="/src/main.ts"></script>',
  [`${folder}src/main.ts`]: `import { settings } from "${from}";
    document.querySelector("h1").textContent = Object.keys(settings.experiments).join();`,
});

const configOf = (root, options) => ({
  root,
  configFile: false,
  logLevel: "silent",
  plugins: [expt(options)],
});

async function serve(root, options) {
  const server = await createServer({ ...configOf(root, options), server: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  return server.listen();
}

async function visit(server) {
  const page = await openPage(await newProfile(), server.resolvedUrls.local[0]);
  const textOf = (selector) =>
    expect.poll(async () => (await page.locator(selector).allTextContents()).join());
  return { page, heading: () => textOf("h1"), overlay: (part) => textOf(`vite-error-overlay .${part}`) };
}

function saveByRename(project, file, content) {
  project.write(`${file}~`, content);
  renameSync(project.path(`${file}~`), project.path(file));
}

test("it is exported in both ways, and refuses wrong options", () => {
  expect(byDefault).toBe(expt);
  expect(() => expt({ setings: "a.json" })).toThrow('Did you mean "settings"?');
  expect(() => expt("a.json")).toThrow("should be an object");
  expect(() => expt({ out: true })).toThrow('"out" should be text');
  expect(() => expt({ env: "staging" })).toThrow('"env" is for the "json" file');
});

test("a build generates what the command would, and fails on a settings error", async () => {
  const settings = {
    environments: ["staging"],
    experiments: { first: { cohorts: ["a"], environments: { staging: { status: "paused" } } } },
  };
  const project = createProject({ ...app(), "ab.json": settings });
  const run = () =>
    build(configOf(project.folder, { settings: "ab.json", json: "public/ab.json", env: "staging" }));
  expect((await run()).output[0].code).toContain("first");
  expect((await project.cli("ab.json", "--check", "--json", "dist/ab.json", "--env", "staging")).code).toBe(
    0,
  );
  project.write("ab.json", BROKEN);
  await expect(run()).rejects.toThrow(/ab\.json:3:30 .*trafic/);
  rmSync(project.path("ab.json"));
  await expect(run()).rejects.toThrow(/Cannot read .*ab\.json/);
});

test("a watching build follows the settings, through an error", async () => {
  const project = createProject({ ...app(), "experiments.json": named("first") });
  const watcher = await build({ ...configOf(project.folder), build: { watch: {} } });
  onTestFinished(() => watcher.close());
  const codes = [];
  watcher.on("event", ({ code }) => void codes.push(code));
  await expect.poll(() => codes).toContain("END");
  project.write("experiments.json", BROKEN);
  await expect.poll(() => codes).toContain("ERROR");
  project.write("experiments.json", named("second"));
  await expect.poll(() => project.read(OUT)).toContain("second");
});

test("a server that watches nothing fails on a settings error", async () => {
  const { folder } = createProject({ "experiments.json": BROKEN });
  await expect(createServer({ ...configOf(folder), server: { watch: null } })).rejects.toThrow("trafic");
});

test("an app finds the settings above it, keeps to its JavaScript, and follows them after a restart", async () => {
  const out = "web/src/experiments.gen.js";
  const project = createProject({ "experiments.json": named("first"), "web/package.json": {}, [out]: "" });
  const server = await serve(project.path("web"));
  expect(project.read(out)).toContain("first");
  await server.restart();
  project.write("experiments.json", named("second"));
  await expect.poll(() => project.read(out)).toContain("second");
  rmSync(project.path(out));
  await expect.poll(() => existsSync(project.path(out))).toBe(true);
});

describeWith("chromium", "the dev server in Chromium", () => {
  test("follows each save, and shows an error until it is mended", async () => {
    const project = createProject({ ...app(), "experiments.json": named("first") });
    const { page, heading, overlay } = await visit(await serve(project.folder));
    await heading().toBe("first");
    saveByRename(project, "experiments.json", named("second"));
    await heading().toBe("second");

    saveByRename(project, "experiments.json", BROKEN);
    await overlay("file").toBe(`${project.path("experiments.json")}:3:30`);
    await page.reload();
    await overlay("message-body").toContain('"traffic"');
    // This mend changes no module.
    project.write("experiments.json", named("second"));
    await overlay("file").toBe("");

    rmSync(project.path("experiments.json"));
    await overlay("message-body").toContain("no such file");
    project.write("experiments.json", named("third"));
    await heading().toBe("third");
    await overlay("file").toBe("");
  });

  test("starts with an error and no generated file, in a monorepo", async () => {
    const project = createProject({
      ...app("web/", `../../ab/${OUT}`),
      "web/package.json": {},
      "ab/experiments.json": BROKEN,
    });
    const server = await serve(project.path("web"), {
      settings: "../ab/experiments.json",
      out: `../ab/${OUT}`,
    });
    const { heading, overlay } = await visit(server);
    await overlay("file").toBe(`${project.path("ab/experiments.json")}:3:30`);
    const response = await fetch(`${server.resolvedUrls.local[0]}src/main.ts`);
    expect(await response.text()).toContain("trafic");
    for (const name of ["first", "second", "third", "fourth"]) {
      saveByRename(project, "ab/experiments.json", named(name));
      await heading().toBe(name);
      await overlay("file").toBe("");
      if (name !== "second") continue;
      rmSync(project.path(`ab/${OUT}`));
      await expect.poll(() => existsSync(project.path(`ab/${OUT}`))).toBe(true);
    }
  });
});
