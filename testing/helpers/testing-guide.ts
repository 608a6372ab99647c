// The recipes of docs/testing.md, for the Vite app of the walk-through.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect } from "vitest";
import { newProfile, openPage } from "./browser.js";
import { filesIn } from "./pages.js";
import { findProgram, freePort, startProgram } from "./services.js";

export const VITE_PACKAGES = "vitest@4 jsdom@26 @testing-library/react@16 @playwright/test@1";
export const VITE_FILES = Object.fromEntries(
  Object.entries(filesIn("docs/testing.md")).filter(([name]) => name !== "expt.ts"),
);

async function runTests({ run, write, url }) {
  expect(await run("npx vitest run src", { NO_COLOR: "1" })).toMatch(/Tests +3 passed \(3\)/);
  const args = ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  const use = { baseURL: url, launchOptions: { executablePath: findProgram("chromium"), args } };
  write({
    "playwright.config.js": `export default ${JSON.stringify({ testDir: "e2e", timeout: 120_000, use })};`,
  });
  expect(await run("npx playwright test")).toMatch(/\b3 passed/);
}

async function previewOnServer({ cwd }) {
  buildSync({
    absWorkingDir: cwd,
    entryPoints: ["server.js"],
    bundle: true,
    platform: "node",
    outfile: "dist/server.cjs",
  });
  const PORT = await freePort();
  const { stop } = await startProgram(process.execPath, ["dist/server.cjs"], {
    cwd,
    env: { PORT },
    ready: PORT,
  });
  const first = await fetch(`http://127.0.0.1:${PORT}/?expt.map_size=`);
  const cookie = first.headers.get("set-cookie").split(";")[0];
  const second = await fetch(`http://127.0.0.1:${PORT}/`, { headers: { cookie } });
  expect(await second.text()).toMatch(/Buy the usual map.*End preview/);
  await stop();
}

async function usePanel({ run, serve }) {
  await run("grep -rq expt_preview dist/assets && ! grep -rq expt-panel dist/assets");
  const dev = await serve(["node_modules/vite/bin/vite.js", "--host", "127.0.0.1"]);
  const page = await openPage(await newProfile(), dev.url);
  await page.getByRole("button", { name: "expt" }).click();
  await page.getByText("bucketed: by the hash").or(page.getByText("stored: kept")).waitFor();
  await page.getByRole("button", { name: "No cohort" }).click();
  await page.getByText("Buy the usual map").click();
  await page.getByRole("log").getByText("Goal purchase").waitFor();
  await dev.stop();
}

/** `app.url` serves the production build. Afterwards the tests are deleted, as the guide asks before `retire`. */
export async function followTestingGuide(app) {
  await runTests(app);
  await previewOnServer(app);
  await usePanel(app);
  for (const file of ["src/App.test.tsx", "e2e", "server.js", "playwright.config.js", "test-results"])
    rmSync(join(app.cwd, file), { recursive: true, force: true });
}
