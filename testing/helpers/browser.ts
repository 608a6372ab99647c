import { build } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll } from "vitest";
import { serve } from "./http.js";
import { ROOT } from "./project.js";
import { findProgram } from "./services.js";

let browser;
afterAll(async () => (await browser)?.close());

/** A fresh profile in real Chromium, which can look up no host name. Those that end in `.test` are loopback. */
export async function newProfile(options = {}) {
  browser ??= chromium.launch({
    executablePath: findProgram("chromium"),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
  return (await browser).newContext(options);
}

/** Bundles a module for browsers, as an app's build would. */
export async function bundle(contents, options = {}) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    format: "esm",
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

/** A site whose every page has the built runtime as the global `expt`. */
export async function runtimeSite() {
  const script = await bundle('export * from "@expt/runtime"', { format: "iife", globalName: "expt" });
  return serve(({ method }) =>
    method === "POST"
      ? { status: 204 }
      : {
          headers: { "content-type": "text/html; charset=utf-8" },
          body: `<script>${script}</script>`,
        },
  );
}

export async function openPage(profile, url) {
  const page = await profile.newPage();
  await page.goto(url);
  return page;
}
